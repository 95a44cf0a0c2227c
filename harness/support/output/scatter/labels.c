/* Places labels by simulated annealing over a set of candidates for each, as in Christensen, Marks
 * and Shieber's study of point-feature label placement (1995). The seed is fixed, so the same
 * numbers give the same figure. */
#include "base/random.h"
#include "harness/support/memory.h"
#include "harness/support/output/scatter/layout.h"
#include "harness/support/output/typeface.h"

#include <math.h>
#include <stdlib.h>

enum { DIRECTIONS = 24, MOST_LABELS = 64, MOVES_PER_PAIR = 150 };

static const double gaps[] = {0, 0.7, 1.3, 2, 2.8, 3.8, 5, 6.5, 8.5};
static const double text_height = 1.08, clearance = 0.18;

/* Costs, where an em of leader costs 1. Two labels that overlap cost more than hiding one. */
static const double cost_of_leader = 1, cost_of_front = 2, cost_of_doubt = 5, cost_of_crossing = 7,
                    cost_of_leader_over_mark = 4, cost_of_leader_over_text = 40,
                    cost_of_hiding = 150, cost_of_overlap = 1000;

typedef struct candidate {
    label_place place;
    box reach; /* holds the text and the leader */
    double cost;
} candidate;

typedef struct choice {
    placed_point *owner;
    candidate *candidates; /* the first hides the label */
    uint32_t count;
    const candidate *now;
} choice;

static double distance(spot a, spot b)
{
    return hypot(a.x - b.x, a.y - b.y);
}

static double box_distance(const box *area, spot at)
{
    double x = at.x < area->left ? area->left - at.x : at.x > area->right ? at.x - area->right : 0;
    double y = at.y < area->bottom ? area->bottom - at.y : at.y > area->top ? at.y - area->top : 0;
    return sqrt(x * x + y * y);
}

static double segment_distance(segment line, spot at)
{
    spot along = {line.to.x - line.from.x, line.to.y - line.from.y};
    double share = ((at.x - line.from.x) * along.x + (at.y - line.from.y) * along.y) /
                   (along.x * along.x + along.y * along.y);
    share = fmax(0, fmin(1, share));
    return distance(at, (spot){line.from.x + share * along.x, line.from.y + share * along.y});
}

static bool boxes_meet(const box *a, const box *b, double between)
{
    return a->left < b->right + between && b->left < a->right + between && a->bottom < b->top &&
           b->bottom < a->top;
}

static bool is_left_of(segment line, spot at)
{
    return (line.to.x - line.from.x) * (at.y - line.from.y) >
           (line.to.y - line.from.y) * (at.x - line.from.x);
}

static bool segments_cross(segment a, segment b)
{
    return is_left_of(a, b.from) != is_left_of(a, b.to) &&
           is_left_of(b, a.from) != is_left_of(b, a.to);
}

static bool crosses_box(segment line, const box *area)
{
    return segments_cross(line, (segment){{area->left, area->bottom}, {area->right, area->top}}) ||
           segments_cross(line, (segment){{area->left, area->top}, {area->right, area->bottom}}) ||
           box_distance(area, line.from) == 0 || box_distance(area, line.to) == 0;
}

static candidate make_candidate(const placed_point *owner, double width, double angle, double gap)
{
    spot way = {cos(angle), sin(angle)};
    double away = owner->radius + clearance + gap;
    spot near = {owner->at.x + away * way.x, owner->at.y + away * way.y};
    spot lean = {fmax(-1, fmin(1, 2.5 * way.x)), fmax(-1, fmin(1, 1.5 * way.y))};
    spot centre = {near.x + lean.x * width / 2, near.y + lean.y * text_height / 2};
    box text = {centre.x - width / 2, centre.y - text_height / 2, centre.x + width / 2,
                centre.y + text_height / 2};
    segment leader = {{owner->at.x + owner->radius * way.x, owner->at.y + owner->radius * way.y},
                      {near.x - 0.1 * way.x, near.y - 0.1 * way.y}};
    return (candidate){{true, gap > 0, text, (lean.x > 0.5) - (lean.x < -0.5), leader},
                       {fmin(text.left, owner->at.x), fmin(text.bottom, owner->at.y),
                        fmax(text.right, owner->at.x), fmax(text.top, owner->at.y)},
                       /* Level with its mark, and to the right, a label reads best. */
                       gap + (gap > 0 ? cost_of_leader : 0.3 * fabs(way.y) + 0.1 * (way.x < 0))};
}

/* For a label that covers a curve, an interval's bar or the front. */
static double cost_of_lines(const layout *self, const box *text)
{
    double cost = 0;
    const placed_point *step = NULL;
    for (const placed_point *at = self->points; at < self->points + self->count; at++) {
        if (at->previous && crosses_box((segment){at->previous->at, at->at}, text))
            cost += 8;
        if (at->at.x > text->left && at->at.x < text->right &&
            axis_place(&self->y, at->point->low) < text->top &&
            axis_place(&self->y, at->point->high) > text->bottom)
            cost += 1.5;
        if (!at->point->on_front)
            continue;
        spot corner = {at->at.x, step ? step->at.y : self->y.length};
        if ((step && crosses_box((segment){step->at, corner}, text)) ||
            crosses_box((segment){corner, at->at}, text))
            cost += cost_of_front;
        step = at;
    }
    if (step && crosses_box((segment){step->at, {self->x.length, step->at.y}}, text))
        cost += cost_of_front;
    return cost;
}

