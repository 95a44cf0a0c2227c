/* An AND that also reads each term's frequency at every match, as PISA's and_freq does. */
#include "harness/engines/verify.h"

static const metric_spec metrics[] = {
    {"results", "docIDs", METRIC_ANSWER, .from = FROM_COUNT},
    {"checksum", "", METRIC_ANSWER, FROM_HASH, .follows = "results"},
    {"freq_sum", "", METRIC_ANSWER, .from = FROM_SUM},
    {"ns_per_query", "ns/query", METRIC_TIME, FROM_PACE, "AND with frequencies", .tabled = true},
    {0},
};

static bool suits(const inv_engine *engine)
{
    return engine->intersect_freqs;
}

static size_t ask(const opened_index *opened, const uint32_t *terms, size_t count,
                  const variant *how, uint64_t *sum)
{
    uint64_t freqs = 0;
    size_t found = opened->engine->intersect_freqs(opened->index, terms, count, how->mode,
                                                   opened->values, &freqs);
    *sum += freqs;
    return found;
}

const experiment experiment_and_freqs = {
    .name = "and-freqs",
    .help = "The time of AND queries that read frequencies",
    .title = "Time of an AND query that reads frequencies",
    .each = "AND query with frequencies",
    .needs = NEEDS_LOG | NEEDS_FREQS,
    .variants = query_modes,
    .metrics = metrics,
    .cost = 3e-10,
    .suits = suits,
    .ask = ask,
};
