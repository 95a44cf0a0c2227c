/* Turns the records of the density, next-geq and jumps experiments into the paper's figures. */
#include "harness/report/figures/figures.h"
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

static void draw_density(plotter *canvas, const results_record *record, const char *label)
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
    drawing.subtitle =
        format_text("%s%s", label, scaled ? "; size cuts scaled to its documents" : "");
    drawing.y_label = format_text("postings of these lists [%%]");
    drawing.caption = format_text("Figure 1. The postings of %s in dense and in sparse blocks of "
                                  "128, by the size of their list.",
                                  label);
    if (scaled)
        wording_append(&drawing.caption, " ",
                       "The paper's cuts, 10,000 and 7,000,000, suit 25 million documents; here "
                       "they are scaled to %s and %s.",
                       medium, long_from);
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
    char *label = caveat_collection_label(collection);
    const results_gain *gain = &record->gain;
    if (!gain_function) {
        draw_density(canvas, record, label);
    } else if (gain->bits.count > 0) {
        plot drawing;
        plot_begin(&drawing, "gain", "figure2", collection->name, NULL);
        wording_append(&label, ", ", "term %.0f", gain->term);
        figures_draw_gain(canvas, &drawing, gain, label);
    }
    free(label);
}

static size_t write_curve(plot *drawing, const results_record *record, const char *label)
{
    size_t points = 0;
    for (size_t i = 0; i < record->jumps.count; i++) {
        double jump = record->jumps.at[i];
        char metric[48];
        snprintf(metric, sizeof metric, "ns_jump_%.10g", jump);
        reading time = reading_of(record, metric);
        if (!(time.value > 0) || !(jump > 0))
            continue;
        plot_put_text(drawing, true, label);
        marks_write_preset(record->key.method, drawing->data);
        fprintf(drawing->data, "\t%.10g\t%.6g\t%.6g\t%.6g\n", jump, time.value,
                time.has_interval ? time.low : time.value,
                time.has_interval ? time.high : time.value);
        points++;
    }
    return points;
}

static void draw_next_geq(plotter *canvas, const results *run, const char *sequence,
                          const char *kind)
{
    static const char *const curves[][2] = {
        {"vbyte", "VByte"}, {"bitmap", "bit-vector"}, {"ef", "Elias-Fano"}};
    plot drawing;
    plot_begin(&drawing, "next_geq", "figure7", kind, NULL);
    fputs("method\t" MARKS_COLUMNS "\tjump\tns\tns_low\tns_high\n", drawing.data);
    const results_record *drawn = NULL;
    for (size_t i = 0; i < INV_COUNT(curves); i++) {
        const results_record *record =
            results_find(run, (results_key){"next-geq", sequence, .method = curves[i][0]});
        if (record && write_curve(&drawing, record, curves[i][1]) > 0)
            drawn = record;
    }
    if (!drawn) {
        plot_discard(&drawing);
        return;
    }
    char *length = wording_count(record_metric(drawn, "integers"));
    drawing.title = format_text("NextGEQ on a %s sequence", kind);
    drawing.subtitle = format_text("synthetic: %s integers, average gap %.1f", length,
                                   record_metric(drawn, "average_gap"));
    drawing.x_label = format_text("jump size [postings]");
    drawing.y_label = format_text("time of a NextGEQ [ns]");
    drawing.caption = format_text(
        "Figure 7, %s. The time of a NextGEQ against the size of its "
        "jump (%s). Bars are 95%% intervals, if the rounds give one. "
        "The bit-vector's positions are lazy: it does not count the postings that it passes.",
        kind, drawing.subtitle);
    free(length);
    plot_draw(canvas, &drawing);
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
    drawing.subtitle = caveat_collection_label(collection);
    drawing.caption = format_text("Figure 8. The postings that a NextGEQ passes in the AND queries "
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
    }
    wording_append(&drawing.caption, "", ". A call that does not move is no jump.");
    drawing.title = format_text("Jump sizes during AND");
    drawing.x_label = format_text("jump size [postings], in buckets that double");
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
