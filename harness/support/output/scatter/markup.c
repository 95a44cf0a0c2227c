/* Draws a scatter as SVG for a page, which plots/page.css styles and plots/page.js brings to life.
 * Without the script, a point's <title> still shows its numbers. */
#include "harness/support/output/escape.h"
#include "harness/support/output/scatter/layout.h"

#include <math.h>

/* The drawing's units in an em; and the ems above the plotting area. */
static const double em = 12, top_margin = 1;

typedef struct pen {
    const layout *placed;
    FILE *out;
} pen;

static spot on_page(const pen *with, spot at)
{
    return (spot){em * (with->placed->left + at.x),
                  em * (top_margin + with->placed->y.length - at.y)};
}

static void draw_line(const pen *with, const char *class, segment line)
{
    spot from = on_page(with, line.from);
    spot to = on_page(with, line.to);
    fprintf(with->out, "<path class=\"%s\" d=\"M%.1f %.1fL%.1f %.1f\"/>", class, from.x, from.y,
            to.x, to.y);
}

static void open_text(const pen *with, spot at, int side, bool upright)
{
    spot place = on_page(with, at);
    fprintf(with->out,
            "<text transform=\"translate(%.1f %.1f)%s\" dy=\".35em\" text-anchor=\"%s\">", place.x,
            place.y, upright ? " rotate(-90)" : "",
            side > 0   ? "start"
            : side < 0 ? "end"
                       : "middle");
}

static void draw_text(const pen *with, spot at, int side, bool upright, const char *text)
{
    open_text(with, at, side, upright);
    escape_html(text, with->out);
    fputs("</text>", with->out);
}

static void draw_axes(const pen *with, const plot *drawing)
{
    const axis *x = &with->placed->x;
    const axis *y = &with->placed->y;
    for (size_t i = 0; i < x->tick_count; i++) {
        double place = axis_place(x, x->ticks[i]);
        draw_line(with, "grid", (segment){{place, 0}, {place, y->length}});
        open_text(with, (spot){place, -1}, 0, false);
        fprintf(with->out, AXIS_TICK_FORMAT "</text>\n", x->ticks[i]);
    }
    for (size_t i = 0; i < y->tick_count; i++) {
        double place = axis_place(y, y->ticks[i]);
        draw_line(with, "grid", (segment){{0, place}, {x->length, place}});
        open_text(with, (spot){-0.5, place}, -1, false);
        fprintf(with->out, AXIS_TICK_FORMAT "</text>\n", y->ticks[i]);
    }
    draw_line(with, "axis", (segment){{0, 0}, {x->length, 0}});
    draw_line(with, "axis", (segment){{0, 0}, {0, y->length}});
    draw_text(with, (spot){x->length / 2, 0.8 - with->placed->bottom}, 0, false, drawing->x_label);
    draw_text(with, (spot){0.8 - with->placed->left, y->length / 2}, 0, true, drawing->y_label);
}

/* From the top of the figure to its right edge. */
static void draw_front(const pen *with)
{
    spot corner = on_page(with, (spot){with->placed->x.length, with->placed->y.length});
    bool started = false;
    for (size_t i = 0; i < with->placed->count; i++) {
        const placed_point *at = &with->placed->points[i];
        if (!at->point->on_front)
            continue;
        spot place = on_page(with, at->at);
        if (!started)
            fprintf(with->out, "<path class=\"front\" data-corner=\"%.1f %.1f\" d=\"M%.1f %.1f",
                    corner.x, corner.y, place.x, corner.y);
        fprintf(with->out, "H%.1fV%.1f", place.x, place.y);
        started = true;
    }
    if (started)
        fprintf(with->out, "H%.1f\"/>\n", corner.x);
}

