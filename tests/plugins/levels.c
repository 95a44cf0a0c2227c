/* Plugins that say which vector level they were given: two that know AVX-512 and two that do not.
 */
#include <invbench/plugin.h>
#include <stdio.h>
#include <string.h>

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

static void specialize(inv_codec *copy, inv_isa isa)
{
    fprintf(stderr, "%s is given level %d\n", copy->plugin.name, isa);
}

static uint32_t partition(const inv_partition_job *job, inv_partition *out)
{
    fprintf(stderr, "a partitioner is given level %d\n", job->isa);
    out[0] = (inv_partition){job->count, 0};
    return 1;
}

#define HOOKS .bound = bound, .encode = encode, .decode = decode, .specialize = specialize

static const inv_codec codecs[] = {
    {INV_CODEC("older", "for tests"), HOOKS},
    {INV_CODEC("newer", "for tests"), HOOKS, .newest_isa = INV_ISA_AVX512},
};

static const inv_partitioner partitioners[] = {
    {INV_PARTITIONER("older", "for tests"), .partition = partition},
    {INV_PARTITIONER("newer", "for tests"), .partition = partition, .newest_isa = INV_ISA_AVX512},
};

INV_EXPORT_PLUGINS(&codecs[0].plugin, &codecs[1].plugin, &partitioners[0].plugin,
                   &partitioners[1].plugin);
