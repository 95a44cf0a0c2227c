/* Lays a scatter out, and writes the layout into the data file for plots/scatter.gp. */
#include "harness/support/output/scatter/scatter.h"

#include "harness/support/output/scatter/layout.h"
#include "harness/support/output/typeface.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* In ems: 8.5 cm in 8 points, and 620 pixels in 12. */
static const double paper_width = 30, page_width = 620 / 12.0;
static const double mark_radius = 0.3, ring_width = 0.17;
enum { TALLER_TRIES = 3, MOST_RINGS = 5 };

static int left_to_right(const void *left, const void *right)
{
    const scatter_point *a = left;
    const scatter_point *b = right;
    if (a->x != b->x)
        return a->x < b->x ? -1 : 1;
    if (a->y != b->y)
        return a->y < b->y ? -1 : 1;
    return strcmp(a->name, b->name);
}

void scatter_arrange(scatter *chart)
{
    qsort(chart->points, chart->count, sizeof *chart->points, left_to_right);
    const scatter_point *lowest = NULL;
    for (scatter_point *at = chart->points; at < chart->points + chart->count; at++) {
        at->on_front = chart->has_front &&
                       (!lowest || at->y < lowest->y || (at->y == lowest->y && at->x == lowest->x));
        lowest = at->on_front ? at : lowest;
    }
}

static double widest_tick(const axis *along)
{
    double widest = 0;
    for (size_t i = 0; i < along->tick_count; i++) {
        char *text = format_text(AXIS_TICK_FORMAT, along->ticks[i]);
        widest = fmax(widest, typeface_width(TYPEFACE_SANS, false, text));
        free(text);
    }
    return widest;
}

static void make_axes(layout *made, const scatter *chart, double width, double height,
                      double margin)
{
    box range = {INFINITY, INFINITY, -INFINITY, -INFINITY};
    for (const scatter_point *at = chart->points; at < chart->points + chart->count; at++)
        range = (box){fmin(range.left, at->x), fmin(range.bottom, at->low),
                      fmax(range.right, at->x), fmax(range.top, at->high)};
    made->y = axis_make(chart->y_kind, range.bottom, range.top, height, margin, 1.9);
    made->left = 2.6 + widest_tick(&made->y);
    made->bottom = 3.4;
    double length = width - made->left - LAYOUT_RIGHT_MARGIN;
    made->x = axis_make(chart->x_kind, range.left, range.right, length, margin, 2);
    made->x = axis_make(chart->x_kind, range.left, range.right, length, margin,
                        1 + widest_tick(&made->x));
    /* A tick at the very end would have its number cut off. */
    axis *x = &made->x;
    if (x->tick_count > 1 && axis_place(x, x->ticks[x->tick_count - 1]) + widest_tick(x) / 2 >
                                 length + LAYOUT_RIGHT_MARGIN)
        x->tick_count--;
}

/* No point is moved. A mark that would lie on an earlier one grows into a ring around it. */
static void size_mark(const layout *made, placed_point *mark)
{
    mark->radius = mark->point->strong ? LAYOUT_STRONG_RADIUS : mark_radius;
    for (int rings = 0; rings < MOST_RINGS; rings++) {
        bool is_lost = false;
        for (const placed_point *at = made->points; at < made->points + made->count; at++) {
            double apart = hypot(at->at.x - mark->at.x, at->at.y - mark->at.y);
            is_lost |= at != mark && at->radius > 0 &&
                       apart < (layout_is_filled(at) ? at->radius : 0.75 * mark_radius) &&
                       mark->radius < at->radius + 0.9 * ring_width;
        }
        if (!is_lost)
            return;
        mark->radius += ring_width;
    }
}

static const placed_point *find_previous(const layout *made, const scatter_point *point)
{
    const placed_point *found = NULL;
    for (const placed_point *at = made->points; point->curve && at < made->points + made->count;
         at++)
        if (wording_is(at->point->curve, point->curve) && at->point->order < point->order &&
            (!found || at->point->order > found->point->order))
            found = at;
    return found;
}

