/* Figure 2: the gain function of a stretch of one list, over the partitions that a method chose. */
#include "harness/report/figures/figures.h"
#include "harness/report/wording.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

static const char *text_of(const cJSON *object, const char *key)
{
    return json_string(object, key) ? json_string(object, key) : "?";
}

/* A row for the stretch's start and one after each posting. Returns the number of postings. */
static size_t write_gains(plot *drawing, const cJSON *gain)
{
    const cJSON *partitions = json_member(gain, "partitions");
    const cJSON *partition = partitions ? partitions->child : NULL;
    const cJSON *bits = json_member(gain, "bits");
    double position = json_number(gain, "first");
    size_t count = 0;
    fputs("codec\tposition\tgain_bits\tcut\n", drawing->data);
    plot_put_text(drawing, true, text_of(partition, "codec"));
    fprintf(drawing->data, "\t%.0f\t0\t0\n", position);
    for (const cJSON *sum = bits ? bits->child : NULL; sum; sum = sum->next, count++) {
        bool cut = ++position >= json_number(partition, "end") && sum->next;
        plot_put_text(drawing, true, text_of(partition, "codec"));
        fprintf(drawing->data, "\t%.0f\t%.0f\t%d\n", position, sum->valuedouble, cut);
        partition = cut && partition ? partition->next : partition;
    }
    return count;
}

void figures_draw_gain(plotter *canvas, plot *drawing, const cJSON *gain, const char *list)
{
    size_t count = write_gains(drawing, gain);
    double first = json_number(gain, "first");
    const char *code = text_of(gain, "code");
    const char *rival = text_of(gain, "rival");
    drawing->title = format_text("The gain function of one list");
    drawing->subtitle = format_text("%s; cut by %s, F = %g", list, text_of(gain, "method"),
                                    json_number(gain, "fixed_cost"));
    if ((double)count < json_number(gain, "length"))
        wording_append(&drawing->subtitle, "; ", "postings %.0f to %.0f of %.0f", first + 1,
                       first + (double)count, json_number(gain, "length"));
    drawing->x_label = format_text("position in the list");
    drawing->y_label = format_text("gain: %s less %s [bits]", code, rival);
    drawing->caption = format_text("Figure 2. The bits of %s less those of %s, summed along a list "
                                   "(%s). The gain rises where %s is the smaller; dashed lines are "
                                   "the cuts.",
                                   code, rival, drawing->subtitle, rival);
    plot_draw(canvas, drawing);
}
