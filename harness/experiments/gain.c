/* Asks the codecs themselves for their costs, so the function is the one that partitioners see. */
#include "harness/experiments/gain.h"

#include <stdlib.h>
#include <string.h>

typedef struct pricing {
    const inv_registry *registry;
    const gain_stretch *stretch;
    arena *memory;
    inv_setting settings[INV_MAX_SETTINGS];
    size_t setting_count;
    uint32_t *gaps;
    uint32_t *bits[2];
} pricing;

uint64_t gain_universe(const inv_list *list, inv_stream stream, uint32_t first, uint32_t end)
{
    if (stream == INV_STREAM_DOCS)
        return (uint64_t)list->docids[end - 1] + 1 - (first ? list->docids[first - 1] + 1ULL : 0);
    uint64_t sum = 0;
    for (uint32_t i = first; i < end; i++)
        sum += list->freqs[i];
    return sum;
}

static double setting(const pricing *work, const char *name, double otherwise)
{
    for (size_t i = work->setting_count; i > 0; i--)
        if (strcmp(work->settings[i - 1].name, name) == 0)
            return work->settings[i - 1].value;
    return otherwise;
}

/* False if the codec has no cost for some gap, or needs a model first. */
static bool price(const pricing *work, const char *name, uint32_t *bits)
{
    const inv_codec *codec =
        (const inv_codec *)inv_registry_find(work->registry, INV_PLUGIN_CODEC, name);
    if (!codec || !codec->gap_costs || codec->train_begin)
        return false;
    double options[INV_MAX_OPTIONS] = {0};
    for (size_t i = 0; codec->plugin.options && codec->plugin.options[i].name; i++)
        options[i] = setting(work, codec->plugin.options[i].name, codec->plugin.options[i].initial);
    const gain_stretch *stretch = work->stretch;
    inv_codec_setup setup = {stretch->stream, stretch->documents, options, NULL};
    void *state = NULL;
    inv_error ignored;
    if (codec->open && codec->open(&setup, (const uint8_t *)"", 0, &state, &ignored) != INV_OK)
        return false;
    setup.state = state;
    inv_block block = {&setup, .count = stretch->count, .list_length = stretch->list->length};
    codec->gap_costs(&block, work->gaps, bits);
    if (codec->open)
        codec->close(state);
    for (uint32_t i = 0; i < stretch->count; i++)
        if (bits[i] == INV_GAP_IMPOSSIBLE && work->gaps[i] != UINT32_MAX)
            return false;
    return true;
}

static bool price_pair(const pricing *work, const char *code, const char *rival, results_gain *gain)
{
    if (!price(work, code, work->bits[0]) || !price(work, rival, work->bits[1]))
        return false;
    gain->code = code;
    gain->rival = rival;
    double sum = 0;
    for (uint32_t i = 0; i < work->stretch->count; i++) {
        sum += (double)work->bits[0][i] - (double)work->bits[1][i];
        *APPEND(work->memory, gain->bits.at, gain->bits.count) = sum;
    }
    return true;
}

static void add_partitions(const gain_stretch *stretch, results_gain *gain, arena *memory)
{
    for (size_t i = 0; i < stretch->partition_count; i++) {
        const inv_planned_partition *partition = &stretch->partitions[i];
        if (partition->end <= stretch->first)
            continue;
        *APPEND(memory, gain->partitions, gain->partition_count) =
            (struct results_partition){NULL, partition->codec, partition->end};
        if (partition->end >= stretch->first + stretch->count)
            break;
    }
}

inv_status gain_describe(const inv_registry *registry, const inv_method *method,
                         const gain_stretch *stretch, results_gain *gain, arena *memory,
                         inv_error *error)
{
    pricing work = {.registry = registry, .stretch = stretch, .memory = memory};
    INV_TRY(inv_method_check(registry, method, work.settings, &work.setting_count, error));
    work.gaps = allocate(3 * ((size_t)stretch->count + INV_SLACK), sizeof *work.gaps);
    work.bits[0] = work.gaps + stretch->count + INV_SLACK;
    work.bits[1] = work.bits[0] + stretch->count + INV_SLACK;
    for (uint32_t i = 0, at = stretch->first; i < stretch->count; i++, at++)
        work.gaps[i] = (uint32_t)gain_universe(stretch->list, stretch->stream, at, at + 1);

    *gain = (results_gain){.method = method->name,
                           .term = stretch->term,
                           .length = stretch->list->length,
                           .first = stretch->first,
                           .fixed_cost = setting(&work, "fixed_cost", 0)};
    add_partitions(stretch, gain, memory);
    bool two = method->codecs[1] && !method->codecs[2];
    bool priced = (two && price_pair(&work, method->codecs[0], method->codecs[1], gain)) ||
                  price_pair(&work, "vbyte", "bitmap", gain);
    free(work.gaps);
    return priced ? INV_OK
                  : INV_FAIL(error, "term %u: vbyte and bitmap give no cost for its gaps",
                             stretch->term);
}
