/* The real bytes of each index, and its bits in the cost model. */
#include "harness/experiments/trial/trial.h"

#include <math.h>

static const metric_spec metrics[] = {
    {"file_bytes", "bytes", METRIC_SIZE, .label = "file", .tabled = true},
    {"docs_bytes", "bytes", .kind = METRIC_SIZE},
    {"docs_bpi", "bits/integer", METRIC_SIZE, .label = "docs", .follows = "docs_bytes"},
    {"docs_model_bits", "bits", METRIC_SIZE, .label = "docs model", .tabled = true},
    {"freqs_bytes", "bytes", .kind = METRIC_SIZE},
    {"freqs_bpi", "bits/integer", METRIC_SIZE, .label = "freqs", .follows = "freqs_bytes"},
    {"freqs_model_bits", "bits", METRIC_SIZE, .label = "freqs model", .tabled = true},
    {"tail_share", "", .kind = METRIC_UNJUDGED},
    /* Only where invbench serves a codec's needs. */
    {"padding_share", "", .kind = METRIC_UNJUDGED},
    {"copied_share", "", .kind = METRIC_UNJUDGED},
    {"stated_size_bytes", "bytes", .kind = METRIC_UNJUDGED},
    {"service_ns_per_int", "ns", .kind = METRIC_UNJUDGED},
    {0},
};

static void describe(const contender *who, results_record *record)
{
    results *run = who->trial->run;
    const collection *input = who->trial->collection;
    const inv_index_size *size = &who->facts.size;
    const metric_spec *next = metrics;
    double postings = (double)input->postings;
    results_put(run, record, next++->name, (double)(size->bytes[0] + size->bytes[1]));
    for (inv_stream stream = INV_STREAM_DOCS; stream <= INV_STREAM_FREQS; stream++) {
        bool stored = stream == INV_STREAM_DOCS ||
                      (input->source->has_freqs &&
                       !results_method_named(run, who->method->name)->lacks_freqs);
        double bytes = stored ? (double)size->bytes[stream] : (double)NAN;
        uint64_t bits = size->model_bits[stream];
        results_put(run, record, next++->name, bytes);
        results_put(run, record, next++->name, 8 * bytes / postings);
        results_put(run, record, next++->name,
                    stored && bits != INV_NO_MODEL_BITS ? (double)bits : (double)NAN);
    }
    results_put(run, record, next++->name,
                method_is_partitioned(who->method) ? (double)who->facts.tail_postings / postings
                                                   : (double)NAN);
    const service_cost *cost = &who->facts.service;
    const double costs[] = {cost->padding_share, cost->copied_share, cost->size_bytes,
                            cost->ns_per_int};
    for (size_t i = 0; cost->served && i < INV_COUNT(costs); i++)
        results_put(run, record, next++->name, costs[i]);
}

const experiment experiment_space = {
    .name = "space",
    .help = "The size of each index",
    .title = "Size of the index file, and bits in the cost model",
    .table = "files",
    .needs = NEEDS_INDEXES,
    .metrics = metrics,
    .by_default = true,
    .describe = describe,
};
