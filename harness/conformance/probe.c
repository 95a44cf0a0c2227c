/* The suite's inputs: every length around a block, in each pattern that has broken a codec. */
#include "harness/conformance/probe.h"

#include "base/random.h"
#include "index/method/needs.h"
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
    stage->overlapping = stage->damage.given = false;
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

static bool make_block(size_t number, probe *made)
{
    size_t length = number / ((size_t)PATTERNS * PLACES);
    if (length >= EVERY_LENGTH_TO + INV_COUNT(longer))
        return false;
    pattern kind = (pattern)(number / PLACES % PATTERNS);
    size_t place = number % PLACES;
    inv_random random = {number};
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

/* Dense and sparse stretches, which read differently from their two ends. */
static bool make_for_threads(size_t number, probe *made)
{
    static const uint32_t counts[] = {1024, 128, 128, 32, 8};
    if (number >= INV_COUNT(counts))
        return false;
    inv_random random = {number};
    made->stream = number == 2 ? INV_STREAM_FREQS : INV_STREAM_DOCS;
    made->base = 0;
    made->count = counts[number];
    for (uint32_t i = 0; i < made->count; i++)
        made->gaps[i] = below_power(&random, i < made->count / 3 ? 1 : 9);
    return true;
}

bool probe_make(probe_kind kind, size_t number, probe *made)
{
    made->kind = kind;
    made->lists = (1U << PROBE_LISTS) - 1;
    return kind == PROBE_THREADS
               ? make_for_threads(number, made)
               : make_block(kind == PROBE_INDEX ? number * IN_INDEX_EVERY : number, made);
}

static uint32_t docid_gap(const probe *input, uint32_t number)
{
    return input->stream == INV_STREAM_DOCS ? input->gaps[number] : 1 + number % 3;
}

void probe_collect(const probe *input, probe_collection *made)
{
    uint32_t docid = input->base - 1;
    uint32_t lengths[PROBE_LISTS] = {0};
    for (uint32_t i = 0; i < input->count; i++) {
        docid += docid_gap(input, i);
        made->docids[0][lengths[0]++] = docid;
        if (i % 3 == 0)
            made->docids[1][lengths[1]++] = docid;
        if (i <= input->count / 2 && docid > 0)
            made->docids[2][lengths[2]++] = docid - 1;
    }
    uint32_t terms = 0;
    for (size_t i = 0; i < PROBE_LISTS; i++)
        if (input->lists >> i & 1)
            made->lists[terms++] = (inv_list){made->docids[i], input->gaps, lengths[i]};
    inv_source_from_lists(&made->source, made->lists, terms, docid + 1);
}

/* A list of an index starts at docID 0, and one of them joins three gaps. */
static bool fit_to_codec(probe *input, const inv_codec *codec)
{
    uint64_t largest = (uint64_t)codec->largest_value + inv_needs_bias(codec);
    if (codec->largest_value && input->kind == PROBE_INDEX) {
        input->base = 0;
        input->lists &= ~2U;
        input->stream = largest < 3 ? INV_STREAM_DOCS : input->stream;
    }
    for (uint32_t i = 0; codec->largest_value && i < input->count; i++)
        input->gaps[i] = (uint32_t)INV_MIN(input->gaps[i], largest);
    if (input->kind == PROBE_INDEX)
        return input->lists != 0;
    uint32_t limit = codec->max_block ? INV_MIN(codec->max_block, INV_MAX_BLOCK) : INV_MAX_BLOCK;
    while (codec->block_multiple && input->count % codec->block_multiple && input->count < limit)
        input->gaps[input->count++] = 1;
    if (input->stream == INV_STREAM_DOCS && probe_universe(input) > UINT32_MAX)
        return false;
    if (input->stream == INV_STREAM_DOCS)
        input->base = INV_MIN(input->base, UINT32_MAX - (uint32_t)probe_universe(input));
    return input->count <= limit;
}

bool probe_fit(probe *input, const inv_plugin *plugin)
{
    if (plugin->kind == INV_PLUGIN_CODEC)
        return fit_to_codec(input, (const inv_codec *)plugin);
    if (plugin->kind == INV_PLUGIN_PARTITIONER)
        return input->kind != PROBE_BLOCK && input->lists != 0;
    if (((const inv_engine *)plugin)->no_empty_lists) {
        bool only_zero = input->count == 1 && input->base + docid_gap(input, 0) == 1;
        input->lists &= only_zero ? 3U : 7U;
    }
    return input->kind == PROBE_INDEX && input->lists != 0;
}
