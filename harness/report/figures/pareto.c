/* The figures of space against time, with the front of the methods that no other beats in both. */
#include "harness/report/figures/figures.h"
#include "harness/report/figures/points.h"
#include "harness/report/rows.h"
#include "harness/results/caveats.h"
#include "harness/results/lineage.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* More than these need all of the figure's height, so its time does not start at zero. */
enum { FEW_POINTS = 8 };

typedef struct pareto {
    const view *shown;
    const results_collection *collection;
    results_key key; /* without a method */
    const char *name, *time_label;
    char *title;  /* new */
    char *remark; /* new: a sentence for the caption, or NULL */
    bool with_freqs;

    point_list list;
    unit in;
    texts notes;
    char *left_out; /* the engines that lack the mode */
    bool has_bars;
} pareto;

/* Takes the sentence over, which may be NULL. */
static void add_note(pareto *work, char *sentence)
{
    if (sentence)
        wording_remark(&work->list.memory, &work->notes, "%s", sentence);
    free(sentence);
}

static const char *describe(pareto *work, const scatter_point *point, const char *bits)
{
    int decimals = point->y >= 100 ? 0 : point->y >= 10 ? 1 : 2;
    char *text = format_text("%.2f %s; %.*f %s", point->x, bits, decimals, point->y, work->in.name);
    if (point->high > point->low)
        wording_append(&text, " ", "[%.*f, %.*f]", decimals, point->low, decimals, point->high);
    return arena_keep(&work->list.memory, text);
}

static void add_method(pareto *work, const results_method *method, const char *metric)
{
    const results *run = work->shown->run;
    results_key key = work->key;
    key.method = method->name;
    const results_record *record = rows_record(run, key);
    reading time = reading_of(record, metric);
    double bits = points_space(run, key.collection, method, "docs_bpi") +
                  (work->with_freqs ? points_space(run, key.collection, method, "freqs_bpi") : 0);
    if (!(bits > 0 && time.value > 0))
        return;
    bool other_mode = key.mode && !wording_is(record->key.mode, key.mode);
    /* Block mode is each method's fastest way, whatever that is; daat is one protocol. */
    if (other_mode && wording_is(key.mode, "daat")) {
        wording_append(&work->left_out, ", ", "%s", caveat_method_label(run, method));
        return;
    }
    const char *signs[] = {"", "‡", "!", "‡!"};
    scatter_point *point = points_add(&work->list, bits, time, work->in);
    points_set_method(&work->list, point, work->shown, method,
                      signs[other_mode + 2 * time.disturbed]);
    point->details = describe(work, point, work->with_freqs ? "bits a posting" : "bits a docID");
    work->has_bars |= time.has_interval;
    if (method->tail)
        add_note(work, format_text(CAVEAT_TAIL));
    if (other_mode)
        add_note(work, format_text(CAVEAT_ONE_MODE, key.mode));
    if (time.disturbed)
        add_note(work, format_text(CAVEAT_DISTURBED));
    add_note(work, caveat_method_makeup(run, method));
    add_note(work, caveat_vector_level(run, method));
}

/* One point of a sweep has its whole name, and the others their value. */
static void shorten_sweeps(pareto *work)
{
    const results *run = work->shown->run;
    scatter_point *points = work->list.figure.points;
    for (scatter_point *at = points; at < points + work->list.figure.count; at++) {
        bool is_last = true;
        for (const scatter_point *other = points; other < points + work->list.figure.count; other++)
            is_last &= !wording_is(other->curve, at->curve) || other->order <= at->order;
        const results_method *method = results_method_named(run, at->key);
        if (!is_last)
            at->label =
                arena_keep(&work->list.memory,
                           plot_label(arena_keep(
                               &work->list.memory,
                               format_text("%s=%.10g%s", lineage_swept_option(method), at->order,
                                           at->name + strlen(caveat_method_label(run, method))))));
    }
}

static char *compose_caption(pareto *work, const char *data, const results_log *log)
{
    char *caption = NULL;
    wording_append(&caption, "", "%s, on %s", work->title, data);
    if (log)
        wording_append(&caption, "", ", log %s%s", log->name,
                       log->sampled && !strstr(log->name, "sampled") ? " (sampled)" : "");
    wording_append(&caption, "", ". The shaded line is the Pareto front.");
    if (work->has_bars)
        wording_append(&caption, " ", "Bars are 95%% intervals.");
    if (work->remark)
        wording_append(&caption, " ", "%s", work->remark);
    if (work->left_out)
        wording_append(&caption, " ", "Left out for want of this mode: %s%s", work->left_out,
                       caveat_full_stop(work->left_out));
    if (results_are_cold(work->shown->run))
        wording_append(&caption, " ", "Caches are cold.");
    add_note(work, caveat_log_reading(log));
    for (size_t i = 0; i < work->notes.count; i++)
        wording_append(&caption, " ", "%s", work->notes.at[i]);
    return caption;
}

