/* Checks a codec's required hooks and its costs on one block, at every vector level. */
#include "harness/conformance/block.h"

#include "base/bits.h"
#include "base/level.h"
#include "harness/conformance/fast_paths.h"
#include "harness/conformance/threads.h"
#include "index/method/needs.h"
#include "partitioners/costs.h"

#include <stdlib.h>

/* A bit-vector of huge gaps is larger, and is left untried. */
enum { LARGEST_BOUND = 1 << 18 };

static inv_status open_coder(block_check *check, const inv_codec *codec)
{
    const probe *input = check->input;
    inv_coder *coder = &check->coder;
    uint64_t universe = probe_universe(input);
    /* The fewest documents that hold the block. */
    uint32_t documents =
        input->stream == INV_STREAM_DOCS ? input->base + (uint32_t)universe : input->count;
    probe_note(check->stage, "specialize");
    INV_TRY(inv_coder_init(coder, codec, &(inv_method){0}, input->stream, documents,
                           check->stage->isa, check->error));
    coder->codec = coder->own;
    check->block = (inv_block){.setup = &coder->setup,
                               .universe = universe,
                               .count = input->count,
                               .base = input->base,
                               .list_length = input->count};
    uint8_t *model = NULL;
    size_t size = 0;
    if (coder->codec.train_begin) {
        probe_note(check->stage, "training");
        void *trainer = NULL;
        INV_TRY(coder->codec.train_begin(&coder->setup, &trainer, check->error));
        coder->codec.train_add(trainer, &check->block, check->gaps->data);
        INV_TRY(coder->codec.train_end(trainer, &model, &size, check->error));
    }
    probe_note(check->stage, "open");
    inv_status status = inv_coder_open(coder, model, size, check->error);
    free(model);
    return status;
}

/* The declared cost; INV_RANGE_IMPOSSIBLE if the codec cannot hold the block. */
static inv_status declared_cost(block_check *check, uint64_t *cost)
{
    const inv_codec *codec = &check->coder.codec;
    probe_note(check->stage, codec->gap_costs ? "gap_costs" : "range_cost");
    if (!codec->gap_costs) {
        *cost = codec->range_cost ? codec->range_cost(&check->block) : 0;
        return INV_OK;
    }
    INV_TRY(guarded_reset(check->values, check->block.count * sizeof(uint32_t), 0, check->error));
    uint32_t *bits = check->values->data;
    codec->gap_costs(&check->block, check->gaps->data, bits);
    *cost = inv_sum_gaps(bits, check->block.count);
    inv_block one = {
        .setup = check->block.setup, .count = 1, .list_length = check->block.list_length};
    for (size_t i = 0; i < check->block.count; i++) {
        uint32_t alone = 0;
        codec->gap_costs(&one, (const uint32_t *)check->gaps->data + i, &alone);
        if (alone != bits[i])
            return INV_FAIL(
                check->error,
                "gap %zu costs %u bits here and %u alone, so the codec is not point-wise", i,
                bits[i], alone);
        if (alone == INV_GAP_IMPOSSIBLE)
            *cost = INV_RANGE_IMPOSSIBLE;
    }
    return INV_OK;
}

static inv_status check_encode(block_check *check, size_t bound, uint8_t fill)
{
    probe_note(check->stage, "encode, into exactly `bound` bytes");
    INV_TRY(guarded_reset(check->bytes, bound, fill, check->error));
    size_t size = check->coder.codec.encode(&check->block, check->gaps->data, check->bytes->data);
    if (size == INV_CODEC_FAILED)
        return block_check_explain(check);
    if (size > bound)
        return INV_FAIL(check->error, "it returned %zu bytes, past its bound of %zu", size, bound);
    if (!guarded_is_intact(check->bytes))
        return INV_FAIL(check->error, "it wrote outside its output");
    if (memcmp(check->gaps->data, check->given, check->input->count * sizeof(uint32_t)) != 0)
        return INV_FAIL(check->error, "it changed its input");
    if (!check->encoded.data)
        return inv_buffer_append(&check->encoded, check->bytes->data, size, check->error);
    if (size != check->encoded.size || memcmp(check->bytes->data, check->encoded.data, size) != 0)
        return INV_FAIL(
            check->error,
            fill ? "its bytes depend on what the buffer held before, or on an earlier call"
                 : "its bytes differ from those of the scalar level");
    return INV_OK;
}

/* Room for a block's header, its padding and its samples. */
static inv_status check_cost(block_check *check, uint64_t cost)
{
    probe_note(check->stage, "the declared cost");
    uint64_t bits = 8 * check->encoded.size;
    if (inv_has_cost(&check->coder.codec) &&
        INV_MAX(bits, cost) - INV_MIN(bits, cost) > 64 + cost / 16)
        return INV_FAIL(check->error, "it declares %llu bits and writes %llu",
                        (unsigned long long)cost, (unsigned long long)bits);
    return INV_OK;
}

/* Lays the encoded block out with `following` bytes of other data, and `margin` more to read. */
static inv_status lay_out(block_check *check, size_t following, size_t margin, uint8_t fill)
{
    size_t size = check->encoded.size;
    INV_TRY(guarded_reset(check->bytes, size + following + margin, fill, check->error));
    check->block.data = memcpy(check->bytes->data, check->encoded.data, size);
    check->block.size = size + (check->coder.codec.flags & INV_CODEC_EXACT_SIZE ? 0 : following);
    bool known = check->coder.needs_universe || following == 0;
    check->block.universe = known ? probe_universe(check->input) : 0;
    return INV_OK;
}