static void place_points(layout *made, const scatter *chart)
{
    for (size_t i = 0; i < chart->count; i++) {
        const scatter_point *point = &chart->points[i];
        made->points[i] = (placed_point){
            point, .at = {axis_place(&made->x, point->x), axis_place(&made->y, point->y)}};
    }
    for (int strong = 1; strong >= 0; strong--)
        for (placed_point *at = made->points; at < made->points + made->count; at++)
            if (at->point->strong == strong)
                size_mark(made, at);
    for (placed_point *at = made->points; at < made->points + made->count; at++)
        at->previous = find_previous(made, at->point);
}

/* The more labels, the taller, and the wider the margins; and taller still until all find room.
 * Returns those that do not. */
static size_t lay_out(layout *made, const scatter *chart, bool for_paper)
{
    double labels = 0;
    for (size_t i = 0; i < chart->count; i++)
        labels += chart->points[i].label != NULL;
    double height = for_paper ? fmin(15 + 0.55 * labels, 31) : fmin(22 + 0.45 * labels, 38);
    size_t hidden = 0;
    for (int tries = 0; tries == 0 || (hidden > 0 && tries < TALLER_TRIES); tries++) {
        make_axes(made, chart, for_paper ? paper_width : page_width, height * (1 + 0.2 * tries),
                  fmin(1.6 + 0.05 * labels, 3));
        place_points(made, chart);
        hidden = layout_place_labels(made);
    }
    return hidden;
}

static void put_spot(const layout *made, bool is_there, spot at, FILE *out)
{
    if (is_there)
        fprintf(out, "\t%.7g\t%.7g", axis_value(&made->x, at.x), axis_value(&made->y, at.y));
    else
        fputs("\tNaN\tNaN", out);
}

static void write_point(plot *drawing, const layout *made, const placed_point *at)
{
    const scatter_point *point = at->point;
    const label_place *label = &at->label;
    FILE *out = drawing->data;
    plot_put_text(drawing, true, point->name);
    fprintf(out, "\t%s\t%d\t%.8g\t%.8g\t%.6g\t%.6g\t%d\t%d\t%.2f", point->colour,
            (int)point->shape + layout_is_filled(at), point->x, point->y, point->low, point->high,
            point->on_front, point->strong, at->radius);
    put_spot(made, at->previous, at->previous ? at->previous->at : at->at, out);
    plot_put_text(drawing, false, label->is_shown ? point->label : "");
    fprintf(out, "\t%d", label->side);
    put_spot(made, true, label->is_shown ? label_anchor(label) : at->at, out);
    put_spot(made, label->has_leader, label->leader.from, out);
    put_spot(made, label->has_leader, label->leader.to, out);
    fputc('\n', out);
}

static void set_axis(plot *drawing, char name, const axis *along, char **label)
{
    char *ticks = NULL;
    for (size_t i = 0; i < along->tick_count; i++)
        wording_append(&ticks, " ", AXIS_TICK_FORMAT, along->ticks[i]);
    wording_append(&drawing->settings, "\n",
                   "%c_from = %#.9g; %c_to = %#.9g; %c_log = %d; %c_ticks = '%s'", name,
                   along->from, name, along->to, name, along->is_log, name, ticks ? ticks : "");
    free(ticks);
    if (along->is_log)
        wording_append(label, ", ", "log scale");
}

void scatter_draw(plotter *canvas, plot *drawing, const scatter *chart)
{
    layout made = {.points = allocate(chart->count, sizeof *made.points), .count = chart->count};
    size_t hidden = lay_out(&made, chart, canvas->for_paper);
    if (hidden > 0)
        wording_append(&drawing->caption, " ", "%zu of the points found no room for a label.",
                       hidden);
    fprintf(drawing->data,
            "method\tcolour\tmarker\t%s\t%s\t%s_low\t%s_high\ton_front\thighlighted\tradius\t"
            "curve_from_x\tcurve_from_y\tlabel\tlabel_side\tlabel_x\tlabel_y\t"
            "leader_from_x\tleader_from_y\tleader_to_x\tleader_to_y\n",
            chart->x_column, chart->y_column, chart->y_column, chart->y_column);
    for (size_t i = 0; i < made.count; i++)
        write_point(drawing, &made, &made.points[i]);
    set_axis(drawing, 'x', &made.x, &drawing->x_label);
    set_axis(drawing, 'y', &made.y, &drawing->y_label);
    plot_set(drawing, "left_ems", made.left);
    plot_set(drawing, "height_ems", made.y.length);
    drawing->markup = layout_markup(&made, drawing);
    free(made.points);
    plot_draw(canvas, drawing);
}
