/* The symbols, contexts and models of ANS.
 *
 * A gap up to 256 is its own symbol. A larger one is the top byte of gap - 1 and the number of
 * bytes below it, which are stored raw. A block's context pairs the buckets of its largest gap and
 * of its median.
 *
 * The stored form is all varints: the number of models; the number of contexts seen, and for each
 * the context and its model; then for each model log2 of its frame, and its symbols' frequencies
 * until they fill the frame. A frequency of 0 is followed by the number of further zeros. */
#ifndef INV_CODECS_ANS_MODEL_H
#define INV_CODECS_ANS_MODEL_H

#include "base/bits.h"

#include <invbench/plugin.h>

enum {
    INV_ANS_SHORT_BLOCK = 10,
    INV_ANS_SYMBOLS = 4 * 256,
    INV_ANS_CONTEXTS = 16 * 16,
    INV_ANS_MODELS = 63,
    INV_ANS_FRAME_BITS = 14 /* enough for 16 slots a symbol */
};

/* What the decoder does in one slot of the frame. */
typedef struct inv_ans_step {
    uint16_t next; /* the next slot, before the renormalising bits are added */
    uint8_t top;   /* the top byte of gap - 1 */
    uint8_t bits;  /* renormalising bits + 16 * raw bytes */
} inv_ans_step;

typedef struct inv_ans_model {
    inv_ans_step *steps;
    unsigned frame_bits;
    bool has_raw_bytes;
    uint16_t starts[INV_ANS_SYMBOLS + 1]; /* each symbol's first slot */
} inv_ans_model;

typedef struct inv_ans_models {
    size_t count;
    uint8_t of_context[INV_ANS_CONTEXTS]; /* the model's number + 1, or 0 */
    inv_ans_model model[INV_ANS_MODELS];
} inv_ans_models;

INV_INLINE size_t inv_ans_coded_count(const inv_block *block)
{
    return block->count - (block->setup->stream == INV_STREAM_DOCS);
}

INV_INLINE unsigned inv_ans_raw_bits(uint32_t gap)
{
    return inv_floor_log2((gap - 1) | 1) & 24;
}

INV_INLINE uint32_t inv_ans_symbol(uint32_t gap)
{
    unsigned raw_bits = inv_ans_raw_bits(gap);
    return raw_bits * 32 + ((gap - 1) >> raw_bits);
}

/* 0 if every gap is 1. */
unsigned inv_ans_context(const uint32_t *gaps, size_t count);

inv_status inv_ans_train_begin(const inv_codec_setup *setup, void **trainer, inv_error *error);
void inv_ans_train_add(void *state, const inv_block *block, const uint32_t *gaps);
inv_status inv_ans_train_end(void *trainer, uint8_t **model, size_t *size, inv_error *error);
inv_status inv_ans_open(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                        void **state, inv_error *error);
void inv_ans_close(void *state);

#endif
