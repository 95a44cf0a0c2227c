/* The figures beyond the paper: space against query time, and size against a swept option. */
#include "harness/report/cells.h"
#include "harness/report/figures/figures.h"
#include "harness/report/rows.h"
#include "harness/results/caveats.h"
#include "harness/results/marks.h"

#include <math.h>
#include <stdlib.h>

typedef struct point {
    const results_method *method;
    double x;
    reading y;
    bool other_mode;
} point;

static int left_to_right(const void *left, const void *right)
{
    const point *a = left;
    const point *b = right;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    if (a->y.value != b->y.value)
        return a->y.value < b->y.value ? -1 : 1;
    return (a->method > b->method) - (a->method < b->method);
}

static double space_of(const results *run, const char *collection, const results_method *method,
                       const char *metric)
{
    return record_metric(
        results_find(run, (results_key){"space", collection, .method = method->name}), metric);
}

static size_t gather_times(const results *run, results_key key, bool with_freqs, point *points)
{
    size_t count = 0;
    for (size_t i = 0; i < run->method_count; i++) {
        const results_method *method = &run->methods[i];
        key.method = method->name;
        const results_record *record = rows_record(run, key);
        point found = {method,
                       space_of(run, key.collection, method, "docs_bpi") +
                           (with_freqs ? space_of(run, key.collection, method, "freqs_bpi") : 0),
                       reading_of(record, "ns_per_query"),
                       record && !wording_is(record->key.mode, key.mode)};
        if (found.x > 0 && found.y.value > 0)
            points[count++] = found;
    }
    qsort(points, count, sizeof *points, left_to_right);
    return count;
}

static void write_times(plot *drawing, const results *run, const point *points, size_t count,
                        unit shown)
{
    fputs("method\t" MARKS_COLUMNS "\tdocs_bpi\ttime\ttime_low\ttime_high\ton_front\n",
          drawing->data);
    bool tails = false;
    bool other_modes = false;
    bool disturbed = false;
    const point *fastest = NULL;
    for (const point *at = points; at < points + count; at++) {
        bool on_front = !fastest || at->y.value < fastest->y.value ||
                        (at->y.value == fastest->y.value && at->x == fastest->x);
        const char *name = caveat_method_label(run, at->method);
        if (on_front) {
            wording_append(&drawing->caption, fastest ? ", " : " The front (", "%s", name);
            fastest = at;
        }
        char *label = caveat_method_title(run, at->method, NULL);
        wording_append(&label, "", "%s%s", at->other_mode ? "‡" : "", at->y.disturbed ? "!" : "");
        disturbed |= at->y.disturbed;
        plot_put_text(drawing, true, label);
        free(label);
        marks_write(run, at->method, drawing->data);
        reading time = at->y.has_interval ? at->y : reading_exact(at->y.value);
        fprintf(drawing->data, "\t%.6g\t%.6g\t%.6g\t%.6g\t%d\n", at->x, time.value / shown.size,
                time.low / shown.size, time.high / shown.size, on_front);
        tails |= at->method->tail != NULL;
        other_modes |= at->other_mode;
    }
    wording_append(&drawing->caption, "", ") is shaded.%s%s%s%s",
                   results_are_cold(run) ? " Caches are cold." : "",
                   disturbed ? " ! This time is disturbed: it shared its CPU." : "",
                   tails ? " † Another codec codes a list's last block, if it is short." : "",
                   other_modes ? " ‡ This engine has one way to answer, which is not this mode."
                               : "");
}

static void draw_pareto(plotter *canvas, const results *run, const results_collection *collection,
                        const results_log *log, const char *mode)
{
    results_key key = {"and", collection->name, NULL, log->name, mode};
    point *points = allocate(run->method_count, sizeof *points);
    size_t count = results_next(run, key, NULL) ? gather_times(run, key, false, points) : 0;
    if (count > 0) {
        plot drawing;
        plot_begin(&drawing, "pareto", wording_is(mode, "daat") ? "pareto-daat" : "pareto-block",
                   collection->name, log->name);
        unit shown =
            unit_for(run, key, experiment_metric(experiment_named(run->known, "and"), NULL));
        drawing.title = format_text("Space against AND time, %s mode", mode);
        drawing.subtitle = caveat_collection_label(collection);
        drawing.caption = format_text("Space against AND time on %s, log %s, in %s mode. Bars are "
                                      "95%% intervals, if the rounds give one.",
                                      drawing.subtitle, log->name, mode);
        if (!caveat_append_log(&drawing.subtitle, log))
            wording_append(&drawing.subtitle, "; ", "%s", log->name);
        drawing.x_label = format_text("docIDs [bits per integer]");
        drawing.y_label = format_text("time of an AND query [%s]", shown.name);
        plot_set(&drawing, "key_rows", (double)count + 1);
        write_times(&drawing, run, points, count, shown);
        plot_draw(canvas, &drawing);
    }
    free(points);
}

/* The record of the least k from 10 on, or else of the largest, and of the fastest safe algorithm.
 */
