/* Plugins that each have one fault, beside a sound codec: gaps as 32-bit words. */
#include <invbench/plugin.h>
#include <signal.h>
#include <string.h>
#include <unistd.h>

static size_t bound(const inv_block *block)
{
    return block->count * sizeof(uint32_t);
}

static size_t encode(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    memcpy(out, gaps, bound(block));
    return bound(block);
}

static size_t decode(const inv_block *block, uint32_t *gaps)
{
    memcpy(gaps, block->data, bound(block));
    return bound(block);
}

/* Keeps a sanitizer from reporting what the test expects. */
static size_t bound_quietly(const inv_block *block)
{
    signal(SIGSEGV, SIG_DFL);
    return bound(block);
}

static size_t encode_past_bound(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    if (block->count >= 5)
        out[bound(block)] = 0;
    return encode(block, gaps, out);
}

static size_t encode_with_unset_byte(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    uint8_t before = out[3];
    size_t size = encode(block, gaps, out);
    out[3] |= gaps[0] == 1 ? before : 0;
    return size;
}

static size_t decode_past_input(const inv_block *block, uint32_t *gaps)
{
    gaps[0] = *(const volatile uint8_t *)(block->data + bound(block));
    return decode(block, gaps);
}

/* Only one frequency is wrong, so that the index's own check cannot see it. */
static size_t decode_wrongly(const inv_block *block, uint32_t *gaps)
{
    size_t size = decode(block, gaps);
    if (block->setup->stream == INV_STREAM_FREQS && block->count >= 3 && gaps[2] >= 5)
        gaps[2]--;
    return size;
}

static size_t decode_and_crash(const inv_block *block, uint32_t *gaps)
{
    signal(SIGSEGV, SIG_DFL);
    if (block->count >= 7)
        raise(SIGSEGV);
    return decode(block, gaps);
}

static size_t decode_for_ever(const inv_block *block, uint32_t *gaps)
{
    while (block->count > 0)
        pause();
    return decode(block, gaps);
}

static void understated_costs(const inv_block *block, const uint32_t *gaps, uint32_t *bits)
{
    (void)gaps;
    for (size_t i = 0; i < block->count; i++)
        bits[i] = 8;
}

static size_t keep_all(const inv_block *block, const uint32_t *candidates, size_t count,
                       uint32_t *kept)
{
    (void)block;
    memmove(kept, candidates, count * sizeof *kept);
    return count;
}

static const uint32_t *drop_all(const inv_block *block, const uint32_t *candidates, uint32_t **kept)
{
    (void)kept;
    while (*candidates - block->base < block->universe)
        candidates++;
    return candidates;
}

static uint32_t stop_short(const inv_partition_job *job, inv_partition *out)
{
    out[0] = (inv_partition){job->count < 9 ? job->count : 8, 0};
    return 1;
}

#define CODEC(name, bounder, encoder, decoder)                                                     \
    INV_CODEC(name, "for tests"), .bound = (bounder), .encode = (encoder), .decode = (decoder)

static const inv_codec codecs[] = {
    {CODEC("sound", bound, encode, decode)},
    {CODEC("overruns", bound_quietly, encode_past_bound, decode)},
    {CODEC("overreads", bound_quietly, encode, decode_past_input)},
    {CODEC("unset", bound, encode_with_unset_byte, decode)},
    {CODEC("wrong", bound, encode, decode_wrongly)},
    {CODEC("crashes", bound, encode, decode_and_crash)},
    {CODEC("hangs", bound, encode, decode_for_ever)},
    {CODEC("understates", bound, encode, decode), .gap_costs = understated_costs},
    {CODEC("keeps-all", bound, encode, decode), .filter = keep_all},
    {CODEC("drops-all", bound, encode, decode), .sieve = drop_all},
};

static const inv_partitioner stops_short = {INV_PARTITIONER("stops-short", "for tests"),
                                            .partition = stop_short};

INV_EXPORT_PLUGINS(&codecs[0].plugin, &codecs[1].plugin, &codecs[2].plugin, &codecs[3].plugin,
                   &codecs[4].plugin, &codecs[5].plugin, &codecs[6].plugin, &codecs[7].plugin,
                   &codecs[8].plugin, &codecs[9].plugin, &stops_short.plugin);
