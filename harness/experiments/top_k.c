/* Ranked queries: the best k documents by the config's scorer. The sum is of the scores' bits, so
 * they too must equal those of plain. */
#include "harness/engines/ranking.h"

#include <string.h>

static const metric_spec metrics[] = {
    {"results", "docIDs", METRIC_ANSWER, .from = FROM_COUNT},
    {"checksum", "", METRIC_ANSWER, FROM_HASH, .follows = "results"},
    {"bounds_bytes", "bytes", METRIC_SIZE, .from = FROM_BOUNDS},
    {"ns_per_query", "ns/query", METRIC_TIME, FROM_PACE, .label = "top k"},
    {0},
};

static size_t ask(const opened_index *opened, const uint32_t *terms, size_t count,
                  const variant *how, uint64_t *sum)
{
    size_t found = ranking_answer(opened, terms, count, how);
    for (size_t i = 0; i < found; i++) {
        uint64_t bits = 0;
        memcpy(&bits, &opened->hits[i].score, sizeof bits);
        *sum += bits;
        opened->values[i] = opened->hits[i].docid;
    }
    return found;
}

const experiment experiment_top_k = {
    .name = "top-k",
    .help = "The time of ranked queries",
    .each = "ranked query",
    .needs = NEEDS_SCORES,
    .metrics = metrics,
    .cost = 1e-9,
    .suits = ranking_suits,
    .ask = ask,
};
