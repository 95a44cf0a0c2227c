/* The first pass of ANS: counts symbols by context, merges contexts, least entropy lost first,
 * until 63 are left, and scales each one's counts to its frame. */
#include "codecs/ans/model.h"

#include "base/error.h"
#include "base/logarithm.h"

#include <stdlib.h>

typedef struct ans_trainer {
    uint64_t counts[INV_ANS_CONTEXTS][INV_ANS_SYMBOLS];
    /* The contexts that stand for a model, and for each context seen the one that it joined. */
    size_t leader_count;
    uint8_t leaders[INV_ANS_CONTEXTS];
    uint8_t leader_of[INV_ANS_CONTEXTS];
    double bits[INV_ANS_CONTEXTS];
    double loss[INV_ANS_CONTEXTS][INV_ANS_CONTEXTS];
} ans_trainer;

inv_status inv_ans_train_begin(const inv_codec_setup *setup, void **trainer, inv_error *error)
{
    (void)setup;
    *trainer = calloc(1, sizeof(ans_trainer));
    return *trainer ? INV_OK : INV_FAIL_MEMORY(error);
}

void inv_ans_train_add(void *state, const inv_block *block, const uint32_t *gaps)
{
    if (block->count <= INV_ANS_SHORT_BLOCK)
        return;
    ans_trainer *trainer = state;
    size_t count = inv_ans_coded_count(block);
    unsigned context = inv_ans_context(gaps, count);
    trainer->leader_of[context] = (uint8_t)context;
    for (size_t i = 0; context != 0 && i < count; i++)
        trainer->counts[context][inv_ans_symbol(gaps[i])]++;
}

static double n_log_n(uint64_t n)
{
    return n > 1 ? (double)n * inv_log2((double)n) : 0;
}

/* The entropy, in all, of two contexts' symbols under one model. Context 0 has none. */
static double joint_bits(const ans_trainer *trainer, size_t a, size_t b)
{
    uint64_t total = 0;
    double bits = 0;
    for (size_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++) {
        uint64_t count = trainer->counts[a][symbol] + trainer->counts[b][symbol];
        total += count;
        bits -= n_log_n(count);
    }
    return bits + n_log_n(total);
}

static void weigh_merges(ans_trainer *trainer, size_t context)
{
    trainer->bits[context] = joint_bits(trainer, context, 0);
    for (size_t i = 0; i < trainer->leader_count; i++) {
        size_t other = trainer->leaders[i];
        double apart = trainer->bits[context] + trainer->bits[other];
        trainer->loss[context][other] = joint_bits(trainer, context, other) - apart;
        trainer->loss[other][context] = trainer->loss[context][other];
    }
}

static void merge_cheapest(ans_trainer *trainer)
{
    uint8_t *leaders = trainer->leaders;
    uint8_t kept = leaders[0];
    size_t gone_at = 1;
    for (size_t j = 1; j < trainer->leader_count; j++) {
        for (size_t i = 0; i < j; i++) {
            if (trainer->loss[leaders[i]][leaders[j]] < trainer->loss[kept][leaders[gone_at]]) {
                kept = leaders[i];
                gone_at = j;
            }
        }
    }
    uint8_t gone = leaders[gone_at];
    leaders[gone_at] = leaders[--trainer->leader_count];
    for (size_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++)
        trainer->counts[kept][symbol] += trainer->counts[gone][symbol];
    for (size_t context = 0; context < INV_ANS_CONTEXTS; context++)
        if (trainer->leader_of[context] == gone)
            trainer->leader_of[context] = kept;
    weigh_merges(trainer, kept);
}

/* Returns log2 of the frame. Every symbol seen gets a slot, and the commonest what is left over. */
static unsigned scale_counts(const uint64_t *counts, uint32_t *frequencies)
{
    uint64_t total = 0;
    uint32_t seen = 0;
    size_t commonest = 0;
    for (size_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++) {
        total += counts[symbol];
        seen += counts[symbol] > 0;
        commonest = counts[symbol] > counts[commonest] ? symbol : commonest;
    }
    /* A frame of 256 lets a rare symbol of a small alphabet have a small share. */
    unsigned frame_bits = inv_bit_length(INV_MAX(16 * seen, 256) - 1);
    for (uint32_t slots = 1U << frame_bits;; slots -= slots / 256 + 1) {
        uint32_t used = 0;
        for (size_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++) {
            uint32_t share = (uint32_t)((double)counts[symbol] / (double)total * slots + 0.5);
            frequencies[symbol] = counts[symbol] ? INV_MAX(share, 1) : 0;
            used += frequencies[symbol];
        }
        if (used <= 1U << frame_bits) {
            frequencies[commonest] += (1U << frame_bits) - used;
            return frame_bits;
        }
    }
}

static uint8_t *write_model(const uint64_t *counts, uint8_t *out)
{
    uint32_t frequencies[INV_ANS_SYMBOLS];
    out = inv_put_varint(out, scale_counts(counts, frequencies));
    size_t zeros = 0;
    for (size_t symbol = 0; symbol < INV_ANS_SYMBOLS; symbol++) {
        if (frequencies[symbol] > 0 && zeros > 0)
            out = inv_put_varint(inv_put_varint(out, 0), zeros - 1);
        if (frequencies[symbol] > 0)
            out = inv_put_varint(out, frequencies[symbol]);
        zeros = frequencies[symbol] > 0 ? 0 : zeros + 1;
    }
    return out;
}

static uint8_t *write_models(ans_trainer *trainer, uint8_t *out)
{
    size_t contexts = 0;
    for (size_t context = 1; context < INV_ANS_CONTEXTS; context++) {
        if (trainer->leader_of[context] == 0)
            continue;
        weigh_merges(trainer, context);
        trainer->leaders[trainer->leader_count++] = (uint8_t)context;
        contexts++;
    }
    while (trainer->leader_count > INV_ANS_MODELS)
        merge_cheapest(trainer);

    out = inv_put_varint(inv_put_varint(out, trainer->leader_count), contexts);
    for (size_t i = 0; i < trainer->leader_count; i++)
        for (size_t context = 1; context < INV_ANS_CONTEXTS; context++)
            if (trainer->leader_of[context] == trainer->leaders[i])
                out = inv_put_varint(inv_put_varint(out, context), i + 1);
    for (size_t i = 0; i < trainer->leader_count; i++)
        out = write_model(trainer->counts[trainer->leaders[i]], out);
    return out;
}

inv_status inv_ans_train_end(void *trainer, uint8_t **model, size_t *size, inv_error *error)
{
    inv_status status = INV_OK;
    if (model) {
        *model =
            malloc(3 * ((size_t)INV_ANS_MODELS * (INV_ANS_SYMBOLS + 1) + INV_ANS_CONTEXTS + 1));
        if (*model)
            *size = (size_t)(write_models(trainer, *model) - *model);
        else
            status = INV_FAIL_MEMORY(error);
    }
    free(trainer);
    return status;
}
