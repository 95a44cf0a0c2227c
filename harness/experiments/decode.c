/* Decodes the docIDs of whole lists into an array. */
#include "harness/engines/verify.h"

static const metric_spec metrics[] = {
    {"integers", "docIDs", METRIC_ANSWER, .from = FROM_COUNT},
    {"min_length", "postings", METRIC_UNJUDGED, .from = FROM_MIN_LENGTH},
    {"ns_per_int", "ns/integer", METRIC_TIME, FROM_PACE, "decoding", .tabled = true},
    {0},
};

static bool suits(const inv_engine *engine)
{
    return engine->decode_docids;
}

static size_t ask(const opened_index *opened, const uint32_t *terms, size_t count,
                  const variant *how, uint64_t *sum)
{
    (void)count, (void)how, (void)sum;
    return opened->engine->decode_docids(opened->index, *terms, opened->values);
}

const experiment experiment_decode = {
    .name = "decode",
    .help = "The time to decode docIDs",
    .title = "Time to decode a docID",
    .each = "decoded docID",
    .needs = NEEDS_INDEXES,
    .metrics = metrics,
    .by_default = true,
    .cost = 2e-9,
    .suits = suits,
    .ask = ask,
};
