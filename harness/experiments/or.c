/* Writes the docIDs that any list of a query holds. */
#include "harness/engines/verify.h"

static const metric_spec metrics[] = {
    {"results", "docIDs", METRIC_ANSWER, .from = FROM_COUNT},
    {"checksum", "", METRIC_ANSWER, FROM_HASH, .follows = "results"},
    {"ns_per_query", "ns/query", METRIC_TIME, FROM_PACE, "OR", .tabled = true},
    {0},
};

static bool suits(const inv_engine *engine)
{
    return engine->unite;
}

static size_t ask(const opened_index *opened, const uint32_t *terms, size_t count,
                  const variant *how, uint64_t *sum)
{
    (void)sum;
    return opened->engine->unite(opened->index, terms, count, how->mode, opened->values);
}

const experiment experiment_or = {
    .name = "or",
    .help = "The time of OR queries",
    .title = "Time of an OR query",
    .each = "OR query",
    .needs = NEEDS_LOG,
    .variants = query_modes,
    .metrics = metrics,
    .cost = 1e-9,
    .suits = suits,
    .ask = ask,
};
