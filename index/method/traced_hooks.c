/* Each of these stands before the hook of its name, so that no caller has to know of traces. A
 * partitioner calls some of them, so each leaves the trace as it found it. */
#include "index/method/traced_hooks.h"

/* Evaluates `statement`, in which `hooks` are the codec's. */
#define TRACED(setup, values, hook, statement)                                                     \
    do {                                                                                           \
        const inv_coder *coder = inv_coder_of(setup);                                              \
        const inv_codec *hooks = &coder->untraced;                                                 \
        inv_call outer = coder->trace->call;                                                       \
        coder->trace->call = (inv_call){hooks->plugin.name, INV_PLUGIN_CODEC, INV_HOOK_##hook,     \
                                        (setup)->stream, values};                                  \
        statement;                                                                                 \
        coder->trace->call = outer;                                                                \
    } while (0)

/* Defines a hook that takes `block` and gives a result. */
#define TRACED_HOOK(type, name, hook, parameters, arguments)                                       \
    static type name parameters                                                                    \
    {                                                                                              \
        type result;                                                                               \
        TRACED(block->setup, block->count, hook, result = hooks->name arguments);                  \
        return result;                                                                             \
    }

// clang-format off
TRACED_HOOK(size_t, bound, BOUND, (const inv_block *block), (block))
TRACED_HOOK(uint64_t, range_cost, RANGE_COST, (const inv_block *block), (block))
TRACED_HOOK(size_t, encode, ENCODE,
            (const inv_block *block, const uint32_t *gaps, uint8_t *out), (block, gaps, out))
TRACED_HOOK(size_t, decode, DECODE, (const inv_block *block, uint32_t *gaps), (block, gaps))
TRACED_HOOK(size_t, filter, FILTER,
            (const inv_block *block, const uint32_t *candidates, size_t count, uint32_t *kept),
            (block, candidates, count, kept))
TRACED_HOOK(const uint32_t *, sieve, SIEVE,
            (const inv_block *block, const uint32_t *candidates, uint32_t **kept),
            (block, candidates, kept))
TRACED_HOOK(uint32_t, seek, SEEK,
            (const inv_block *block, inv_place *place, uint32_t target, uint32_t *out, uint32_t want),
            (block, place, target, out, want))
TRACED_HOOK(uint32_t, read, READ,
            (const inv_block *block, inv_place *place, uint32_t first, uint32_t *out, uint32_t want),
            (block, place, first, out, want))
// clang-format on

/* The host's own `decode_docids`, for INV_CODEC_FROM_ZERO, calls the plugin's `decode`. */
static size_t decode_docids(const inv_block *block, uint32_t *docids)
{
    size_t size;
    if (inv_coder_of(block->setup)->own.decode_docids)
        TRACED(block->setup, block->count, DECODE_DOCIDS,
               size = hooks->decode_docids(block, docids));
    else
        TRACED(block->setup, block->count, DECODE, size = hooks->decode_docids(block, docids));
    return size;
}

static void gap_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    TRACED(block->setup, block->count, GAP_COSTS, hooks->gap_costs(block, gaps, bits));
}

static inv_status train_begin(const inv_codec_setup *setup, void **trainer, inv_error *error)
{
    inv_status status;
    TRACED(setup, 0, TRAIN_BEGIN, status = hooks->train_begin(setup, trainer, error));
    return status;
}

static void train_add(void *trainer, const inv_block *block, const uint32_t *gaps)
{
    TRACED(block->setup, block->count, TRAIN_ADD, hooks->train_add(trainer, block, gaps));
}

#define REPLACE(name) codec->name = codec->name ? (name) : NULL

void inv_trace_hooks(inv_coder *coder, inv_trace *trace)
{
    inv_codec *codec = &coder->codec;
    coder->trace = trace;
    coder->untraced = *codec;
    REPLACE(bound);
    REPLACE(encode);
    REPLACE(decode);
    REPLACE(decode_docids);
    REPLACE(gap_costs);
    REPLACE(range_cost);
    REPLACE(filter);
    REPLACE(sieve);
    REPLACE(seek);
    REPLACE(read);
    REPLACE(train_begin);
    REPLACE(train_add);
}