static inv_status check_decoder(block_check *check, const char *doing,
                                size_t (*decoder)(const inv_block *, uint32_t *),
                                const uint32_t *expected)
{
    INV_TRY(block_check_room(check, doing, check->block.count));
    size_t size = decoder(&check->block, check->values->data);
    if (size == INV_CODEC_FAILED)
        return block_check_explain(check);
    INV_TRY(block_check_values(check, expected, 0, check->block.count));
    if (size != check->encoded.size)
        return INV_FAIL(check->error, "it returned %zu bytes, and encode %zu", size,
                        check->encoded.size);
    return INV_OK;
}

static inv_status check_decoders(block_check *check, size_t following, uint8_t fill)
{
    const inv_codec *codec = &check->coder.codec;
    INV_TRY(lay_out(check, following, codec->over_read, fill));
    INV_TRY(check_decoder(check, "decode, with only the room that the codec declares",
                          codec->decode, check->given));
    if (codec->decode_docids && check->input->stream == INV_STREAM_DOCS)
        INV_TRY(check_decoder(check, "decode_docids, with only the room that the codec declares",
                              codec->decode_docids, check->docids));
    return following == 0 ? block_check_fast_paths(check) : INV_OK;
}

static inv_status decode_damaged(block_check *check, const char *doing,
                                 size_t (*decoder)(const inv_block *, uint32_t *),
                                 uint8_t following)
{
    INV_TRY(block_check_room(check, doing, check->block.count));
    struct probe_damage *damage = &check->stage->damage;
    size_t shown = INV_MIN(check->encoded.size, (size_t)PROBE_DAMAGE_SHOWN);
    *damage = (struct probe_damage){true, following, .size = check->encoded.size};
    memcpy(damage->encoded, check->encoded.data, shown);
    memcpy(damage->damaged, check->block.data, shown);
    decoder(&check->block, check->values->data);
    return block_check_values(check, NULL, 0, 0);
}

/* Any values may come out, but the decoder must come back. */
static inv_status check_damage(block_check *check)
{
    const inv_codec *codec = &check->coder.codec;
    uint8_t fill = inv_random_below(&check->random, 2) ? 0xFF : 0;
    INV_TRY(lay_out(check, 0, INV_READ_MARGIN, fill));
    uint8_t *bytes = check->bytes->data;
    uint32_t size = (uint32_t)check->encoded.size;
    for (uint32_t hits = 1 + inv_random_below(&check->random, 4); hits > 0 && size > 0; hits--)
        bytes[inv_random_below(&check->random, hits % 2 ? size : INV_MIN(size, 2U))] =
            (uint8_t)inv_random_next(&check->random);
    if (inv_random_below(&check->random, 4) == 0)
        memset(bytes + size / 3, fill, size - size / 3);
    INV_TRY(decode_damaged(check, "decode, on damaged bytes", codec->decode, fill));
    if (codec->decode_docids && check->input->stream == INV_STREAM_DOCS)
        INV_TRY(
            decode_damaged(check, "decode_docids, on damaged bytes", codec->decode_docids, fill));
    return INV_OK;
}

static inv_status check_level(block_check *check, const inv_codec *codec)
{
    INV_TRY(open_coder(check, codec));
    uint64_t cost = 0;
    INV_TRY(declared_cost(check, &cost));
    probe_note(check->stage, "bound");
    size_t bound =
        cost == INV_RANGE_IMPOSSIBLE ? SIZE_MAX : check->coder.codec.bound(&check->block);
    if (bound <= LARGEST_BOUND) {
        INV_TRY(check_encode(check, bound, 0));
        INV_TRY(check_encode(check, bound, 0xAA));
        INV_TRY(check_decoders(check, 0, 0xFF));
        if (check->input->kind == PROBE_THREADS)
            INV_TRY(threads_check_codec(check));
        INV_TRY(check_decoders(check, 1 + inv_random_below(&check->random, 40),
                               inv_random_below(&check->random, 2) ? 0xFF : 0));
        INV_TRY(check_cost(check, cost));
        if (!(codec->flags & INV_CODEC_TRUSTS_BYTES))
            INV_TRY(check_damage(check));
    }
    probe_note(check->stage, "close");
    inv_coder_close(&check->coder);
    return INV_OK;
}

static inv_status check_levels(block_check *check, const inv_codec *codec)
{
    const probe *input = check->input;
    INV_TRY(guarded_reset(check->gaps, input->count * sizeof(uint32_t), 0, check->error));
    for (uint32_t i = 0, docid = input->base - 1; i < input->count; i++) {
        check->given[i] = input->gaps[i] - inv_needs_bias(codec);
        check->docids[i] = docid += input->gaps[i];
    }
    memcpy(check->gaps->data, check->given, input->count * sizeof(uint32_t));
    for (inv_isa isa = INV_ISA_SCALAR; inv_isa_name(isa); isa++) {
        if (isa > INV_ISA_SCALAR && (!codec->specialize || !inv_isa_supported(isa) ||
                                     inv_isa_known(isa, codec->newest_isa) != isa))
            continue;
        check->stage->isa = isa;
        INV_TRY(check_level(check, codec));
    }
    return INV_OK;
}

inv_status probe_block(const inv_codec *codec, const probe *input, probe_buffers *buffers,
                       probe_stage *stage, inv_error *error)
{
    buffers->gaps.alignment = buffers->bytes.alignment = buffers->values.alignment =
        codec->alignment;
    block_check check = {.input = input,
                         .stage = stage,
                         .error = error,
                         .gaps = &buffers->gaps,
                         .bytes = &buffers->bytes,
                         .values = &buffers->values,
                         .random = {probe_universe(input)}};
    inv_status status = check_levels(&check, codec);
    inv_buffer_free(&check.encoded);
    return status;
}
