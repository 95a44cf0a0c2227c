/* Opens a method's codecs, after a training pass for those that need one. */
#include "index/write/encoding.h"

#include "base/error.h"
#include "partitioners/costs.h"
#include "partitioners/tuned/path.h"

#include <stdlib.h>

typedef struct trainers {
    bool begun[2][INV_MAX_CODECS + 1];
    void *of[2][INV_MAX_CODECS + 1];
} trainers;

static inv_status train_on(const trainers *all, inv_cutter *cutter, const inv_list *list,
                           inv_error *error)
{
    for (inv_stream stream = INV_STREAM_DOCS; stream <= inv_last_stream(cutter->encoding);
         stream++) {
        INV_TRY(inv_cutter_cut(cutter, list, stream, error));
        for (uint32_t i = 0; i < cutter->partition_count; i++) {
            const inv_partition *partition = &cutter->partitions[i];
            const inv_codec *codec = cutter->codecs[partition->codec];
            for (uint32_t at = inv_cutter_begin(cutter, i);
                 codec->train_add && at < partition->end;) {
                inv_block block = inv_cutter_block(cutter, partition, at);
                codec->train_add(all->of[stream][partition->codec], &block, cutter->job.gaps + at);
                at += block.count;
            }
        }
    }
    return INV_OK;
}

static inv_status read_all(const trainers *all, const inv_encoding *encoding,
                           const inv_source *source, inv_error *error)
{
    inv_cutter cutter = {.encoding = encoding};
    inv_status status = INV_OK;
    for (uint32_t term = 0; term < source->terms && status == INV_OK; term++) {
        inv_list list = {0};
        status = source->read(source->self, term, &list, error);
        if (status != INV_OK || list.length == 0)
            continue;
        status = train_on(all, &cutter, &list, error);
        if (status != INV_OK)
            inv_error_prefix(error, "term %u", term);
    }
    inv_cutter_free(&cutter);
    return status;
}

/* Codecs that need no training are opened first, since a partitioner may ask them for costs. */
static inv_status begin_and_train(trainers *all, inv_encoding *encoding, const inv_source *source,
                                  inv_error *error)
{
    bool any = false;
    for (inv_stream stream = INV_STREAM_DOCS; stream <= inv_last_stream(encoding); stream++) {
        for (size_t i = 0; i < encoding->coders.count; i++) {
            inv_coder *coder = &encoding->coders.of[stream][i];
            if (!coder->codec.train_begin) {
                INV_TRY(inv_coder_open(coder, NULL, 0, error));
                continue;
            }
            inv_error_set(error, "codec \"%s\" cannot be trained", coder->codec.plugin.name);
            INV_TRY(coder->codec.train_begin(&coder->setup, &all->of[stream][i], error));
            any = all->begun[stream][i] = true;
        }
    }
    return any ? read_all(all, encoding, source, error) : INV_OK;
}

static inv_status open_coders(inv_encoding *encoding, const inv_source *source, inv_error *error)
{
    trainers all = {0};
    inv_status status = begin_and_train(&all, encoding, source, error);
    for (inv_stream stream = INV_STREAM_DOCS; stream <= INV_STREAM_FREQS; stream++) {
        for (size_t i = 0; i < encoding->coders.count; i++) {
            inv_coder *coder = &encoding->coders.of[stream][i];
            if (!all.begun[stream][i])
                continue;
            if (status != INV_OK) {
                coder->codec.train_end(all.of[stream][i], NULL, NULL, &(inv_error){{0}});
                continue;
            }
            uint8_t *model = NULL;
            size_t size = 0;
            inv_trace_enter(coder->trace, &coder->codec.plugin, INV_HOOK_TRAIN_END);
            status = coder->codec.train_end(all.of[stream][i], &model, &size, error);
            inv_trace_leave(coder->trace);
            encoding->models[stream][i] = (inv_buffer){model, size, size};
            if (status == INV_OK)
                status = inv_coder_open(coder, model, size, error);
        }
    }
    return status;
}

static inv_status begin_tuning(inv_encoding *encoding, const inv_source *source,
                               const inv_queries *training, inv_error *error)
{
    inv_tuning *tuning = encoding->tuning = calloc(1, sizeof *tuning);
    if (!tuning)
        return INV_FAIL_MEMORY(error);
    for (size_t i = 0; i < encoding->recipe.shape.codec_count; i++)
        tuning->paces[i] = inv_pace_of(&encoding->coders.of[INV_STREAM_DOCS][i].codec,
                                       encoding->recipe.partitioner_options[INV_TUNED_PLUGIN_TIME]);
    return inv_usage_learn(&tuning->usage, source, training, error);
}

inv_status inv_encoding_create(const inv_registry *registry, const inv_method *method,
                               const inv_source *source, const inv_queries *training, inv_isa isa,
                               inv_encoding **encoding, inv_error *error)
{
    inv_encoding *made = *encoding = calloc(1, sizeof *made);
    if (!made)
        return INV_FAIL_MEMORY(error);
    made->isa = isa;
    made->documents = source->documents;
    made->has_freqs = source->has_freqs;
    INV_TRY(inv_recipe_make(&made->recipe, registry, method, error));
    INV_TRY(inv_coders_init(&made->coders, registry, method, source->documents, &made->isa, error));
    made->has_model = true;
    for (size_t i = 0; i < made->coders.count; i++)
        made->has_model &= inv_has_cost(&made->coders.of[INV_STREAM_DOCS][i].codec);
    INV_TRY(open_coders(made, source, error));
    bool is_tuned = strcmp(method->partitioner, "tuned") == 0;
    if (training && !is_tuned)
        return INV_FAIL(error, "method \"%s\": only the partitioner \"tuned\" takes a training log",
                        method->name);
    return is_tuned ? begin_tuning(made, source, training, error) : INV_OK;
}

void inv_encoding_destroy(inv_encoding *encoding)
{
    if (!encoding)
        return;
    inv_coders_close(&encoding->coders);
    for (size_t i = 0; i < encoding->coders.count; i++) {
        inv_buffer_free(&encoding->models[INV_STREAM_DOCS][i]);
        inv_buffer_free(&encoding->models[INV_STREAM_FREQS][i]);
    }
    if (encoding->tuning)
        inv_usage_free(&encoding->tuning->usage);
    free(encoding->tuning);
    free(encoding);
}
