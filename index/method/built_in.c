/* Each is compiled once for each vector level. The scalar copy is the plugin, and gets one hook
 * here that leads to the others. */
#include "index/method/built_in.h"

#include "base/error.h"
#include "codecs/codecs.h"
#include "partitioners/partitioners.h"

/* The hooks that work on blocks. Whoever copied the struct may have added some. */
static void take_hooks(inv_codec *copy, const inv_codec *level)
{
    copy->encode = level->encode;
    copy->decode = level->decode;
    copy->gap_costs = level->gap_costs ? level->gap_costs : copy->gap_costs;
    copy->range_cost = level->range_cost ? level->range_cost : copy->range_cost;
    copy->decode_docids = level->decode_docids ? level->decode_docids : copy->decode_docids;
    copy->filter = level->filter ? level->filter : copy->filter;
    copy->sieve = level->sieve && !copy->filter ? level->sieve : copy->sieve;
    copy->seek = level->seek ? level->seek : copy->seek;
    copy->read = level->read ? level->read : copy->read;
}

#define DISPATCH_CODEC(name)                                                                       \
    INV_LEVEL_TABLE(const inv_codec, inv_codec_##name);                                            \
    static void specialize_##name(inv_codec *copy, inv_isa isa)                                    \
    {                                                                                              \
        take_hooks(copy, inv_codec_##name##_at[isa]);                                              \
    }
INV_BUILT_IN_CODECS(DISPATCH_CODEC)

#define DISPATCH_PARTITIONER(name)                                                                 \
    INV_LEVEL_TABLE(const inv_partitioner, inv_partitioner_##name);                                \
    static uint32_t partition_##name(const inv_partition_job *job, inv_partition *out)             \
    {                                                                                              \
        inv_isa isa = job->isa == INV_ISA_AUTO ? INV_ISA_SCALAR : job->isa;                        \
        return inv_partitioner_##name##_at[isa]->partition(job, out);                              \
    }
INV_BUILT_IN_PARTITIONERS(DISPATCH_PARTITIONER)

#define LIST_CODEC(name) {&inv_codec_##name##_SCALAR, specialize_##name},
static const struct {
    const inv_codec *scalar;
    void (*specialize)(inv_codec *copy, inv_isa isa);
} codecs[] = {INV_BUILT_IN_CODECS(LIST_CODEC)};

#define LIST_PARTITIONER(name) {&inv_partitioner_##name##_SCALAR, partition_##name},
static const struct {
    const inv_partitioner *scalar;
    uint32_t (*partition)(const inv_partition_job *job, inv_partition *out);
} partitioners[] = {INV_BUILT_IN_PARTITIONERS(LIST_PARTITIONER)};

bool inv_built_in_at(size_t number, inv_any_plugin *plugin)
{
    if (number < INV_COUNT(codecs)) {
        plugin->codec = *codecs[number].scalar;
        plugin->codec.specialize = codecs[number].specialize;
        plugin->codec.newest_isa = INV_ISA_NEWEST;
        return true;
    }
    number -= INV_COUNT(codecs);
    if (number >= INV_COUNT(partitioners))
        return false;
    plugin->partitioner = *partitioners[number].scalar;
    plugin->partitioner.partition = partitioners[number].partition;
    plugin->partitioner.newest_isa = INV_ISA_NEWEST;
    return true;
}
