/* A metric that is not listed here, such as a mean or a figure's curve, is not compared. */
#include "harness/regress/metrics.h"

#include "harness/results/reading.h"

#include <math.h>

const metric_rule metric_rules[] = {
    {"results", METRIC_ANSWER, "docIDs", NULL, false},
    {"checksum", METRIC_ANSWER, "", "results", false},
    {"integers", METRIC_ANSWER, "docIDs", NULL, false},
    {"file_bytes", METRIC_SIZE, "bytes", NULL, false},
    {"docs_bytes", METRIC_SIZE, "bytes", NULL, false},
    {"freqs_bytes", METRIC_SIZE, "bytes", NULL, false},
    {"docs_bpi", METRIC_SIZE, "bits/integer", "docs_bytes", false},
    {"freqs_bpi", METRIC_SIZE, "bits/integer", "freqs_bytes", false},
    {"docs_model_bits", METRIC_SIZE, "bits", NULL, false},
    {"freqs_model_bits", METRIC_SIZE, "bits", NULL, false},
    {"instructions", METRIC_INSTRUCTIONS, "instructions", NULL, false},
    {"ns_per_int", METRIC_TIME, "ns/integer", NULL, false},
    {"ns_per_query", METRIC_TIME, "ns/query", NULL, false},
    {"cpu_seconds", METRIC_TIME, "s", NULL, false},
    /* A build waits for the disk, whose drift the calibration does not see. */
    {"seconds", METRIC_TIME, "s", NULL, true},
    {"peak_rss_bytes", METRIC_MEMORY, "bytes", NULL, false},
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
