/* Plugins whose hooks go through a scratch buffer: a shared one, one for each thread, or one behind
 * a lock. A codec writes its gaps as 32-bit words. */
#include <invbench/plugin.h>
#include <pthread.h>
#include <stdlib.h>

typedef volatile uint8_t scratch[INV_MAX_BLOCK * sizeof(uint32_t)];

static scratch shared;
static _Thread_local scratch own;
static pthread_mutex_t lock = PTHREAD_MUTEX_INITIALIZER;

static size_t bound(const inv_block *block)
{
    return block->count * sizeof(uint32_t);
}

static size_t copy(const inv_block *block, const void *from, scratch through, void *to)
{
    for (size_t i = 0; i < bound(block); i++)
        through[i] = ((const uint8_t *)from)[i];
    for (size_t i = 0; i < bound(block); i++)
        ((uint8_t *)to)[i] = through[i];
    return bound(block);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return copy(block, gaps, own, out);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    return copy(block, block->data, own, gaps);
}

static size_t encode_shared(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    return copy(block, gaps, shared, out);
}

static size_t encode_locked(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    pthread_mutex_lock(&lock);
    size_t size = encode_shared(block, gaps, out);
    pthread_mutex_unlock(&lock);
    return size;
}

static size_t decode_in_state(const inv_block *block, uint32_t *gaps)
{
    return copy(block, block->data, (uint8_t *)block->setup->state, gaps);
}

static inv_status open_state(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                             void **state, inv_error *error)
{
    (void)setup, (void)model, (void)size, (void)error;
    *state = malloc(sizeof(scratch));
    return *state ? INV_OK : INV_ERROR_MEMORY;
}

/* Cuts where small gaps give way to large ones, or large to small. */
static uint32_t partition_shared(const inv_partition_job *job, inv_partition *out)
{
    for (uint32_t i = 0; i < job->count; i++)
        shared[i] = job->gaps[i] > 2;
    uint32_t count = 0;
    for (uint32_t end = 1; end <= job->count; end++)
        if (end == job->count || shared[end] != shared[end - 1])
            out[count++] = (inv_partition){end, 0};
    return count;
}

#define CODEC(name, encoder, decoder)                                                              \
    INV_CODEC(name, "for tests"), .bound = bound, .encode = (encoder), .decode = (decoder),        \
                                  .max_block = 32

static const inv_codec codecs[] = {
    {CODEC("per-thread", encode, decode)},
    {CODEC("locked", encode_locked, decode)},
    {CODEC("static", encode_shared, decode)},
    {CODEC("in-state", encode, decode_in_state), .open = open_state, .close = free},
};

static const inv_partitioner cuts = {INV_PARTITIONER("static-cuts", "for tests"),
                                     .partition = partition_shared};

INV_EXPORT_PLUGINS(&codecs[0].plugin, &codecs[1].plugin, &codecs[2].plugin, &codecs[3].plugin,
                   &cuts.plugin);
