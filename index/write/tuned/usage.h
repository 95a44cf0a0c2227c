/* How AND queries are expected to use each list of a collection: by a default model, which sees
 * only the lists' lengths, or by a training log. */
#ifndef INV_INDEX_WRITE_TUNED_USAGE_H
#define INV_INDEX_WRITE_TUNED_USAGE_H

#include "base/buffer.h"
#include "partitioners/tuned/prices.h"

#include <invbench/invbench.h>

/* Lists of about the same length are a class; there are two classes to a doubling. */
enum { INV_CLASSES = 64 };

/* Of a length above 0. */
INV_INLINE unsigned inv_class_of(uint32_t length)
{
    unsigned log = inv_floor_log2(length);
    return 2 * log + ((2 * (uint64_t)length >> log) & 1);
}

/* Start with all zero. */
typedef struct inv_usage {
    uint32_t documents;
    uint64_t lists[INV_CLASSES], postings[INV_CLASSES];
    /* Of an average list. Together they take about a nanosecond for each posting. */
    inv_use uses[INV_CLASSES];
    double asked[INV_CLASSES]; /* how often the training log holds an average list */
    inv_buffer trained;        /* the log's terms */
} inv_usage;

/* Reads the whole source. `training` may be NULL. Free the usage even after a failure. */
inv_status inv_usage_learn(inv_usage *usage, const inv_source *source, const inv_queries *training,
                           inv_error *error);
uint64_t inv_usage_postings(const inv_usage *usage);
/* How much more a list is used than the average of its class. */
double inv_usage_weight(const inv_usage *usage, uint32_t term, uint32_t length);
void inv_usage_free(inv_usage *usage);

#endif
