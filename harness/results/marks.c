/* A colour stands for a family of methods, and a shape for one of them. The hues are Okabe and
 * Ito's, which the colour-blind can tell apart, darkened until a label in them reads on white. */
#include "harness/results/marks.h"

#include "harness/results/lineage.h"

#define BYTE_ALIGNED "#0066A1"
#define PARTITIONED_VBYTE "#B84A00"
#define PARTITIONED_BITS "#00775A"
#define WORD_ALIGNED "#806000"
#define BIT_ALIGNED "#9C4678"
#define ENGINES "#5A5F66"

static const struct {
    const char *name;
    mark look;
} ready_marks[] = {
    {"vbyte", {BYTE_ALIGNED, SCATTER_CIRCLE}},
    {"varint-gb", {BYTE_ALIGNED, SCATTER_SQUARE}},
    {"varint-g8iu", {BYTE_ALIGNED, SCATTER_TRIANGLE}},
    {"stream-vbyte", {BYTE_ALIGNED, SCATTER_DIAMOND}},
    {"vbyte-uniform", {PARTITIONED_VBYTE, SCATTER_SQUARE}},
    {"vbyte-eps", {PARTITIONED_VBYTE, SCATTER_DIAMOND}},
    {"vbyte-opt", {PARTITIONED_VBYTE, SCATTER_CIRCLE}},
    {"vbyte-opt-runs", {PARTITIONED_VBYTE, SCATTER_WEDGE}},
    {"bitmap", {PARTITIONED_VBYTE, SCATTER_TRIANGLE}},
    {"pef", {PARTITIONED_BITS, SCATTER_TRIANGLE}},
    {"ef", {PARTITIONED_BITS, SCATTER_SQUARE}},
    {"gamma-opt", {PARTITIONED_BITS, SCATTER_WEDGE}},
    {"delta-opt", {PARTITIONED_BITS, SCATTER_DIAMOND}},
    {"golomb-opt", {PARTITIONED_BITS, SCATTER_CIRCLE}},
    {"optpfd", {WORD_ALIGNED, SCATTER_SQUARE}},
    {"qmx", {WORD_ALIGNED, SCATTER_PENTAGON}},
    {"simd-bp128", {WORD_ALIGNED, SCATTER_CIRCLE}},
    {"simple16", {WORD_ALIGNED, SCATTER_TRIANGLE}},
    {"simple8b", {WORD_ALIGNED, SCATTER_WEDGE}},
    {"lucene", {WORD_ALIGNED, SCATTER_DIAMOND}},
    {"bic", {BIT_ALIGNED, SCATTER_WEDGE}},
    {"ans", {BIT_ALIGNED, SCATTER_DIAMOND}},
    {"rice", {BIT_ALIGNED, SCATTER_CIRCLE}},
    {"dint", {BIT_ALIGNED, SCATTER_SQUARE}},
    {"roaring", {ENGINES, SCATTER_SQUARE}},
    {"slicing", {ENGINES, SCATTER_DIAMOND}},
    {"plain", {ENGINES, SCATTER_CIRCLE}},
    {"tuned", {"#00707F", SCATTER_PENTAGON}},
};

enum { SHAPES = 6 };

static const mark *find_mark(const char *name)
{
    for (size_t i = 0; i < INV_COUNT(ready_marks); i++)
        if (wording_is(ready_marks[i].name, name))
            return &ready_marks[i].look;
    return NULL;
}

mark marks_of_preset(const char *preset)
{
    return find_mark(preset) ? *find_mark(preset) : (mark){ENGINES, SCATTER_PENTAGON};
}

static bool go_together(const results_method *one, const results_method *other, bool by_sweep)
{
    return one == other || (by_sweep && wording_is(one->sweep.of, other->sweep.of));
}

/* Only one method, or one sweep, gets it: the preset itself, or else the first under its name. */
static const mark *ready_mark(const results *run, const results_method *method, bool by_sweep)
{
    const char *origin = lineage_origin(method);
    const results_method *holder = results_preset(run, origin);
    for (const results_method *at = run->methods; !holder && at <= method; at++)
        if (wording_is(at->name, origin) || wording_is(at->sweep.of, origin) ||
            wording_is(at->engine, origin))
            holder = at;
    return holder && go_together(holder, method, by_sweep) ? find_mark(origin) : NULL;
}

static mark choose(const results *run, const results_method *method, bool by_sweep)
{
    static const char *const own[] = {"#000000", "#C1121F"};
    static const char *const variants[] = {"#5546B0", "#5C7000"};
    static const scatter_shape shapes[SHAPES] = {SCATTER_CIRCLE,  SCATTER_SQUARE, SCATTER_TRIANGLE,
                                                 SCATTER_DIAMOND, SCATTER_WEDGE,  SCATTER_PENTAGON};
    if (ready_mark(run, method, by_sweep))
        return *ready_mark(run, method, by_sweep);
    bool is_own = lineage_is_own(method);
    size_t place = 0;
    for (const results_method *at = run->methods; !go_together(at, method, by_sweep); at++)
        place += !go_together(at, at + 1, by_sweep) && lineage_is_own(at) == is_own &&
                 !ready_mark(run, at, by_sweep);
    return (mark){(is_own ? own : variants)[(place + place / SHAPES) % 2], shapes[place % SHAPES]};
}

mark marks_of(const results *run, const results_method *method)
{
    return choose(run, method, true);
}

void marks_write(const results *run, const results_method *method, FILE *out)
{
    mark look = choose(run, method, false);
    fprintf(out, "\t%s\t%d", look.colour, (int)look.shape);
}
