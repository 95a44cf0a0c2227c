/* A comparison in the formats of CI services. */
#include "harness/regress/outputs.h"

#include "harness/support/output/escape.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

static void write_attribute(const char *name, const char *value, FILE *out)
{
    fprintf(out, " %s=\"", name);
    escape_html(value, out);
    fputc('"', out);
}

static char *describe(const finding *found)
{
    char *text = NULL;
    if (!isnan(found->before) && !isnan(found->after)) {
        char *change = outputs_change(found);
        wording_append(&text, "", "from %.12g to %.12g%s%s", found->before, found->after,
                       *change ? ": " : "", change);
        free(change);
    }
    if (found->remark)
        wording_append(&text, "; ", "%s", found->remark);
    return text;
}

static void write_case(const finding *found, FILE *out)
{
    char *subject = outputs_subject(found->key);
    wording_append(&subject, ": ", "%s", found->metric ? found->metric->name : "record");
    fputs("  <testcase", out);
    write_attribute("classname", found->key.method, out);
    write_attribute("name", subject, out);
    fputc('>', out);
    if (found->verdict == VERDICT_REGRESSION || found->verdict == VERDICT_LEFT_OUT) {
        char *text = describe(found);
        const char *element = found->verdict == VERDICT_REGRESSION ? "failure" : "skipped";
        /* Some viewers show only the attribute, and others only the text. */
        fprintf(out, "<%s", element);
        write_attribute("message", text, out);
        fputc('>', out);
        escape_html(text, out);
        fprintf(out, "</%s>", element);
        free(text);
    }
    fputs("</testcase>\n", out);
    free(subject);
}

static void write_lines(texts sentences, FILE *out)
{
    for (size_t i = 0; i < sentences.count; i++) {
        escape_html(sentences.at[i], out);
        fputc('\n', out);
    }
}

void outputs_write_junit(const comparison *compared, FILE *out)
{
    size_t cases = 0;
    for (size_t i = 0; i < VERDICTS; i++)
        cases += compared->totals[i];
    fprintf(out,
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites>\n"
            "<testsuite name=\"invbench\" tests=\"%zu\" failures=\"%zu\" errors=\"0\" "
            "skipped=\"%zu\">\n",
            cases, compared->totals[VERDICT_REGRESSION], compared->totals[VERDICT_LEFT_OUT]);
    for (size_t i = 0; i < compared->count; i++)
        if (!compared->findings[i].implied)
            write_case(&compared->findings[i], out);
    fputs("  <system-out>", out);
    write_lines(compared->changes, out);
    write_lines(compared->notes, out);
    fputs("</system-out>\n</testsuite>\n</testsuites>\n", out);
}

/* Both services are told that less is better. */
static bool is_exported(const finding *found)
{
    return found->metric && found->metric->kind != METRIC_ANSWER &&
           !found->metric->higher_is_better && !isnan(found->after);
}

/* A dashboard shows little but the name, so that says if the data is synthetic. */
static char *benchmark_name(const comparison *compared, const finding *found)
{
    char *name = outputs_subject(found->key);
    const results_collection *data =
        results_collection_named(compared->after->runs, found->key.collection);
    wording_append(&name, "", "%s: %s", data && data->synthetic ? " (synthetic data)" : "",
                   found->key.method);
    return name;
}

static void write_and_delete(cJSON *root, FILE *out)
{
    char *text = cJSON_Print(root);
    fprintf(out, "%s\n", text);
    free(text);
    cJSON_Delete(root);
}

void outputs_write_github(const comparison *compared, FILE *out)
{
    cJSON *entries = cJSON_CreateArray();
    for (size_t i = 0; i < compared->count; i++) {
        const finding *found = &compared->findings[i];
        if (!is_exported(found))
            continue;
        char *name = benchmark_name(compared, found);
        wording_append(&name, ": ", "%s", found->metric->name);
        cJSON *entry = json_append_object(entries);
        json_add_text(entry, "name", name);
        json_add_text(entry, "unit", found->metric->unit);
        cJSON_AddNumberToObject(entry, "value", found->after);
        free(name);
    }
    write_and_delete(entries, out);
}

/* A measure goes by its slug, which has dashes. */
void outputs_write_bencher(const comparison *compared, FILE *out)
{
    cJSON *benchmarks = cJSON_CreateObject();
    for (size_t i = 0; i < compared->count; i++) {
        const finding *found = &compared->findings[i];
        if (!is_exported(found))
            continue;
        char *name = benchmark_name(compared, found);
        char *slug = format_text("%s", found->metric->name);
        for (char *at = slug; (at = strchr(at, '_'));)
            *at = '-';
        cJSON *measures = json_member(benchmarks, name);
        measures = measures ? measures : cJSON_AddObjectToObject(benchmarks, name);
        cJSON_AddNumberToObject(cJSON_AddObjectToObject(measures, slug), "value", found->after);
        free(slug);
        free(name);
    }
    write_and_delete(benchmarks, out);
}
