/* An opened index. */
#ifndef INV_INDEX_READ_INDEX_H
#define INV_INDEX_READ_INDEX_H

#include "base/mapping.h"
#include "index/format.h"
#include "index/method/coder.h"

struct inv_index {
    inv_mapping file;
    const uint8_t *directory;
    inv_shape shape;
    /* These follow from the shape and the document count. */
    unsigned form_bits, codec_bits, docid_bytes;
    uint32_t docid_mask, codec_mask;
    uint32_t last_document;
    uint8_t docid_shuffle[16]; /* puts four stored docIDs in a lane each */
    /* Turns gaps into docIDs, for a codec that cannot. Touches up to 7 values past them. */
    void (*sum_gaps)(uint32_t *values, size_t count, uint32_t base);

    inv_index_info info;
    inv_coders coders;
    inv_method method;
    inv_setting settings[INV_MAX_SETTINGS];
};

/* The postings whose docIDs the tail's codec holds. */
uint64_t inv_index_tail_postings(const inv_index *index);

/* Checks every list, so that no later read can leave the file or a buffer. */
inv_status inv_index_check(const inv_index *index, inv_error *error);

#endif
