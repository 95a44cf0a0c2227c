/* Writes the three arrays of an Elias-Fano block, one after another. */
#include "codecs/elias_fano/elias_fano.h"

static void put_high(inv_bit_writer *writer, const inv_ef_layout *layout, const uint32_t *gaps,
                     bool strict)
{
    uint64_t value = strict ? 0 : UINT64_MAX;
    uint64_t zeros = 0;
    for (size_t i = 0; i < layout->stored; i++) {
        value += gaps[i] - strict;
        inv_put_unary(writer, (value >> layout->low_width) - zeros);
        zeros = value >> layout->low_width;
    }
    inv_put_zeros(writer, layout->zeros - zeros);
}

static void put_samples(inv_bit_writer *writer, const inv_ef_layout *layout, const uint32_t *gaps,
                        bool strict)
{
    unsigned width = inv_ef_sample_width(layout, strict);
    uint64_t value = strict ? 0 : UINT64_MAX;
    uint64_t next = INV_EF_SAMPLING;
    /* The last value, which is not stored, closes the last zeros. */
    for (size_t i = 0; i <= layout->stored && next <= (strict ? layout->stored : layout->zeros);
         i++) {
        value += gaps[i] - strict;
        uint64_t zeros = value >> layout->low_width;
        for (; next <= (strict ? i + 1 : zeros); next += INV_EF_SAMPLING)
            inv_put_bits(writer, strict ? zeros : i, width);
    }
}

size_t inv_ef_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    inv_ef_layout layout = inv_ef_layout_of(block);
    bool strict = inv_ef_is_strict(block);
    inv_bit_writer writer = {.at = out};
    uint64_t value = strict ? 0 : UINT64_MAX;
    for (size_t i = 0; i < layout.stored; i++) {
        value += gaps[i] - strict;
        inv_put_bits(&writer, value & inv_low_mask(layout.low_width), layout.low_width);
    }
    put_high(&writer, &layout, gaps, strict);
    put_samples(&writer, &layout, gaps, strict);
    return (size_t)(inv_bit_writer_end(&writer) - out);
}
