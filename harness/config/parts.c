/* Finds a method's plugins in its registry. */
#include "harness/config/parts.h"

#include "base/bits.h"
#include "base/level.h"

/* Codec `number`; the tail is number INV_MAX_CODECS. NULL if there is none. */
static const inv_codec *codec_at(const method *self, size_t number)
{
    const char *name = number < INV_MAX_CODECS ? self->parts.codecs[number] : self->parts.tail;
    return name ? (const inv_codec *)inv_registry_find(self->registry, INV_PLUGIN_CODEC, name)
                : NULL;
}

bool method_uses(const method *self, const inv_plugin *plugin)
{
    if (plugin->kind == INV_PLUGIN_ENGINE)
        return plugin == &self->engine->plugin;
    if (plugin->kind == INV_PLUGIN_PARTITIONER)
        return wording_is(self->parts.partitioner, plugin->name);
    for (size_t i = 0; i <= INV_MAX_CODECS; i++)
        if (codec_at(self, i) == (const inv_codec *)plugin)
            return true;
    return false;
}

bool method_trusts_bytes(const method *self)
{
    for (size_t i = 0; i <= INV_MAX_CODECS; i++)
        if (codec_at(self, i) && (codec_at(self, i)->flags & INV_CODEC_TRUSTS_BYTES))
            return true;
    return false;
}

inv_status method_fit_blocks(method *self, inv_error *error)
{
    enum { USUAL_BLOCK = 128 };
    uint32_t multiple = codec_at(self, 0) ? codec_at(self, 0)->block_multiple : 0;
    if (multiple <= 1 || USUAL_BLOCK % multiple == 0 ||
        !wording_is(self->parts.partitioner, "uniform"))
        return INV_OK;
    uint32_t size = (USUAL_BLOCK + multiple - 1) / multiple * multiple;
    return method_set(self, "block_size", size, error);
}

inv_status method_build_around(method *self, const inv_plugin *plugin, inv_error *error)
{
    static const char *const point_wise[INV_MAX_CODECS] = {"vbyte", "bitmap", "gamma",    "delta",
                                                           "run",   "golomb", "varint-gb"};
    /* A partitioner that asks for no costs cannot learn that a codec is unable to hold a gap. */
    static const char *const for_any_gap[INV_MAX_CODECS] = {
        "vbyte", "gamma", "delta", "varint-gb", "stream-vbyte", "simple16", "simple8b"};
    if (plugin->kind == INV_PLUGIN_ENGINE)
        return method_use_engine(self, plugin->name, error);
    if (plugin->kind == INV_PLUGIN_CODEC) {
        self->parts.codecs[0] = plugin->name;
        self->parts.codecs[1] = ((const inv_codec *)plugin)->flags & INV_CODEC_RUN ? "vbyte" : NULL;
        return INV_OK;
    }
    const inv_partitioner *cutter = (const inv_partitioner *)plugin;
    uint32_t count = cutter->codec_count;
    bool blind = count > 0 && cutter->needs == INV_NEEDS_NO_COSTS;
    for (size_t i = 0; i < INV_MIN(count ? count : 2, INV_MAX_CODECS); i++)
        self->parts.codecs[i] = blind ? for_any_gap[i] : point_wise[i];
    self->parts.partitioner = plugin->name;
    return INV_OK;
}

static void describe_needs(const inv_codec *codec, arena *memory, texts *needs)
{
    if (codec->alignment > 1)
        wording_remark(memory, needs, "%u-byte alignment", codec->alignment);
    if (codec->block_multiple > 1)
        wording_remark(memory, needs, "multiples of %u values", codec->block_multiple);
    if (codec->flags & INV_CODEC_EXACT_SIZE)
        wording_remark(memory, needs, "exact sizes");
    if (codec->flags & INV_CODEC_FROM_ZERO)
        wording_remark(memory, needs, "values from 0");
    if (codec->largest_value)
        wording_remark(memory, needs, "no value above %u", codec->largest_value);
    if (codec->flags & INV_CODEC_TRUSTS_BYTES)
        wording_remark(memory, needs, "undamaged bytes");
}

/* Of several codecs that describe themselves, the first names the level, and the first with a
 * library names that. */
void method_describe_codecs(const method *self, results *run, results_method *described)
{
    bool has_level = false;
    for (size_t i = 0; i <= INV_MAX_CODECS; i++) {
        const inv_codec *codec = codec_at(self, i);
        if (codec)
            describe_needs(codec, &run->memory, &described->needs);
        if (!codec || !codec->describe)
            continue;
        inv_facts facts = {0};
        codec->describe(inv_isa_known(self->isa, codec->newest_isa), &facts);
        if (!has_level && i < INV_MAX_CODECS)
            described->isa = facts.isa;
        has_level = true;
        if (!described->library.name && facts.library)
            described->library = (struct results_library){NULL, facts.library, facts.version};
    }
}
