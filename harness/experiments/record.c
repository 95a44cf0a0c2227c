/* Writes the members that every record has. */
#include "harness/experiments/record.h"

cJSON *record_append(cJSON *records, results_key key, const inv_error *error)
{
    cJSON *record = json_append_object(records);
    json_add_text(record, "experiment", key.experiment);
    json_add_text(record, "collection", key.collection);
    json_add_text(record, "method", key.method);
    if (key.queries) {
        json_add_text(record, "queries", key.queries);
        json_add_text(record, "mode", key.mode);
    }
    json_add_text(record, "status", error ? "failed" : "ok");
    if (error)
        json_add_text(record, "error", error->message);
    cJSON_AddObjectToObject(record, "metrics");
    return record;
}

void record_add_timing(cJSON *record, uint64_t passes, bool disturbed)
{
    cJSON_AddNumberToObject(record, "passes", (double)passes);
    cJSON_AddBoolToObject(record, "disturbed", disturbed);
}
