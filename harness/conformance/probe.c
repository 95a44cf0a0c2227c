/* The suite's inputs: every length around a block, in each pattern that has broken a codec. */
#include "harness/conformance/probe.h"

#include "base/random.h"
#include "partitioners/costs.h"

#include <stdio.h>

typedef enum pattern {
    ALL_ONES,
    DENSE,
    ONE_WIDTH,
    ANY_WIDTH,
    AROUND_POWERS,
    OUTLIERS,
    ONE_HUGE_GAP,
    INCOMPRESSIBLE,
    PATTERNS
} pattern;

enum { EVERY_LENGTH_TO = 130, PLACES = 4, IN_INDEX_EVERY = 67 };

static const uint32_t longer[] = {191, 255, 256, 257, 511, 640, 1000, 2049, INV_MAX_BLOCK};

uint64_t probe_universe(const probe *input)
{
    return inv_sum_gaps(input->gaps, input->count);
}

void probe_note(probe_stage *stage, const char *doing)
{
    snprintf(stage->doing, sizeof stage->doing, "%s", doing);
}

static uint32_t below_power(inv_random *random, unsigned bits)
{
    return 1 + inv_random_below(random, bits < 32 ? 1U << bits : UINT32_MAX);
}

/* No gap needs more than `most` bits. */
static uint32_t draw_gap(inv_random *random, pattern kind, unsigned width, unsigned most)
{
    unsigned any = inv_random_below(random, most + 1);
    switch (kind) {
    case DENSE:
        return below_power(random, any % 4);
    case ONE_WIDTH:
        return below_power(random, width);
    case ANY_WIDTH:
        return below_power(random, any);
    case AROUND_POWERS:
        return (1U << (1 + any % (most - 1))) - 1 + inv_random_below(random, 3);
    case OUTLIERS:
        return below_power(random, inv_random_below(random, 9) ? width % 5 : any);
    case INCOMPRESSIBLE:
        return most == 32 && width % 2 ? UINT32_MAX : below_power(random, most);
    default:
        return 1;
    }
}

bool probe_make(size_t number, probe *made)
{
    size_t length = number / ((size_t)PATTERNS * PLACES);
    if (length >= EVERY_LENGTH_TO + INV_COUNT(longer))
        return false;
    pattern kind = (pattern)(number / PLACES % PATTERNS);
    size_t place = number % PLACES;
    inv_random random = {number};
    made->in_index = number % IN_INDEX_EVERY == 0;
    made->stream = place == 0 ? INV_STREAM_FREQS : INV_STREAM_DOCS;
    made->count =
        length < EVERY_LENGTH_TO ? (uint32_t)length + 1 : longer[length - EVERY_LENGTH_TO];
    unsigned most = place == 0 ? 32 : 31 - inv_floor_log2(made->count);
    unsigned width = inv_random_below(&random, most + 1);
    for (size_t i = 0; i < made->count; i++)
        made->gaps[i] = draw_gap(&random, kind, width, most);
    if (kind == ONE_HUGE_GAP)
        made->gaps[inv_random_below(&random, made->count)] =
            (1U << (28 + number / 7 % 4)) - 1 + inv_random_below(&random, 3);

    /* DocIDs from 0, across 2^31, and up to the last there can be. */
    uint32_t universe = (uint32_t)probe_universe(made);
    made->base = place < 2    ? 0
                 : place == 2 ? (UINT32_MAX - universe) / 2 + 1
                              : UINT32_MAX - universe;
    return true;
}
