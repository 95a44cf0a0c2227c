/* Turns one stream of a list into gaps, and cuts those into partitions and blocks. */
#ifndef INV_INDEX_WRITE_CUTTER_H
#define INV_INDEX_WRITE_CUTTER_H

#include "base/buffer.h"
#include "index/method/coder.h"
#include "index/write/tuned/tuning.h"

/* A method made ready to encode one collection. Threads share it. */
typedef struct inv_encoding {
    inv_recipe recipe;
    inv_isa isa;
    uint32_t documents;
    bool has_freqs;
    bool has_model; /* every codec declares a cost */
    inv_coders coders;
    inv_buffer models[2][INV_MAX_CODECS + 1];
    inv_tuning *tuning; /* NULL unless the partitioner is "tuned" */
} inv_encoding;

/* One thread's working memory, which is kept from list to list. Start with {.encoding = ...}. */
typedef struct inv_cutter {
    const inv_encoding *encoding;
    /* For "tuned": the list's term and, if only a piece of it is cut, its length. */
    uint32_t term, whole_length;
    /* The last stream cut. */
    inv_stream stream;
    inv_list list;
    inv_partition_job job;
    const inv_partition *partitions;
    uint32_t partition_count;
    double tuned_bits; /* of its blocks and its skip table, as "tuned" counts them */

    const inv_codec *codecs[INV_MAX_CODECS + 1];
    inv_block blocks[INV_MAX_CODECS + 1];
    inv_buffer gaps, cuts, scratch;
} inv_cutter;

/* Checks the stream's values too. The list must not be empty. */
inv_status inv_cutter_cut(inv_cutter *cutter, const inv_list *list, inv_stream stream,
                          inv_error *error);
void inv_cutter_free(inv_cutter *cutter);

static inline uint32_t inv_cutter_begin(const inv_cutter *cutter, uint32_t partition)
{
    return partition ? cutter->partitions[partition - 1].end : 0;
}

/* The block of a partition that starts at `begin`. */
inv_block inv_cutter_block(const inv_cutter *cutter, const inv_partition *partition,
                           uint32_t begin);
/* F and the codec's cost, or INV_NO_MODEL_BITS. Fails if the codec cannot hold the partition. */
inv_status inv_cutter_bits(const inv_cutter *cutter, uint32_t partition, uint64_t *bits,
                           inv_error *error);
/* Appends the encoded block that starts at `begin`. */
inv_status inv_cutter_encode(const inv_cutter *cutter, uint32_t codec, const inv_block *block,
                             uint32_t begin, inv_buffer *out, inv_error *error);

#endif
