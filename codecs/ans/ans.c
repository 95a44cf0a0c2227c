/* Static range ANS with contexts (Moffat and Petri, 2018). A block of docIDs leaves out its last
 * gap, which the universe gives. Blocks of up to ten values are VByte. Any other is:
 *
 *   byte  0 if all its gaps are 1, and nothing follows; 1 to 63, a model; 255 if VByte follows,
 *         for a block that training did not see
 *   bits  each state's first value; then, for each gap, its symbol's raw bytes and the bits that
 *         bring its state back into range. Gap i belongs to state i mod the number of states.
 *
 * A state lies in [frame, 2 * frame) and is renormalised bit by bit, so a whole decoding step is
 * one table entry. A state's last symbol needs no such bits. */
#include "codecs/ans/model.h"
#include "codecs/codecs.h"
#include "codecs/vbyte/plain.h"

enum { ALL_ONES = 0, UNSEEN = 255, MAX_STATES = 4 };

static const inv_option options[] = {
    {"ans_lanes_log2", "log2 of the interleaved states for docIDs; more are faster and larger", 1,
     0, 2, true},
    {0},
};

INV_INLINE size_t states_of(const inv_block *block)
{
    const inv_codec_setup *setup = block->setup;
    return setup->stream == INV_STREAM_DOCS ? (size_t)1 << (int)setup->options[0] : 1;
}

static size_t bound(const inv_block *block)
{
    return 5 * (size_t)block->count + 24;
}

/* Returns the end, or NULL if the model lacks a symbol. */
static uint8_t *encode_symbols(const inv_ans_model *model, const uint32_t *gaps, size_t count,
                               size_t states, uint8_t *out)
{
    /* The encoder runs backwards and the decoder forwards, so the bits wait here. */
    uint16_t dropped[INV_MAX_BLOCK];
    uint8_t dropped_bits[INV_MAX_BLOCK];
    uint32_t slots[MAX_STATES] = {0};
    for (size_t i = count; i-- > 0;) {
        uint32_t symbol = inv_ans_symbol(gaps[i]);
        uint32_t first = model->starts[symbol];
        uint32_t frequency = model->starts[symbol + 1] - first;
        if (frequency == 0)
            return NULL;
        uint32_t *slot = &slots[i & (states - 1)];
        uint32_t state = i + states < count ? *slot + (1U << model->frame_bits) : frequency;
        unsigned bits = inv_floor_log2(state) - inv_floor_log2(frequency);
        bits -= state >> bits < frequency;
        dropped[i] = (uint16_t)(state & inv_low_mask(bits));
        dropped_bits[i] = (uint8_t)bits;
        *slot = first + (state >> bits) - frequency;
    }
    inv_bit_writer writer = {.at = out};
    for (size_t k = 0; k < states; k++)
        inv_put_bits(&writer, slots[k], model->frame_bits);
    for (size_t i = 0; i < count; i++) {
        unsigned raw_bits = inv_ans_raw_bits(gaps[i]);
        uint64_t raw = (gaps[i] - 1) & inv_low_mask(raw_bits);
        inv_put_bits(&writer, raw << dropped_bits[i] | dropped[i], raw_bits + dropped_bits[i]);
    }
    return inv_bit_writer_end(&writer);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    const inv_ans_models *models = block->setup->state;
    size_t count = inv_ans_coded_count(block);
    if (block->count <= INV_ANS_SHORT_BLOCK)
        return inv_vbyte_encode(gaps, count, out);
    unsigned context = inv_ans_context(gaps, count);
    out[0] = context == 0 ? ALL_ONES : models->of_context[context];
    if (context == 0)
        return 1;
    const uint8_t *end = NULL;
    if (out[0] != 0)
        end = encode_symbols(&models->model[out[0] - 1], gaps, count, states_of(block), out + 1);
    if (end)
        return (size_t)(end - out);
    out[0] = UNSEEN;
    return 1 + inv_vbyte_encode(gaps, count, out + 1);
}

/* Gives the gap of `*slot` and moves on. With `raw` false, the model has no symbol with raw bytes.
 */