static void draw(plotter *canvas, pareto work)
{
    const results *run = work.shown->run;
    const metric_spec *time =
        experiment_metric(experiment_named(run->known, work.key.experiment), NULL);
    work.in = unit_for(run, work.key, time);
    work.list.figure =
        (scatter){.has_front = true, .x_kind = AXIS_TIGHT, AXIS_FROM_ZERO, "docs_bpi", "time"};
    for (size_t i = 0; i < run->method_count && results_next(run, work.key, NULL); i++)
        add_method(&work, &run->methods[i], time->name);
    if (work.list.figure.count > 0) {
        const results_log *log = results_log_of(run, work.key);
        plot drawing;
        plot_begin(&drawing, "scatter", work.name, work.key.collection, work.key.queries);
        points_name_data(&drawing, work.collection);
        drawing.title = format_text("%s", work.title);
        drawing.caption = compose_caption(&work, drawing.subtitle, log);
        if (log && !caveat_append_log(&drawing.subtitle, log))
            wording_append(&drawing.subtitle, "; ", "%s", log->name);
        drawing.x_label = format_text(work.with_freqs ? "docIDs + freqs [bits per posting]"
                                                      : "docIDs [bits per integer]");
        drawing.y_label = format_text("%s [%s]", work.time_label, work.in.name);
        if (work.list.figure.count > FEW_POINTS)
            work.list.figure.y_kind = AXIS_TIGHT;
        shorten_sweeps(&work);
        scatter_arrange(&work.list.figure);
        scatter_draw(canvas, &drawing, &work.list.figure);
    }
    free(work.title);
    free(work.remark);
    free(work.left_out);
    arena_free(&work.list.memory);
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

static void draw_queries(plotter *canvas, const view *shown, const results_collection *collection,
                         const results_log *log)
{
    static const char *const names[] = {
        [INV_MODE_DAAT] = "pareto-daat", [INV_MODE_BLOCK] = "pareto-block"};
    for (size_t mode = 0; mode < INV_COUNT(names); mode++)
        draw(canvas, (pareto){shown,
                              collection,
                              {"and", collection->name, NULL, log->name, query_modes[mode]},
                              names[mode],
                              "AND query",
                              .title = format_text("Space against AND time in %s mode",
                                                   query_modes[mode])});
    const results_record *chosen =
        choose_ranking(shown->run, (results_key){"top-k", collection->name, .queries = log->name});
    if (!chosen)
        return;
    results_key key = chosen->key;
    key.method = NULL;
    char *time_label = format_text("top-%.0f query", chosen->k);
    char *remark = caveat_scorer(shown->run);
    wording_append(&remark, " ", "Of the run's safe algorithms, %s is the fastest.",
                   chosen->algorithm);
    draw(canvas,
         (pareto){shown, collection, key, "pareto-top-k", time_label,
                  format_text("Space against top-%.0f time by %s", chosen->k, chosen->algorithm),
                  remark, .with_freqs = true});
    free(time_label);
}

static void draw_decoding(plotter *canvas, const view *shown, const results_collection *collection)
{
    results_key key = {"decode", .collection = collection->name};
    double min_length = 0;
    for (const results_record *at = NULL; (at = results_next(shown->run, key, at));)
        min_length = fmax(min_length, record_metric(at, "min_length"));
    draw(canvas,
         (pareto){shown, collection, key, "pareto-decode", "decoding a docID",
                  format_text("Space against decoding time"),
                  .remark = min_length > 0
                                ? format_text("The space is that of all lists, and the time "
                                              "that of those with over %.0f postings.",
                                              min_length)
                                : NULL});
}

void figures_draw_pareto(plotter *canvas, const view *shown)
{
    for (size_t i = 0; i < shown->run->collection_count; i++) {
        const results_collection *collection = &shown->run->collections[i];
        for (size_t log = 0; log < collection->log_count; log++)
            draw_queries(canvas, shown, collection, &collection->logs[log]);
        draw_decoding(canvas, shown, collection);
    }
}
