/* Where everything in a scatter lies. Lengths are in ems of its text, from the lower left corner
 * of the plotting area. */
#ifndef HARNESS_SUPPORT_OUTPUT_SCATTER_LAYOUT_H
#define HARNESS_SUPPORT_OUTPUT_SCATTER_LAYOUT_H

#include "harness/support/output/plot.h"
#include "harness/support/output/scatter/axis.h"
#include "harness/support/output/scatter/point.h"

typedef struct spot {
    double x, y;
} spot;

typedef struct segment {
    spot from, to;
} segment;

typedef struct box {
    double left, bottom, right, top;
} box;

typedef struct label_place {
    bool is_shown, has_leader;
    box text;
    int side;       /* the text starts at its mark (1), ends there (-1), or is centred (0) */
    segment leader; /* from the mark to the text */
} label_place;

typedef struct placed_point {
    const scatter_point *point;
    spot at;
    double radius;
    const struct placed_point *previous; /* on its curve, or NULL */
    label_place label;
} placed_point;

typedef struct layout {
    axis x, y;
    placed_point *points;
    size_t count;
    double left, bottom; /* the margins that the ticks and the axes' labels take */
} layout;

#define LAYOUT_RIGHT_MARGIN 0.6
#define LAYOUT_STRONG_RADIUS 0.38

/* Filled marks are drawn first, and a ring is never filled, so no mark hides another. */
static inline bool layout_is_filled(const placed_point *at)
{
    return at->point->strong && at->radius <= LAYOUT_STRONG_RADIUS;
}

/* Where the text of a label is anchored, at half its height. */
static inline spot label_anchor(const label_place *label)
{
    const box *text = &label->text;
    return (spot){text->left + (text->right - text->left) * (1 - label->side) / 2,
                  (text->bottom + text->top) / 2};
}

/* Puts each label where it covers no mark and no other label, and returns the number that found no
 * such place and are not shown. */
size_t layout_place_labels(layout *self);
/* A new string: the drawing's subtitle and an <svg> element. */
char *layout_markup(const layout *self, const plot *drawing);

#endif
