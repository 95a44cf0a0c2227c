/* Turns the records of the density, next-geq and jumps experiments into the paper's figures. */
#include "harness/report/figures/figures.h"
#include "harness/report/figures/points.h"
#include "harness/results/caveats.h"
#include "harness/results/marks.h"
#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_BUCKETS = 33 };

static void write_class(plot *drawing, const results_class *class, const char *lengths, double all)
{
    double postings = class->postings;
    double dense = postings > 0 ? 100 * class->dense_postings / postings : 0;
    plot_put_text(drawing, true, class->name ? class->name : "");
    plot_put_text(drawing, false, lengths);
    fprintf(drawing->data, "\t%.6g\t%.6g\t%.6g\n", 100 * postings / all, dense,
            postings > 0 ? 100 - dense : 0);
}

static void append_gap(char **caption, const results_record *record, const char *kind,
                       const char *metric)
{
    if (!isnan(record_metric(record, metric)))
        wording_append(caption, " ", "The average gap of %s regions is %.2f.", kind,
                       record_metric(record, metric));
}

static void draw_density(plotter *canvas, const results_record *record,
                         const results_collection *collection)
{
    double all = record_metric(record, "postings");
    if (record->class_count == 0 || !(all > 0))
        return;
    plot drawing;
    plot_begin(&drawing, "density", "figure1", record->key.collection, NULL);
    char *medium = wording_count(record_metric(record, "medium_from"));
    char *long_from = wording_count(record_metric(record, "long_from"));
    char *lengths[] = {format_text("< %s", medium), format_text("%s to %s", medium, long_from),
                       format_text("≥ %s", long_from)};
    fputs("lists\tlengths\tpercent_of_postings\tpercent_dense\tpercent_sparse\n", drawing.data);
    for (size_t i = 0; i < INV_COUNT(lengths); i++) {
        if (i < record->class_count)
            write_class(&drawing, &record->classes[i], lengths[i], all);
        free(lengths[i]);
    }
    bool scaled = record->scaled;
    drawing.title = format_text("Dense and sparse regions, by list size");
    points_name_data(&drawing, collection);
    drawing.number = "Figure 1";
    drawing.y_label = format_text("postings of these lists [%%]");
    drawing.caption = format_text("The postings of %s in dense and in sparse blocks of "
                                  "128, by the size of their list.",
                                  drawing.subtitle);
    if (scaled) {
        wording_append(&drawing.subtitle, "; ", "size cuts scaled to its documents");
        wording_append(&drawing.caption, " ",
                       "The paper's cuts, 10,000 and 7,000,000, suit 25 million documents; here "
                       "they are scaled to %s and %s.",
                       medium, long_from);
    }
    append_gap(&drawing.caption, record, "dense", "dense_average_gap");
    append_gap(&drawing.caption, record, "sparse", "sparse_average_gap");
    free(medium);
    free(long_from);
    plot_draw(canvas, &drawing);
}

static void draw_regions(plotter *canvas, const results *run, const results_collection *collection,
                         bool gain_function)
{
    const results_record *record =
        results_next(run, (results_key){"density", .collection = collection->name}, NULL);
    if (!record || record->error)
        return;
    const results_gain *gain = &record->gain;
    if (!gain_function) {
        draw_density(canvas, record, collection);
    } else if (gain->bits.count > 0) {
        plot drawing;
        plot_begin(&drawing, "gain", "figure2", collection->name, NULL);
        char *label = caveat_collection_label(collection);
        wording_append(&label, ", ", "term %.0f", gain->term);
        drawing.synthetic = collection->synthetic;
        drawing.remark = caveat_collection_notes(collection);
        results_gain named = *gain;
        named.method = caveat_preset_label(run, gain->method);
        figures_draw_gain(canvas, &drawing, &named, label);
        free(label);
    }
}

/* Its last point has the label. */
static void add_curve(point_list *list, const results_record *record, const char *label)
{
    scatter_point *point = NULL;
    for (size_t i = 0; i < record->jumps.count; i++) {
        double jump = record->jumps.at[i];
        char metric[48];
        snprintf(metric, sizeof metric, "ns_jump_%.10g", jump);
        reading time = reading_of(record, metric);
        if (!(time.value > 0) || !(jump > 0))
            continue;
        mark look = marks_of_preset(record->key.method);
        point = points_add(list, jump, time, (unit){.size = 1});
        point->name = point->curve = label;
        point->order = jump;
        point->colour = look.colour;
        point->shape = look.shape;
        point->details =
            arena_keep(&list->memory, format_text("a jump of %.10g: %.1f ns", jump, time.value));
    }
    if (point)
        point->label = label;
}

