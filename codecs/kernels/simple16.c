/* Simple16's layouts and its encoder. */
#include "codecs/kernels/simple16.h"

#include "codecs/kernels/tables.h"

/* Each layout is up to three runs of {slots, bits}. */
static const uint8_t layouts[16][3][2] = {
    {{28, 1}},
    {{7, 2}, {14, 1}},
    {{7, 1}, {7, 2}, {7, 1}},
    {{14, 1}, {7, 2}},
    {{14, 2}},
    {{1, 4}, {8, 3}},
    {{1, 3}, {4, 4}, {3, 3}},
    {{7, 4}},
    {{4, 5}, {2, 4}},
    {{2, 4}, {4, 5}},
    {{3, 6}, {2, 5}},
    {{2, 5}, {3, 6}},
    {{4, 7}},
    {{1, 10}, {2, 9}},
    {{2, 14}},
    {{1, 28}},
};

static void fill_tables(void *state)
{
    inv_simple16_tables *tables = memset(state, 0, sizeof *tables);
    memset(tables->allowed, 0xFF, sizeof tables->allowed);
    for (unsigned layout = 0; layout < 16; layout++) {
        uint8_t slot = 0;
        uint32_t shift = 0;
        for (size_t run = 0; run < 3; run++) {
            unsigned width = layouts[layout][run][1];
            for (unsigned i = 0; i < layouts[layout][run][0]; i++, slot++, shift += width) {
                tables->shifts[layout][slot] = shift;
                tables->masks[layout][slot] = (uint32_t)inv_low_mask(width);
                for (unsigned length = width + 1; length <= INV_SIMPLE16_BITS; length++)
                    tables->allowed[slot][length] &= (uint16_t) ~(1U << layout);
            }
        }
        tables->counts[layout] = slot;
    }
}

inv_status inv_simple16_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                             void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(inv_simple16_tables), fill_tables, state, error);
}

size_t inv_simple16_encode(const inv_simple16_tables *tables, const uint32_t *values, size_t count,
                           size_t enough, uint8_t *out)
{
    size_t size = 0;
    for (; count > 0 && size < enough; size += 4) {
        unsigned fitting = 0xFFFF;
        size_t taken = 0;
        do {
            fitting &= tables->allowed[taken][inv_bit_length(values[taken])];
        } while (++taken < count && taken < tables->counts[inv_lowest_bit(fitting)]);
        uint32_t layout = inv_lowest_bit(fitting);
        taken = INV_MIN(count, tables->counts[layout]);
        if (out) {
            uint32_t word = layout << INV_SIMPLE16_BITS;
            for (size_t slot = 0; slot < taken; slot++)
                word |= values[slot] << tables->shifts[layout][slot];
            inv_store32(out + size, word);
        }
        values += taken;
        count -= taken;
    }
    return size;
}