static void draw_mark(const pen *with, const placed_point *at)
{
    static const struct {
        int corners;
        double turn, size;
    } shapes[] = {[SCATTER_SQUARE] = {4, 0.125, 1.25}, [SCATTER_CIRCLE] = {16, 0, 1},
                  [SCATTER_TRIANGLE] = {3, 0, 1.25},   [SCATTER_WEDGE] = {3, 0.5, 1.25},
                  [SCATTER_DIAMOND] = {4, 0, 1.25},    [SCATTER_PENTAGON] = {5, 0, 1.1}};
    int corners = shapes[at->point->shape].corners;
    double radius = at->radius * shapes[at->point->shape].size;
    fprintf(with->out, "<path class=\"mark%s\" d=\"", layout_is_filled(at) ? " filled" : "");
    for (int i = 0; i < corners; i++) {
        double angle = 2 * M_PI * (shapes[at->point->shape].turn + (double)i / corners);
        spot corner =
            on_page(with, (spot){at->at.x + radius * sin(angle), at->at.y + radius * cos(angle)});
        fprintf(with->out, "%c%.1f %.1f", i ? 'L' : 'M', corner.x, corner.y);
    }
    fputs("Z\"/>", with->out);
}

static void write_key(const pen *with, const char *name, const char *key)
{
    if (!key)
        return;
    fprintf(with->out, " data-%s=\"", name);
    escape_html(key, with->out);
    fputc('"', with->out);
}

static void draw_curve(const pen *with, const placed_point *at)
{
    fprintf(with->out, "<g color=\"%s\"", at->point->colour);
    write_key(with, "key", at->point->key);
    write_key(with, "other-key", at->previous->point->key);
    fputc('>', with->out);
    draw_line(with, "curve", (segment){at->previous->at, at->at});
    fputs("</g>\n", with->out);
}

static void draw_bar(const pen *with, const placed_point *at)
{
    const axis *y = &with->placed->y;
    fputs("<g", with->out);
    write_key(with, "key", at->point->key);
    fputc('>', with->out);
    draw_line(with, "bar",
              (segment){{at->at.x, axis_place(y, at->point->low)},
                        {at->at.x, axis_place(y, at->point->high)}});
    fputs("</g>\n", with->out);
}

static void draw_point(const pen *with, const placed_point *at)
{
    const scatter_point *point = at->point;
    spot place = on_page(with, at->at);
    fprintf(with->out,
            "<g class=\"point%s\" color=\"%s\" tabindex=\"0\" data-at=\"%.1f %.1f\" "
            "data-value=\"%.17g %.17g\"",
            point->strong ? " strong" : "", point->colour, place.x, place.y, point->x, point->y);
    write_key(with, "key", point->key);
    fputs("><title>", with->out);
    escape_html(point->name, with->out);
    fputc('\n', with->out);
    escape_html(point->details, with->out);
    fputs("</title>", with->out);
    if (at->label.has_leader)
        draw_line(with, "leader", at->label.leader);
    draw_mark(with, at);
    if (at->label.is_shown)
        draw_text(with, label_anchor(&at->label), at->label.side, false, point->label);
    fputs("</g>\n", with->out);
}

char *layout_markup(const layout *self, const plot *drawing)
{
    char *text;
    size_t size;
    pen with = {self, plot_open_text(&text, &size)};
    spot corner = on_page(&with, (spot){self->x.length + LAYOUT_RIGHT_MARGIN, -self->bottom});
    fputs("<p class=\"note\">", with.out);
    escape_html(drawing->subtitle, with.out);
    fprintf(with.out,
            "</p>\n<svg class=\"scatter\" viewBox=\"0 0 %.0f %.0f\" font-size=\"%g\" "
            "style=\"max-width: %.0fpx\">\n",
            corner.x, corner.y, em, 1.2 * corner.x);
    draw_axes(&with, drawing);
    draw_front(&with);
    for (size_t i = 0; i < self->count; i++)
        if (self->points[i].point->high > self->points[i].point->low)
            draw_bar(&with, &self->points[i]);
    for (size_t i = 0; i < self->count; i++)
        if (self->points[i].previous)
            draw_curve(&with, &self->points[i]);
    for (int filled = 1; filled >= 0; filled--)
        for (size_t i = 0; i < self->count; i++)
            if (layout_is_filled(&self->points[i]) == filled)
                draw_point(&with, &self->points[i]);
    fputs("</svg>\n", with.out);
    fclose(with.out);
    return text;
}
