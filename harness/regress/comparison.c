/* Matches the records of two sides by their keys. */
#include "harness/regress/comparison.h"

#include "harness/report/remarks.h"
#include "harness/report/wording.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

static void add_finding(comparison *self, finding found)
{
    if ((self->count & (self->count - 1)) == 0)
        self->findings = reallocate(self->findings, 2 * self->count + 1, sizeof found);
    self->findings[self->count++] = found;
    self->totals[found.verdict] += !found.implied;
}

static finding blank_finding(results_key key, const metric_rule *metric)
{
    return (finding){.key = key,
                     .metric = metric,
                     .before = NAN,
                     .after = NAN,
                     .ratio.median = NAN,
                     .percent = NAN};
}

static void add_about_record(comparison *self, results_key key, verdict judged, char *remark)
{
    finding found = blank_finding(key, NULL);
    found.verdict = judged;
    found.remark = remark;
    add_finding(self, found);
}

static bool has_metric(const results_record *record, const metric_rule *metric)
{
    return !isnan(metric_value(record, metric)) ||
           (record && record->ok && metric->kind == METRIC_ANSWER &&
            json_string(json_member(record->json, "metrics"), metric->name));
}

static void add_metrics(comparison *self, const results_record *before, const results_record *after)
{
    size_t first = self->count;
    for (const metric_rule *metric = metric_rules; metric->name; metric++) {
        if (!has_metric(before, metric) && !has_metric(after, metric))
            continue;
        finding found = blank_finding(after->key, metric);
        found.percent = thresholds_percent(self->limits, after->key.method, metric);
        judge_metric(self, &found);
        if (!has_metric(before, metric)) {
            found.verdict = VERDICT_NEW;
            free(found.remark);
            found.remark = NULL;
        }
        for (size_t i = first; i < self->count; i++)
            found.implied |= wording_is(metric->follows, self->findings[i].metric->name) &&
                             self->findings[i].verdict == found.verdict;
        add_finding(self, found);
    }
}

/* A note for each reason, since a change of machine leaves out very many metrics for one. */
static void note_left_out(const comparison *self)
{
    cJSON *counts = cJSON_CreateObject();
    for (size_t i = 0; i < self->count; i++) {
        const finding *found = &self->findings[i];
        if (found->verdict != VERDICT_LEFT_OUT || found->implied)
            continue;
        cJSON *count = json_member(counts, found->remark);
        count = count ? count : cJSON_AddNumberToObject(counts, found->remark, 0);
        count->valuedouble++;
    }
    for (const cJSON *count = counts->child; count; count = count->next)
        remarks_add(self->notes, "Left out (%.0f): %s.", count->valuedouble, count->string);
    cJSON_Delete(counts);
}

/* Whether a run before the one at `end` has the record, which is then dealt with. */
static bool is_in_earlier_run(const side *runs, size_t end, results_key key)
{
    for (size_t i = 0; i < end; i++)
        if (results_find(&runs->runs[i], key))
            return true;
    return false;
}

static void compare_record(comparison *self, results_key key)
{
    const results_record *before = side_record(self->before, key);
    const results_record *after = side_record(self->after, key);
    if (!after)
        add_about_record(self, key, VERDICT_REGRESSION, format_text("vanished"));
    else if (!after->ok)
        add_about_record(self, key, VERDICT_REGRESSION, format_text("failed: %s", after->error));
    else if (before && !before->ok)
        add_about_record(self, key, VERDICT_IMPROVEMENT, format_text("no longer fails"));
    if (after && after->ok)
        add_metrics(self, before, after);
}

/* Each of the side's records that `done`, which may be NULL, does not have. */
static void compare_records(comparison *self, const side *listed, const side *done)
{
    for (size_t run = 0; run < listed->count; run++) {
        for (size_t i = 0; i < listed->runs[run].record_count; i++) {
            results_key key = listed->runs[run].records[i].key;
            if (!is_in_earlier_run(listed, run, key) &&
                !(done && is_in_earlier_run(done, done->count, key)))
                compare_record(self, key);
        }
    }
}

void comparison_make(comparison *self, const side *before, const side *after,
                     const thresholds *limits)
{
    *self = (comparison){before, after, limits, .changes = cJSON_CreateArray(),
                         .notes = cJSON_CreateArray()};
    compare_records(self, after, NULL);
    compare_records(self, before, after);
    validity_note_changes(self);
    note_left_out(self);
}

void comparison_free(comparison *self)
{
    for (size_t i = 0; i < self->count; i++)
        free(self->findings[i].remark);
    free(self->findings);
    cJSON_Delete(self->changes);
    cJSON_Delete(self->notes);
    *self = (comparison){0};
}
