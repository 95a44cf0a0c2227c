/* Chooses QMX's units for the fewest bytes, by a shortest path over rows of four values, and packs
 * them. */
#include "codecs/qmx/qmx.h"

enum { MAX_ROWS = INV_MAX_BLOCK / INV_QMX_LANES };

/* Sets types[row] to the best unit to start at each row. Each unit is charged a selector. */
static void choose_units(const uint32_t *gaps, size_t count, size_t rows, uint8_t *types)
{
    uint32_t bytes_from[MAX_ROWS + 1];
    uint32_t fitting[INV_QMX_TYPES]; /* rows from here on that fit each width */
    for (size_t type = 0; type < INV_QMX_TYPES; type++)
        fitting[type] = MAX_ROWS;
    bytes_from[rows] = 0;
    for (size_t row = rows; row-- > 0;) {
        uint32_t all = 0;
        for (size_t i = row * INV_QMX_LANES; i < INV_MIN(count, (row + 1) * INV_QMX_LANES); i++)
            all |= gaps[i] - 1;
        uint32_t best = UINT32_MAX;
#pragma GCC unroll 15
        for (uint32_t type = 0; type < INV_QMX_TYPES; type++) {
            const inv_qmx_unit *unit = &inv_qmx_units[type];
            fitting[type] = (uint64_t)all >> unit->width ? 0 : fitting[type] + 1;
            uint32_t bytes = 1 + unit->bytes + bytes_from[INV_MIN(rows, row + unit->rows)];
            uint32_t choice = fitting[type] >= unit->rows ? bytes << 4 | type : UINT32_MAX;
            best = INV_MIN(best, choice);
        }
        bytes_from[row] = best >> 4;
        types[row] = best & 15;
    }
}

static uint8_t *pack_unit(const inv_qmx_unit *unit, const uint32_t *gaps, size_t count,
                          uint8_t *out)
{
    uint64_t lanes[INV_QMX_LANES] = {0};
    for (size_t i = 0; i < INV_MIN(count, unit->rows * INV_QMX_LANES); i++)
        lanes[i % INV_QMX_LANES] |= (uint64_t)(gaps[i] - 1) << i / INV_QMX_LANES * unit->width;
    for (size_t word = 0; word < unit->bytes / 4; word++)
        inv_store32(out + 4 * word,
                    (uint32_t)(lanes[word % INV_QMX_LANES] >> word / INV_QMX_LANES * 32));
    return out + unit->bytes;
}

size_t inv_qmx_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    size_t rows = ((size_t)block->count + INV_QMX_LANES - 1) / INV_QMX_LANES;
    uint8_t types[MAX_ROWS];
    choose_units(gaps, block->count, rows, types);

    uint8_t selectors[MAX_ROWS];
    selectors[0] = 0;
    size_t count = 0;
    for (size_t row = 0; row < rows; row += inv_qmx_units[types[row]].rows) {
        unsigned first = (unsigned)types[row] << 4;
        if (count > 0 && selectors[count - 1] - first < INV_QMX_REPEATS - 1)
            selectors[count - 1]++;
        else
            selectors[count++] = (uint8_t)first;
    }
    uint8_t *at = mempcpy(inv_put_varint(out, count), selectors, count);
    for (size_t row = 0; row < rows; row += inv_qmx_units[types[row]].rows) {
        size_t first = row * INV_QMX_LANES;
        at = pack_unit(&inv_qmx_units[types[row]], gaps + first, block->count - first, at);
    }
    return (size_t)(at - out);
}
