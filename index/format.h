/* What the writer and the reader of an index file must agree on. docs/index-format.md specifies the
 * format. */
#ifndef INV_INDEX_FORMAT_H
#define INV_INDEX_FORMAT_H

#include "base/bits.h"

#define INV_INDEX_MAGIC "INVBENCH"

enum {
    INV_INDEX_VERSION = 1,
    INV_GROUP_TERMS = 32, /* lists that share a directory entry */
    INV_MAX_FIELD_BITS = 56
};

typedef struct inv_file_header {
    char magic[8];
    uint32_t version;
    uint32_t has_freqs;
} inv_file_header;

/* How a method's lists are laid out. */
typedef struct inv_shape {
    uint32_t codec_count; /* the tail's not counted */
    uint32_t skip_interval;
    uint32_t block_length; /* of every block but a list's last; 0 if they vary */
    uint32_t tail_below;   /* 0 without a tail */
} inv_shape;

typedef struct inv_file_footer {
    uint64_t directory_at, description_at;
    uint64_t postings;
    uint64_t freqs_bytes;
    uint64_t model_bits[2];
    inv_shape shape;
    uint32_t documents, terms, longest_list;
    uint32_t reserved;
    uint64_t checksum; /* XXH3 of every byte before it */
} inv_file_footer;

_Static_assert(sizeof(inv_file_header) == 16 && sizeof(inv_file_footer) == 88, "no padding");

/* A stream's form is the codec of its only block or, where block lengths vary, codec_count for a
 * stream with a skip table. */
INV_INLINE unsigned inv_form_bits(const inv_shape *shape)
{
    return inv_bit_length(shape->codec_count - (shape->block_length != 0));
}

INV_INLINE unsigned inv_codec_bits(const inv_shape *shape)
{
    return inv_bit_length(shape->codec_count - 1);
}

INV_INLINE unsigned inv_position_bits(const inv_shape *shape, uint32_t list_length)
{
    return shape->block_length ? 0 : inv_bit_length(list_length);
}

INV_INLINE unsigned inv_docid_bytes(uint32_t documents)
{
    return (unsigned)inv_bytes_for(inv_bit_length((documents - 1) | 1));
}

#endif