/* What a place costs whatever the other labels do. */
static double cost_alone(const layout *self, const placed_point *owner, const label_place *place)
{
    const box *text = &place->text;
    if (text->left < 0.3 || text->bottom < 0.15 || text->top > self->y.length + 0.3 ||
        text->right > self->x.length + LAYOUT_RIGHT_MARGIN / 2)
        return INFINITY;
    double cost = 0;
    double own = box_distance(text, owner->at) - owner->radius;
    for (const placed_point *at = self->points; at < self->points + self->count; at++) {
        double apart = box_distance(text, at->at) - at->radius;
        if (apart < clearance / 2)
            return INFINITY;
        if (at == owner || distance(at->at, owner->at) < 0.15)
            continue;
        /* A reader gives a label to the nearest mark. */
        if (place->has_leader)
            cost += apart < 0.45 ? cost_of_doubt / 2 : 0;
        else
            cost += apart < own + 0.45 ? cost_of_doubt : 0;
        if (place->has_leader && segment_distance(place->leader, at->at) < at->radius + 0.1)
            cost += cost_of_leader_over_mark;
    }
    return cost + cost_of_lines(self, text);
}

static choice list_candidates(const layout *self, placed_point *owner)
{
    const scatter_point *point = owner->point;
    choice made = {owner, allocate(1 + DIRECTIONS * INV_COUNT(gaps), sizeof(candidate)), 1, NULL};
    made.now = made.candidates;
    made.candidates[0].cost = cost_of_hiding * (point->strong ? 4 : point->on_front ? 2 : 1);
    double width = typeface_width(TYPEFACE_SANS, point->strong, point->label);
    for (size_t gap = 0; gap < INV_COUNT(gaps); gap++) {
        for (int way = 0; way < DIRECTIONS; way++) {
            candidate next = make_candidate(owner, width, 2 * M_PI * way / DIRECTIONS, gaps[gap]);
            next.cost += cost_alone(self, owner, &next.place);
            if (isfinite(next.cost))
                made.candidates[made.count++] = next;
        }
    }
    return made;
}

static double cost_of_pair(const candidate *one, const candidate *other)
{
    const label_place *a = &one->place;
    const label_place *b = &other->place;
    if (!a->is_shown || !b->is_shown || !boxes_meet(&one->reach, &other->reach, 0.6))
        return 0;
    if (boxes_meet(&a->text, &b->text, 0.6))
        return cost_of_overlap;
    return cost_of_leader_over_text * ((a->has_leader && crosses_box(a->leader, &b->text)) +
                                       (b->has_leader && crosses_box(b->leader, &a->text))) +
           cost_of_crossing *
               (a->has_leader && b->has_leader && segments_cross(a->leader, b->leader));
}

/* Stops counting once it is over `enough`. */
static double cost_among(const choice *all, size_t count, const choice *mover,
                         const candidate *place, double enough)
{
    double cost = place->cost;
    for (const choice *other = all; other < all + count && cost <= enough; other++)
        cost += other == mover ? 0 : cost_of_pair(place, other->now);
    return cost;
}

/* Moves each label to its best place until none can gain. No two overlap after it. */
static void settle(choice *all, size_t count)
{
    for (bool moved = true; moved;) {
        moved = false;
        for (choice *mover = all; mover < all + count; mover++) {
            double least = cost_among(all, count, mover, mover->now, INFINITY);
            for (const candidate *at = mover->candidates; at < mover->candidates + mover->count;
                 at++) {
                double cost = cost_among(all, count, mover, at, least);
                if (cost < least - 1e-9) {
                    least = cost;
                    mover->now = at;
                    moved = true;
                }
            }
        }
    }
}

static void anneal(choice *all, size_t count)
{
    static const double hottest = 25, coldest = 0.15;
    inv_random random = {1};
    size_t rounds = MOVES_PER_PAIR * count / 16;
    for (size_t round = 0; round < rounds; round++) {
        double heat = hottest * pow(coldest / hottest, (double)round / (double)rounds);
        for (choice *mover = all; mover < all + count; mover++) {
            double cost = cost_among(all, count, mover, mover->now, INFINITY);
            for (int tries = 0; tries < 32; tries++) {
                const candidate *next = &mover->candidates[inv_random_below(&random, mover->count)];
                double allowed = cost - heat * log((inv_random_below(&random, 4096) + 1) / 4096.0);
                double next_cost = cost_among(all, count, mover, next, allowed);
                if (next_cost <= allowed) {
                    mover->now = next;
                    cost = next_cost;
                }
            }
        }
    }
}

size_t layout_place_labels(layout *self)
{
    choice all[MOST_LABELS];
    size_t count = 0;
    size_t hidden = 0;
    /* If there are too many, those that matter most come first. */
    for (int rank = 2; rank >= 0; rank--) {
        for (placed_point *at = self->points; at < self->points + self->count; at++) {
            if (!at->point->label || (at->point->strong ? 2 : at->point->on_front) != rank)
                continue;
            if (count < MOST_LABELS)
                all[count++] = list_candidates(self, at);
            else
                hidden++;
        }
    }
    anneal(all, count);
    settle(all, count);
    for (size_t i = 0; i < count; i++) {
        all[i].owner->label = all[i].now->place;
        hidden += !all[i].now->place.is_shown;
        free(all[i].candidates);
    }
    return hidden;
}
