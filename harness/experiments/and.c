/* Writes the docIDs that all the lists of a query hold. */
#include "harness/engines/verify.h"

static const metric_spec metrics[] = {
    {"results", "docIDs", METRIC_ANSWER, .from = FROM_COUNT},
    {"checksum", "", METRIC_ANSWER, FROM_HASH, .follows = "results"},
    {"ns_per_query", "ns/query", METRIC_TIME, FROM_PACE, "AND", .tabled = true},
    {0},
};

static bool suits(const inv_engine *engine)
{
    return engine->intersect;
}

static size_t ask(const opened_index *opened, const uint32_t *terms, size_t count,
                  const variant *how, uint64_t *sum)
{
    (void)sum;
    return opened->engine->intersect(opened->index, terms, count, how->mode, opened->values);
}

const experiment experiment_and = {
    .name = "and",
    .help = "The time of AND queries",
    .title = "Time of an AND query",
    .each = "AND query",
    .needs = NEEDS_LOG,
    .variants = query_modes,
    .metrics = metrics,
    .by_default = true,
    .cost = 1e-10,
    .suits = suits,
    .ask = ask,
};
