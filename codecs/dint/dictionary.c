/* Reads a stored dictionary. */
#include "codecs/dint/dictionary.h"

#include "base/error.h"

#include <stdlib.h>

static uint64_t hash_of(const uint16_t *values, size_t length)
{
    uint64_t hashes[INV_DINT_LONGEST] = {0};
    for (size_t i = 0; i < length; i++)
        hashes[i] = inv_dint_hash_value(values[i]);
    for (; length > 1; length /= 2)
        for (size_t i = 0; i < length / 2; i++)
            hashes[i] = inv_dint_hash_halves(hashes[2 * i], hashes[2 * i + 1]);
    return hashes[0];
}

static bool read_entries(inv_dint_dictionary *made, const uint8_t *at, const uint8_t *end)
{
    uint32_t used = INV_DINT_LONGEST;
    for (uint32_t code = INV_DINT_FIRST_ENTRY; at < end; code++) {
        if (code == INV_DINT_CODES || *at >= INV_DINT_LEVELS)
            return false;
        uint32_t length = 1U << *at++;
        for (size_t i = 0; i < length; i++) {
            uint64_t value = 0;
            if (!inv_take_varint(&at, end, &value) || value > UINT16_MAX)
                return false;
            made->values[used + i] = (uint16_t)value;
        }
        size_t slot = hash_of(made->values + used, length) >> 40;
        while (made->slots[slot & made->slot_mask])
            slot++;
        made->slots[slot & made->slot_mask] = (uint16_t)code;
        made->entries[code] = used << INV_DINT_LENGTH_BITS | length;
        used += length;
    }
    return true;
}

inv_status inv_dint_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                         void **state, inv_error *error)
{
    (void)setup;
    size_t values = INV_MIN(size, (size_t)INV_DINT_CODES * INV_DINT_LONGEST) + 2 * INV_DINT_LONGEST;
    size_t slots = (size_t)4 << inv_bit_length(INV_MIN(size / 2, INV_DINT_CODES - 1));
    inv_dint_dictionary *made = malloc(sizeof *made + (values + slots) * sizeof(uint16_t));
    if (!made)
        return INV_FAIL_MEMORY(error);
    memset(made->values, 0, (values + slots) * sizeof(uint16_t));
    made->slots = made->values + values;
    made->slot_mask = slots - 1;
    for (size_t code = 0; code < INV_DINT_CODES; code++)
        made->entries[code] = 1;
    for (unsigned code = INV_DINT_FIRST_RUN; code < INV_DINT_FIRST_ENTRY; code++)
        made->entries[code] = INV_DINT_BLOCK >> (code - INV_DINT_FIRST_RUN);
    if (!read_entries(made, model, model + size)) {
        free(made);
        return INV_FAIL(error, "its dictionary is damaged");
    }
    *state = made;
    return INV_OK;
}
