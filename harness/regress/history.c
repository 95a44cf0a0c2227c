/* Walks the store with two runs loaded at a time, and keeps only the points of the figures. */
#include "harness/regress/history.h"

#include "harness/regress/outputs.h"
#include "harness/regress/store.h"
#include "harness/regress/validity.h"
#include "harness/results/caveats.h"
#include "harness/results/marks.h"
#include "harness/support/message.h"
#include "harness/support/output/page.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FULL_HASH = 40, SHORT_HASH = 8 };

/* One metric of one experiment, collection, log and mode, with a line for each method. */
typedef struct chart {
    const metric_spec *metric;
    char *subject;
    plot drawing;
    struct chart *next;
} chart;

typedef struct history {
    const thresholds *limits;
    chart *charts;
    table *steps;
    size_t most_methods;
    size_t position; /* of the run at hand, from 1 */
    char *commit;    /* its label */
} history;

static chart *chart_for(history *self, const results *run, const finding *found)
{
    char *subject = outputs_subject(found->key);
    chart **at = &self->charts;
    while (*at && ((*at)->metric != found->metric || !wording_is((*at)->subject, subject)))
        at = &(*at)->next;
    if (*at) {
        free(subject);
        return *at;
    }
    *at = allocate(1, sizeof **at);
    **at = (chart){.metric = found->metric, .subject = subject};
    plot *drawing = &(*at)->drawing;
    plot_begin(drawing, "history", found->metric->name, subject, NULL);
    fputs("method\t" MARKS_COLUMNS "\trun\tvalue\tprevious\tstep\tcommit\n", drawing->data);
    const results_collection *data = results_collection_named(run, found->key.collection);
    drawing->title = format_text("%s over commits", found->metric->name);
    drawing->subtitle =
        format_text("%s%s", subject, data && data->synthetic ? " (synthetic data)" : "");
    drawing->y_label = format_text("%s", found->metric->unit);
    drawing->caption = format_text("%s: %s. A red ring marks a regression and a green square an "
                                   "improvement. Runs that cannot be compared are not joined.",
                                   found->metric->name, drawing->subtitle);
    return *at;
}

static void add_point(history *self, const comparison *compared, const finding *found)
{
    const results *run = compared->after->runs;
    const results_method *method = results_method_named(run, found->key.method);
    if (!method || !found->metric || found->metric->kind == METRIC_ANSWER || isnan(found->after))
        return;
    char *objection = validity_objection(compared, found->key, found->metric);
    bool joined = self->position > 1 && !objection && !isnan(found->before);
    free(objection);
    plot *drawing = &chart_for(self, run, found)->drawing;
    plot_put_text(drawing, true, method->name);
    marks_write(run, method, drawing->data);
    fprintf(drawing->data, "\t%zu\t%.12g\t", self->position, found->after);
    if (joined)
        fprintf(drawing->data, "%.12g", found->before);
    fprintf(drawing->data, "%s\t%d", joined ? "" : "NaN",
            (found->verdict == VERDICT_REGRESSION) - (found->verdict == VERDICT_IMPROVEMENT));
    plot_put_text(drawing, false, self->commit);
    fputc('\n', drawing->data);
}

static void add_run(history *self, const side *before, const side *after)
{
    const char *commit = after->runs->commit;
    commit = commit ? commit : "unknown";
    bool is_hash = strlen(commit) >= FULL_HASH && !commit[strspn(commit, "0123456789abcdef")];
    self->commit = is_hash ? format_text("%.*s", SHORT_HASH, commit) : format_text("%s", commit);
    self->position++;
    comparison compared;
    comparison_make(&compared, before, after, self->limits);
    for (const finding *found = compared.findings;
         found && found < compared.findings + compared.count; found++) {
        add_point(self, &compared, found);
        if (!found->implied &&
            (found->verdict == VERDICT_REGRESSION || found->verdict == VERDICT_IMPROVEMENT))
            outputs_add_row(self->steps, self->commit, found);
    }
    for (size_t i = 0; i < compared.changes.count; i++)
        table_add_note(self->steps, "At %s: %s", self->commit, compared.changes.at[i]);
    if (after->runs->method_count > self->most_methods)
        self->most_methods = after->runs->method_count;
    for (size_t i = 0; i < after->runs->collection_count; i++)
        caveat_note_collection(self->steps, &after->runs->collections[i]);
    comparison_free(&compared);
    free(self->commit);
}

static inv_status walk(history *self, const store *held, inv_error *error)
{
    side before = {0};
    inv_status status = INV_OK;
    for (size_t i = 0; i < held->count && status == INV_OK; i++) {
        side after;
        status = side_load(&after, held->folders[i], self->limits->known, error);
        if (status == INV_OK)
            add_run(self, i ? &before : &after, &after);
        side_free(&before);
        before = after;
    }
    side_free(&before);
    return status;
}

static inv_status write_page(const history *self, const plotter *canvas, inv_error *error)
{
    inv_buffer style = {0};
    inv_output output;
    inv_status status = page_read_style(&style, error);
    if (status == INV_OK)
        status = folder_open(canvas->folder, "history.html", &output, error);
    if (status == INV_OK) {
        page_write_head("invbench history", NULL, &style, output.file);
        fputs("<header>\n<h1>invbench history</h1>\n</header>\n<main>\n", output.file);
        table_write_html(self->steps, output.file);
        page_write_figures(canvas->figures, output.file);
        fputs("</main>\n</body>\n</html>\n", output.file);
        status = inv_output_commit(&output, error);
    }
    inv_buffer_free(&style);
    return status;
}

static inv_status publish(history *self, const char *path, inv_error *error)
{
    report_folder files = {.path = path};
    plotter canvas = {.folder = &files, .prefix = "figures/"};
    for (chart *drawn = self->charts; drawn; drawn = drawn->next) {
        plot_set(&drawn->drawing, "runs", (double)self->position);
        plot_set(&drawn->drawing, "key_rows", (double)self->most_methods);
        plot_draw(&canvas, &drawn->drawing);
    }
    *error = canvas.error;
    inv_status status = canvas.status == INV_OK ? write_page(self, &canvas, error) : canvas.status;
    if (status == INV_OK)
        status = folder_tidy(&files, error);
    table_write_terminal(self->steps, stdout);
    if (canvas.trouble)
        message("%s", canvas.trouble);
    if (status == INV_OK)
        message("The history is at %s/history.html", path);
    free(canvas.trouble);
    figures_destroy(canvas.figures);
    folder_free(&files);
    return status;
}

inv_status history_draw(const char *path, const thresholds *limits, inv_error *error)
{
    store held;
    store_list(&held, path);
    history self = {limits, .steps = table_create("steps", NULL, "Steps in %zu run%s", held.count,
                                                  held.count == 1 ? "" : "s")};
    self.steps->section_title = "commit";
    outputs_add_columns(self.steps);
    inv_status status = held.count ? walk(&self, &held, error)
                                   : INV_FAIL(error, "%s: this store has no runs", path);
    if (self.steps->row_count == 0)
        table_add_note(self.steps, "No regression or improvement was found.");
    if (status == INV_OK)
        status = publish(&self, path, error);
    while (self.charts) {
        chart *first = self.charts;
        self.charts = first->next;
        if (first->drawing.data)
            plot_discard(&first->drawing);
        free(first->subject);
        free(first);
    }
    table_destroy(self.steps);
    store_free(&held);
    return status;
}
