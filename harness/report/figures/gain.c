/* Figure 2: the gain function of a stretch of one list, over the partitions that a method chose. */
#include "harness/report/figures/figures.h"

/* A row for the stretch's start and one after each posting. */
static void write_gains(plot *drawing, const results_gain *gain)
{
    fputs("codec\tposition\tgain_bits\tcut\n", drawing->data);
    for (size_t i = 0, part = 0; i <= gain->bits.count; i++) {
        double position = gain->first + (double)i;
        bool known = part < gain->partition_count;
        bool cut = known && i > 0 && i < gain->bits.count && position >= gain->partitions[part].end;
        plot_put_text(drawing, true, known ? gain->partitions[part].codec : "?");
        fprintf(drawing->data, "\t%.0f\t%.0f\t%d\n", position, i ? gain->bits.at[i - 1] : 0, cut);
        part += cut;
    }
}

void figures_draw_gain(plotter *canvas, plot *drawing, const results_gain *gain, const char *list)
{
    write_gains(drawing, gain);
    size_t count = gain->bits.count;
    double first = gain->first;
    const char *code = gain->code;
    const char *rival = gain->rival;
    drawing->title = format_text("The gain function of one list");
    drawing->subtitle = format_text("%s; cut by %s, F = %g", list, gain->method, gain->fixed_cost);
    if ((double)count < gain->length)
        wording_append(&drawing->subtitle, "; ", "postings %.0f to %.0f of %.0f", first + 1,
                       first + (double)count, gain->length);
    drawing->x_label = format_text("position in the list");
    drawing->y_label = format_text("gain: %s less %s [bits]", code, rival);
    drawing->number = "Figure 2";
    drawing->caption = format_text("The bits of %s less those of %s, summed along a list "
                                   "(%s). The gain rises where %s is the smaller; dashed lines are "
                                   "the cuts.",
                                   code, rival, drawing->subtitle, rival);
    plot_draw(canvas, drawing);
}
