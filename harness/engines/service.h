/* What it costs an index that the host serves its codecs' needs (index/method/needs.h). */
#ifndef HARNESS_ENGINES_SERVICE_H
#define HARNESS_ENGINES_SERVICE_H

#include <invbench/invbench.h>

/* All zero if no block is reshaped. Shares are of all postings, and count docIDs only. */
typedef struct service_cost {
    bool served;
    double padding_share; /* values added to short blocks */
    double copied_share;  /* in blocks that are copied before they are decoded */
    double size_bytes;    /* that state the sizes of lone blocks, in both streams */
    double ns_per_int;    /* of decoding every list's docIDs */
} service_cost;

/* `values` has room for any list of the index. */
service_cost service_measure(const inv_index *index, uint32_t *values);

#endif
