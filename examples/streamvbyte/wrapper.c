/* An example of a codec that wraps a packaged library: Lemire's streamvbyte. */
#include <invbench/plugin.h>
#include <streamvbyte.h>

#ifndef STREAMVBYTE_VERSION
#define STREAMVBYTE_VERSION NULL
#endif

/* A build of the library with vector code reads and writes whole vectors. */
enum { VECTOR_BYTES = 16 };

static size_t bound(const inv_block *block)
{
    return streamvbyte_max_compressedbytes(block->count) + VECTOR_BYTES;
}

static size_t encode(const inv_block *block, const uint32_t *values, uint8_t *out)
{
    return streamvbyte_encode(values, block->count, out);
}

static size_t decode(const inv_block *block, uint32_t *values)
{
    return streamvbyte_decode(block->data, values, block->count);
}

/* The vector level depends on how the library was built, so it is left unknown. */
static void describe(inv_isa isa, inv_facts *facts)
{
    (void)isa;
    facts->library = "streamvbyte";
    facts->version = STREAMVBYTE_VERSION;
}

static const inv_codec codec = {
    INV_CODEC("libstreamvbyte", "Stream-VByte, by its authors' library"),
    .flags = INV_CODEC_FROM_ZERO,
    .over_read = VECTOR_BYTES,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .describe = describe,
};

INV_EXPORT_PLUGINS(&codec.plugin);
