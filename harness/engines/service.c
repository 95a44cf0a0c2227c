/* The time is a difference: every list is decoded with codecs that do nothing, once behind the
 * host's hooks and once without them. */
#include "harness/engines/service.h"

#include "harness/support/memory.h"
#include "index/method/needs.h"
#include "index/read/blocks.h"

#include <math.h>
#include <stdlib.h>
#include <time.h>

enum { TRIES = 5 };

static void tally_stream(const inv_index *index, const inv_blocks *blocks, inv_stream stream,
                         inv_needs_bill *bill)
{
    for (uint32_t number = 0; number < blocks->count; number++) {
        inv_entry entry = {0};
        inv_blocks_entry(blocks, index, stream, number, &entry);
        inv_needs_tally(&entry.block, &bill[stream]);
    }
}

static void tally(const inv_index *index, uint32_t *values, inv_needs_bill bills[2])
{
    for (uint32_t term = 0; term < index->info.terms; term++) {
        inv_blocks docs = {0};
        inv_blocks_open(&docs, index, inv_list_start(index, term));
        tally_stream(index, &docs, INV_STREAM_DOCS, bills);
        if (docs.length == 0 || !index->info.has_freqs)
            continue;
        inv_blocks freqs = {0};
        inv_blocks_open_freqs(&freqs, index, &docs, 0, values);
        tally_stream(index, &freqs, INV_STREAM_FREQS, bills);
    }
}

static size_t decode_nothing(const inv_block *block, uint32_t *values)
{
    (void)block, (void)values;
    return 0;
}

static inv_index *copy_with_idle_codecs(const inv_index *index, bool served)
{
    inv_index *copy = allocate(1, sizeof *copy);
    *copy = *index;
    for (size_t i = 0; i < copy->coders.count; i++) {
        inv_coder *coder = &copy->coders.of[INV_STREAM_DOCS][i];
        coder->codec = coder->own;
        coder->codec.decode = decode_nothing;
        coder->codec.decode_docids = coder->own.decode_docids ? decode_nothing : NULL;
        if (served)
            inv_needs_serve(coder);
    }
    return copy;
}

static double extra_seconds(const inv_index *index, uint32_t *values)
{
    inv_index *copies[] = {copy_with_idle_codecs(index, false), copy_with_idle_codecs(index, true)};
    double least[] = {INFINITY, INFINITY};
    for (size_t turn = 0; turn < 2 * TRIES; turn++) {
        clock_t start = clock();
        for (uint32_t term = 0; term < index->info.terms; term++)
            inv_index_decode_docids(copies[turn % 2], term, values);
        least[turn % 2] = fmin(least[turn % 2], (double)(clock() - start) / CLOCKS_PER_SEC);
    }
    free(copies[0]);
    free(copies[1]);
    return fmax(least[1] - least[0], 0);
}

service_cost service_measure(const inv_index *index, uint32_t *values)
{
    bool served = false;
    for (size_t i = 0; i < index->coders.count; i++)
        served |= inv_needs_reshaping(&index->coders.of[INV_STREAM_DOCS][i].own);
    if (!served || index->info.postings == 0)
        return (service_cost){0};
    inv_needs_bill bills[2] = {0};
    tally(index, values, bills);
    double postings = (double)index->info.postings;
    return (service_cost){true, (double)bills->padding / postings, (double)bills->copied / postings,
                          (double)(bills[0].size_bytes + bills[1].size_bytes),
                          1e9 * extra_seconds(index, values) / postings};
}