static void draw_next_geq(plotter *canvas, const results *run, const char *sequence,
                          const char *kind)
{
    static const char *const curves[][2] = {
        {"vbyte", "VByte"}, {"bitmap", "bit-vector"}, {"ef", "EF"}};
    point_list list = {.figure = {.x_kind = AXIS_BINARY, AXIS_FROM_ZERO, "jump", "ns"}};
    const results_record *drawn = NULL;
    for (size_t i = 0; i < INV_COUNT(curves); i++) {
        const results_record *record =
            results_find(run, (results_key){"next-geq", sequence, .method = curves[i][0]});
        size_t before = list.figure.count;
        if (record)
            add_curve(&list, record, curves[i][1]);
        drawn = list.figure.count > before ? record : drawn;
    }
    if (!drawn)
        return;
    plot drawing;
    plot_begin(&drawing, "scatter", "figure7", kind, NULL);
    char *length = arena_keep(&list.memory, wording_count(record_metric(drawn, "integers")));
    drawing.number = "Figure 7";
    drawing.synthetic = true;
    drawing.title = format_text("NextGEQ on a %s sequence", kind);
    drawing.subtitle = format_text("synthetic: %s integers, average gap %.1f", length,
                                   record_metric(drawn, "average_gap"));
    drawing.x_label = format_text("jump size [postings]");
    drawing.y_label = format_text("NextGEQ [ns]");
    drawing.caption = format_text(
        "The time of a NextGEQ against the size of its jump, on a %s sequence (%s). Bars are 95%% "
        "intervals, if the rounds give one. The bit-vector's positions are lazy: it does not count "
        "the postings that it passes.",
        kind, drawing.subtitle);
    scatter_draw(canvas, &drawing, &list.figure);
    arena_free(&list.memory);
}

static void write_buckets(plot *drawing, const results_record *record, size_t number, double jumps)
{
    for (int i = 1; (size_t)i < record->buckets.count && i < MOST_BUCKETS; i++) {
        plot_put_text(drawing, true, record->key.queries);
        fprintf(drawing->data, "\t%zu\t%d\t%.0f\t%.6g\t%.0f\n", number, i, ldexp(1, i - 1),
                100 * record->buckets.at[i] / jumps, record->buckets.at[0]);
    }
}

static void draw_jumps(plotter *canvas, const results *run, const results_collection *collection)
{
    plot drawing;
    plot_begin(&drawing, "jumps", "figure8", collection->name, NULL);
    points_name_data(&drawing, collection);
    drawing.number = "Figure 8";
    drawing.caption = format_text("The postings that a NextGEQ passes in the AND queries "
                                  "of %s. Jumps below 16:",
                                  drawing.subtitle);
    fputs("log\tlog_number\tbucket\tsizes_from\tpercent_of_jumps\tcalls_that_did_not_move\n",
          drawing.data);
    size_t logs = 0;
    for (size_t i = 0; i < collection->log_count; i++) {
        const results_log *log = &collection->logs[i];
        const results_record *record =
            results_next(run, (results_key){"jumps", collection->name, .queries = log->name}, NULL);
        double jumps, share;
        record_jumps(record, &jumps, &share);
        if (!(jumps > 0) || !record->buckets.count)
            continue;
        write_buckets(&drawing, record, ++logs, jumps);
        wording_append(&drawing.caption, logs > 1 ? ", " : " ", "%.1f%% in %s", 100 * share,
                       log->name);
        caveat_append_log(&drawing.subtitle, log);
        char *how_read = caveat_log_reading(log);
        if (how_read)
            wording_append(&drawing.remark, " ", "%s", how_read);
        free(how_read);
    }
    wording_append(&drawing.caption, "",
                   ". Each bucket of sizes is twice as wide as the one before. A call that does "
                   "not move is no jump.");
    drawing.title = format_text("Jump sizes during AND");
    drawing.x_label = format_text("jump size [postings], log scale");
    drawing.y_label = format_text("jumps [%%]");
    if (logs > 0)
        plot_draw(canvas, &drawing);
    else
        plot_discard(&drawing);
}

void figures_draw_paper(plotter *canvas, const results *run)
{
    for (size_t i = 0; i < run->collection_count; i++)
        draw_regions(canvas, run, &run->collections[i], false);
    for (size_t i = 0; i < run->collection_count; i++)
        draw_regions(canvas, run, &run->collections[i], true);
    draw_next_geq(canvas, run, "synthetic-dense", "dense");
    draw_next_geq(canvas, run, "synthetic-sparse", "sparse");
    for (size_t i = 0; i < run->collection_count; i++)
        draw_jumps(canvas, run, &run->collections[i]);
}
