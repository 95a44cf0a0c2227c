/* Starts a record of results.json. */
#include "harness/experiments/trial.h"

cJSON *record_append(cJSON *records, const step *at, const char *method_name, const char *mode,
                     const inv_error *error)
{
    cJSON *record = json_append_object(records);
    json_add_text(record, "experiment", experiment_names[at->experiment]);
    json_add_text(record, "collection", at->collection ? at->collection->name : "synthetic");
    json_add_text(record, "method", method_name);
    if (at->log) {
        json_add_text(record, "queries", at->log->name);
        json_add_text(record, "mode", mode);
    }
    json_add_text(record, "status", error ? "failed" : "ok");
    if (error)
        json_add_text(record, "error", error->message);
    cJSON_AddObjectToObject(record, "metrics");
    return record;
}
