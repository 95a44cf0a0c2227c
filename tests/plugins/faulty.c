/* Plugins that each have one fault, beside a sound codec: gaps as 32-bit words. */
#include <invbench/plugin.h>
#include <signal.h>
#include <stdio.h>
#include <stdlib.h>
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

/* It starts with a byte that it relies on. */
static size_t bound_marked(const inv_block *block)
{
    return 1 + bound_quietly(block);
}

static size_t encode_marked(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    *out = 0xAB;
    return 1 + encode(block, gaps, out + 1);
}

static size_t decode_marked(const inv_block *block, uint32_t *gaps)
{
    if (*block->data != 0xAB)
        raise(SIGSEGV);
    memcpy(gaps, block->data + 1, bound(block));
    return 1 + bound(block);
}

static size_t encode_and_abort(const inv_block *block, const uint32_t *gaps, uint8_t *out)
{
    if (block->list_length == 3)
        abort();
    return encode(block, gaps, out);
}

static size_t filter_and_abort(const inv_block *block, const uint32_t *candidates, size_t count,
                               uint32_t *kept)
{
    (void)block, (void)candidates, (void)count, (void)kept;
    abort();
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

static uint32_t partition_and_abort(const inv_partition_job *job, inv_partition *out)
{
    if (job->count == 3)
        abort();
    out[0] = (inv_partition){job->count, 0};
    return 1;
}

/* An engine that stores nothing, and cannot do even that for an empty list. */
static inv_status build_filled(const inv_engine_job *job, const inv_source *source,
                               inv_error *error)
{
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        inv_status status = source->read(source->self, term, &list, error);
        if (status != INV_OK)
            return status;
        if (list.length == 0)
            abort();
    }
    FILE *file = fopen(job->path, "w");
    return file && fclose(file) == 0 ? INV_OK : INV_ERROR_SYSTEM;
}

static inv_status open_nothing(const inv_engine_job *job, void **index, inv_error *error)
{
    (void)job, (void)error;
    *index = NULL;
    return INV_OK;
}

static void size_nothing(const void *index, inv_index_size *size)
{
    (void)index, (void)size;
}

static inv_status build_blindly(const inv_engine_job *job, const inv_source *source,
                                inv_error *error)
{
    inv_source none = *source;
    none.terms = 0;
    return build_filled(job, &none, error);
}

static size_t unite_and_abort(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                              uint32_t *docids)
{
    (void)index, (void)terms, (void)count, (void)mode, (void)docids;
    abort();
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
    {CODEC("fragile", bound_marked, encode_marked, decode_marked)},
    {CODEC("aborts", bound, encode_and_abort, decode)},
    {CODEC("aborts-filter", bound, encode, decode), .filter = filter_and_abort,
     .flags = INV_CODEC_DOCS_UNIVERSE},
};

static const inv_partitioner stops_short = {INV_PARTITIONER("stops-short", "for tests"),
                                            .partition = stop_short};
static const inv_partitioner aborts_cut = {INV_PARTITIONER("aborts-cut", "for tests"),
                                           .partition = partition_and_abort};

#define ENGINE(name, builder)                                                                      \
    INV_ENGINE(name, "for tests"), .build = (builder), .open = open_nothing, .close = free,        \
                                   .size = size_nothing

static const inv_engine engines[] = {
    {ENGINE("needs-postings", build_filled)},
    {ENGINE("declines-empty", build_filled), .no_empty_lists = true},
    {ENGINE("aborts-or", build_blindly), .unite = unite_and_abort},
};

INV_EXPORT_PLUGINS(&codecs[0].plugin, &codecs[1].plugin, &codecs[2].plugin, &codecs[3].plugin,
                   &codecs[4].plugin, &codecs[5].plugin, &codecs[6].plugin, &codecs[7].plugin,
                   &codecs[8].plugin, &codecs[9].plugin, &codecs[10].plugin, &codecs[11].plugin,
                   &codecs[12].plugin, &stops_short.plugin, &aborts_cut.plugin, &engines[0].plugin,
                   &engines[1].plugin, &engines[2].plugin);
