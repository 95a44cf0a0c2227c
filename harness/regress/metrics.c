/* A metric that is not listed here, such as a mean or a figure's curve, is not compared. */
#include "harness/regress/metrics.h"

#include "harness/results/reading.h"

#include <math.h>

const metric_rule metric_rules[] = {
    {"results", "docIDs", NULL, METRIC_ANSWER, false},
    {"checksum", "", "results", METRIC_ANSWER, false},
    {"integers", "docIDs", NULL, METRIC_ANSWER, false},
    {"file_bytes", "bytes", NULL, METRIC_SIZE, false},
    {"docs_bytes", "bytes", NULL, METRIC_SIZE, false},
    {"freqs_bytes", "bytes", NULL, METRIC_SIZE, false},
    {"docs_bpi", "bits/integer", "docs_bytes", METRIC_SIZE, false},
    {"freqs_bpi", "bits/integer", "freqs_bytes", METRIC_SIZE, false},
    {"docs_model_bits", "bits", NULL, METRIC_SIZE, false},
    {"freqs_model_bits", "bits", NULL, METRIC_SIZE, false},
    {"instructions", "instructions", NULL, METRIC_INSTRUCTIONS, false},
    {"ns_per_int", "ns/integer", NULL, METRIC_TIME, false},
    {"ns_per_query", "ns/query", NULL, METRIC_TIME, false},
    {"cpu_seconds", "s", NULL, METRIC_TIME, false},
    /* A build waits for the disk, whose drift the calibration does not see. */
    {"seconds", "s", NULL, METRIC_TIME, true},
    {"peak_rss_bytes", "bytes", NULL, METRIC_MEMORY, false},
    {0},
};

const char *const metric_kind_names[] = {"answer", "size", "instructions", "time", "memory"};

static double counter_value(const results_record *record, const char *name)
{
    return json_number(json_member(json_member(record->json, "counters"), name), "value");
}

const char *metric_instruction_counter(const results_record *record)
{
    static const char *const names[] = {"PAPI_TOT_INS", "perf::INSTRUCTIONS", "callgrind::Ir"};
    for (size_t i = 0; record && record->ok && i < INV_COUNT(names); i++)
        if (counter_value(record, names[i]) > 0)
            return names[i];
    return NULL;
}

double metric_value(const results_record *record, const metric_rule *metric)
{
    if (metric->kind != METRIC_INSTRUCTIONS)
        return record_metric(record, metric->name);
    const char *counter = metric_instruction_counter(record);
    return counter ? counter_value(record, counter) : (double)NAN;
}
