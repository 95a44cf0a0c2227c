/* The hooks that do not depend on where the control bytes stand. */
#include "codecs/group_varint/group_varint.h"

#include "codecs/kernels/tables.h"

size_t inv_group_bound(const inv_block *block)
{
    return 4 * (size_t)block->count + inv_group_data_start(block, true);
}

void inv_group_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    for (size_t i = 0, count = block->count; i < count; i++)
        bits[i] = 2 + 8 * (1U + (gaps[i] > 1 << 8) + (gaps[i] > 1 << 16) + (gaps[i] > 1 << 24));
}

static void fill_tables(void *state)
{
    inv_group_tables *tables = state;
    memset(tables->shuffles, INV_SHUFFLE_ZERO, sizeof tables->shuffles);
    for (unsigned control = 0; control < 256; control++) {
        uint8_t length = 0;
        for (unsigned lane = 0; lane < 4; lane++)
            for (unsigned byte = 0; byte <= (control >> 2 * lane & 3); byte++)
                tables->shuffles[control][4 * lane + byte] = length++;
        tables->lengths[control] = length;
    }
}

inv_status inv_group_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                          void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size;
    return inv_tables_open(sizeof(inv_group_tables), fill_tables, state, error);
}
