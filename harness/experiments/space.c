/* The space experiment: the real bytes of each index, and its bits in the cost model. */
#include "harness/experiments/trial.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

static void add_metric(cJSON *metrics, const char *stream, const char *name, bool known,
                       double value)
{
    char *key = format_text("%s_%s", stream, name);
    json_add_number(metrics, key, known ? value : (double)NAN);
    free(key);
}

static void add_stream(cJSON *metrics, const contender *measured, inv_stream stream)
{
    const collection *input = measured->trial->collection;
    const char *name = stream == INV_STREAM_DOCS ? "docs" : "freqs";
    bool stored = stream == INV_STREAM_DOCS ||
                  (input->source->has_freqs && measured->method->engine->decode_freqs);
    double bytes = (double)measured->size.bytes[stream];
    uint64_t model_bits = measured->size.model_bits[stream];
    add_metric(metrics, name, "bytes", stored, bytes);
    add_metric(metrics, name, "bpi", stored, 8 * bytes / (double)input->postings);
    add_metric(metrics, name, "model_bits", stored && model_bits != INV_NO_MODEL_BITS,
               (double)model_bits);
}

void trial_measure_space(const trial *self, const step *at, cJSON *records)
{
    for (size_t i = 0; i < self->config->method_count; i++) {
        const contender *measured = &self->contenders[i];
        cJSON *record = record_append(records, step_key(at, measured->method, INV_MODE_BLOCK),
                                      measured->failed ? &measured->error : NULL);
        if (measured->failed)
            continue;
        cJSON *metrics = json_member(record, "metrics");
        const uint64_t *bytes = measured->size.bytes;
        add_metric(metrics, "file", "bytes", true,
                   (double)(bytes[INV_STREAM_DOCS] + bytes[INV_STREAM_FREQS]));
        add_stream(metrics, measured, INV_STREAM_DOCS);
        add_stream(metrics, measured, INV_STREAM_FREQS);
        add_metric(metrics, "tail", "share", method_is_partitioned(measured->method),
                   (double)measured->tail_postings / (double)self->collection->postings);
    }
}
