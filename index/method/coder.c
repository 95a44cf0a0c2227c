/* Specializes, opens and closes codecs. */
#include "index/method/coder.h"

#include "base/error.h"
#include "base/level.h"
#include "index/method/needs.h"
#include "index/method/options.h"
#include "index/method/registry.h"
#include "index/method/traced_hooks.h"

inv_status inv_coder_init(inv_coder *coder, const inv_codec *codec, const inv_method *method,
                          inv_stream stream, uint32_t documents, inv_isa isa, inv_error *error)
{
    uint32_t flag = stream == INV_STREAM_DOCS ? INV_CODEC_DOCS_UNIVERSE : INV_CODEC_FREQS_UNIVERSE;
    *coder =
        (inv_coder){.codec = *codec,
                    .setup = {.stream = stream, .documents = documents, .options = coder->options},
                    .needs_universe = (codec->flags & flag) != 0,
                    .isa = isa};
    if (codec->specialize)
        codec->specialize(&coder->codec, inv_isa_known(isa, codec->newest_isa));
    inv_needs_serve(coder);
    return inv_options_resolve(codec->plugin.options, method->settings, method->setting_count,
                               coder->options, error);
}

inv_status inv_coder_open(inv_coder *coder, const uint8_t *model, size_t size, inv_error *error)
{
    if (!coder->codec.open)
        return INV_OK;
    void *state = NULL;
    inv_error_set(error, "it cannot be opened");
    inv_trace_enter(coder->trace, &coder->codec.plugin, INV_HOOK_OPEN);
    inv_status status =
        coder->codec.open(&coder->setup, model ? model : (const uint8_t *)"", size, &state, error);
    inv_trace_leave(coder->trace);
    if (status != INV_OK)
        inv_error_prefix(error, "codec \"%s\"", coder->codec.plugin.name);
    coder->opened = status == INV_OK;
    coder->setup.state = state;
    return status;
}

void inv_coder_close(inv_coder *coder)
{
    if (!coder->opened)
        return;
    inv_trace_enter(coder->trace, &coder->codec.plugin, INV_HOOK_CLOSE);
    coder->codec.close((void *)coder->setup.state);
    inv_trace_leave(coder->trace);
    coder->opened = false;
}

static inv_status add_coders(inv_coders *coders, const inv_registry *registry,
                             const inv_method *method, const char *name, uint32_t documents,
                             inv_isa isa, inv_error *error)
{
    const inv_codec *codec = (const inv_codec *)inv_registry_find(registry, INV_PLUGIN_CODEC, name);
    if (!codec)
        return INV_FAIL(error, "it needs the codec \"%s\"; load the plugin that has it", name);
    for (inv_stream stream = INV_STREAM_DOCS; stream <= INV_STREAM_FREQS; stream++) {
        inv_coder *coder = &coders->of[stream][coders->count];
        inv_trace_enter(coders->trace, &codec->plugin, INV_HOOK_SPECIALIZE);
        inv_status status = inv_coder_init(coder, codec, method, stream, documents, isa, error);
        inv_trace_leave(coders->trace);
        INV_TRY(status);
        if (coders->trace && inv_registry_file(registry, &codec->plugin))
            inv_trace_hooks(coder, coders->trace);
    }
    coders->count++;
    return INV_OK;
}

inv_status inv_coders_init(inv_coders *coders, const inv_registry *registry,
                           const inv_method *method, uint32_t documents, inv_isa *isa,
                           inv_error *error)
{
    const char *level = inv_isa_name(*isa);
    INV_TRY(inv_isa_parse(level ? level : "?", isa, error));
    coders->trace = inv_registry_trace(registry);
    for (size_t i = 0; i < INV_MAX_CODECS && method->codecs[i]; i++)
        INV_TRY(add_coders(coders, registry, method, method->codecs[i], documents, *isa, error));
    if (method->tail)
        INV_TRY(add_coders(coders, registry, method, method->tail, documents, *isa, error));
    return INV_OK;
}

void inv_coders_untrace(inv_coders *coders)
{
    for (size_t i = 0; i < 2 * coders->count; i++) {
        inv_coder *coder = &coders->of[i % 2][i / 2];
        if (coder->trace)
            coder->codec = coder->untraced;
        coder->trace = NULL;
    }
    coders->trace = NULL;
}

void inv_coders_close(inv_coders *coders)
{
    for (size_t i = 0; i < coders->count; i++) {
        inv_coder_close(&coders->of[INV_STREAM_DOCS][i]);
        inv_coder_close(&coders->of[INV_STREAM_FREQS][i]);
    }
}