INV_INLINE uint32_t step(const inv_ans_step *steps, const uint8_t *data, uint64_t *bit,
                         uint32_t *slot, bool raw, bool last)
{
    const inv_ans_step *entry = &steps[*slot];
    uint64_t word = inv_peek_bits(data, *bit);
    unsigned bits = last ? 0 : entry->bits % 16;
    unsigned raw_bits = raw ? entry->bits / 16 * 8 : 0;
    *slot = entry->next + (uint32_t)(word & inv_low_mask(bits));
    *bit += bits + raw_bits;
    return ((uint32_t)entry->top << raw_bits) + (uint32_t)(word >> bits & inv_low_mask(raw_bits)) +
           1;
}

INV_INLINE size_t decode_symbols(const inv_ans_model *model, const uint8_t *data, size_t count,
                                 size_t states, bool raw, uint32_t *gaps)
{
    const inv_ans_step *steps = model->steps;
    uint32_t slots[MAX_STATES];
    uint64_t bit = 0;
    for (size_t k = 0; k < states; k++, bit += model->frame_bits)
        slots[k] = (uint32_t)inv_get_bits(data, bit, model->frame_bits);
    size_t i = 0;
    for (; i + 2 * states <= count; i += states) {
#pragma GCC unroll 4
        for (size_t k = 0; k < states; k++)
            gaps[i + k] = step(steps, data, &bit, &slots[k], raw, false);
    }
#pragma GCC unroll 8
    for (size_t k = 0; k < 2 * states; k++) {
        if (i + k < count)
            gaps[i + k] = step(steps, data, &bit, &slots[k % states], raw, i + k + states >= count);
    }
    return inv_bytes_for(bit);
}

INV_INLINE size_t decode_states(const inv_ans_model *model, const uint8_t *data, size_t count,
                                size_t states, bool raw, uint32_t *gaps)
{
    if (states == 1)
        return decode_symbols(model, data, count, 1, raw, gaps);
    if (states == 2)
        return decode_symbols(model, data, count, 2, raw, gaps);
    return decode_symbols(model, data, count, 4, raw, gaps);
}

static size_t decode_coded(const inv_block *block, size_t count, uint32_t *gaps)
{
    const inv_ans_models *models = block->setup->state;
    const uint8_t *data = block->data;
    if (block->count <= INV_ANS_SHORT_BLOCK)
        return inv_vbyte_decode(data, count, 0, false, gaps);
    if (data[0] > models->count)
        return 1 + inv_vbyte_decode(data + 1, count, 0, false, gaps);
    if (data[0] == ALL_ONES) {
        for (size_t i = 0; i < count; i++)
            gaps[i] = 1;
        return 1;
    }
    const inv_ans_model *model = &models->model[data[0] - 1];
    if (model->has_raw_bytes)
        return 1 + decode_states(model, data + 1, count, states_of(block), true, gaps);
    return 1 + decode_states(model, data + 1, count, states_of(block), false, gaps);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    size_t count = inv_ans_coded_count(block);
    size_t size = decode_coded(block, count, gaps);
    if (count < block->count) {
        uint32_t last = (uint32_t)block->universe;
        for (size_t i = 0; i < count; i++)
            last -= gaps[i];
        gaps[count] = last;
    }
    return size;
}

static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    size_t count = block->count - 1;
    size_t size = decode_coded(block, count, docids);
    inv_finish(docids, count, 0, block->base, true);
    docids[count] = block->base + (uint32_t)block->universe - 1;
    return size;
}

const inv_codec INV_LEVELED(inv_codec_ans) = {
    INV_CODEC("ans", "Asymmetric numeral systems with trained contexts"),
    .plugin.options = options,
    .flags = INV_CODEC_DOCS_UNIVERSE,
    .over_read = 8,
    .over_write = 8,
    .bound = bound,
    .encode = encode,
    .decode = decode,
    .decode_docids = decode_docids,
    .train_begin = inv_ans_train_begin,
    .train_add = inv_ans_train_add,
    .train_end = inv_ans_train_end,
    .open = inv_ans_open,
    .close = inv_ans_close,
};