static const results_record *choose_ranking(const results *run, results_key pattern)
{
    const results_record *chosen = NULL;
    for (const results_record *at = NULL; (at = results_next(run, pattern, at));) {
        if (at->error || wording_is(at->algorithm, "and"))
            continue;
        bool is_nearer =
            chosen && (chosen->k < 10 ? at->k > chosen->k : at->k >= 10 && at->k < chosen->k);
        if (!chosen || is_nearer ||
            (at->k == chosen->k &&
             record_metric(at, "ns_per_query") < record_metric(chosen, "ns_per_query")))
            chosen = at;
    }
    return chosen;
}

static void draw_ranking(plotter *canvas, const results *run, const results_collection *collection,
                         const results_log *log)
{
    const results_record *chosen =
        choose_ranking(run, (results_key){"top-k", collection->name, .queries = log->name});
    if (!chosen)
        return;
    results_key key = chosen->key;
    key.method = NULL;
    point *points = allocate(run->method_count, sizeof *points);
    size_t count = gather_times(run, key, true, points);
    if (count > 0) {
        plot drawing;
        plot_begin(&drawing, "pareto", "pareto-top-k", collection->name, log->name);
        unit shown =
            unit_for(run, key, experiment_metric(experiment_named(run->known, "top-k"), NULL));
        char *scorer = caveat_scorer(run);
        drawing.title =
            format_text("Space against top-%.0f time, by %s", chosen->k, chosen->algorithm);
        drawing.subtitle = caveat_collection_label(collection);
        drawing.caption = format_text("%s, the run's fastest safe algorithm, on %s, log %s. %s "
                                      "Bars are 95%% intervals, if the rounds give one.",
                                      drawing.title, drawing.subtitle, log->name, scorer);
        free(scorer);
        if (!caveat_append_log(&drawing.subtitle, results_log_of(run, key)))
            wording_append(&drawing.subtitle, "; ", "%s", log->name);
        drawing.x_label = format_text("docIDs + freqs [bits per posting]");
        drawing.y_label = format_text("time of a top-%.0f query [%s]", chosen->k, shown.name);
        plot_set(&drawing, "key_rows", (double)count + 1);
        write_times(&drawing, run, points, count, shown);
        plot_draw(canvas, &drawing);
    }
    free(points);
}

static size_t gather_sizes(const results *run, const results_collection *collection,
                           const char *sweep, point *points)
{
    size_t count = 0;
    for (size_t i = 0; i < run->method_count; i++) {
        const results_method *method = &run->methods[i];
        double freqs = space_of(run, collection->name, method, "freqs_bpi");
        double bits = space_of(run, collection->name, method, "docs_bpi") + fmax(freqs, 0);
        if (wording_is(method->sweep.of, sweep) && bits > 0)
            points[count++] = (point){method, method->sweep.value, reading_exact(bits), false};
    }
    qsort(points, count, sizeof *points, left_to_right);
    return count;
}

static void draw_sweep(plotter *canvas, const results *run, const results_collection *collection,
                       const results_method *first)
{
    point *points = allocate(run->method_count, sizeof *points);
    size_t count = gather_sizes(run, collection, first->sweep.of, points);
    if (count > 0) {
        plot drawing;
        plot_begin(&drawing, "sweep", "sweep", first->sweep.of, collection->name);
        fputs("method\t" MARKS_COLUMNS "\tvalue\tbpi\n", drawing.data);
        for (const point *at = points; at < points + count; at++) {
            plot_put_text(&drawing, true, at->method->name);
            marks_write(run, at->method, drawing.data);
            fprintf(drawing.data, "\t%.15g\t%.8g\n", at->x, at->y.value);
        }
        const char *option =
            wording_is(first->sweep.option, "fixed_cost") ? "F (fixed_cost)" : first->sweep.option;
        bool freqs = !isnan(space_of(run, collection->name, points->method, "freqs_bpi"));
        drawing.title = format_text("Size against %s", option);
        drawing.subtitle = caveat_collection_label(collection);
        drawing.caption = format_text("The real size of %s on %s, against %s. A letter is that "
                                      "method's marker in every figure.",
                                      first->sweep.of, drawing.subtitle, option);
        wording_append(&drawing.subtitle, "; ", "%s", first->sweep.of);
        drawing.x_label = format_text("%s", option);
        drawing.y_label = format_text("docIDs%s [bits per posting]", freqs ? " + freqs" : "");
        plot_draw(canvas, &drawing);
    }
    free(points);
}

static bool opens_sweep(const results *run, const results_method *method)
{
    for (const results_method *earlier = run->methods; earlier < method; earlier++)
        if (wording_is(earlier->sweep.of, method->sweep.of))
            return false;
    return method->sweep.of != NULL;
}

void figures_draw_tradeoffs(plotter *canvas, const results *run)
{
    for (size_t i = 0; i < run->collection_count; i++) {
        const results_collection *collection = &run->collections[i];
        for (size_t log = 0; log < collection->log_count; log++) {
            draw_pareto(canvas, run, collection, &collection->logs[log], "daat");
            draw_pareto(canvas, run, collection, &collection->logs[log], "block");
            draw_ranking(canvas, run, collection, &collection->logs[log]);
        }
    }
    for (size_t i = 0; i < run->method_count; i++)
        for (size_t at = 0; at < run->collection_count && opens_sweep(run, &run->methods[i]); at++)
            draw_sweep(canvas, run, &run->collections[at], &run->methods[i]);
}
