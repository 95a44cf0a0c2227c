/* Reads any bytes as a results.json. Every record of an accepted file must be found by its key. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/results/reading.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    inv_error error;
    results run;
    fuzz_file("results.json", data, size);
    if (results_load(&run, fuzz_path(""), &error) != INV_OK) {
        fuzz_require(strstr(error.message, "results.json"),
                     "a refusal that does not name the file");
        run.record_count = 0;
    }
    for (size_t i = 0; i < run.record_count; i++) {
        const results_record *record = &run.records[i];
        fuzz_require(results_find(&run, record->key) == record, "a record that cannot be found");
        const cJSON *metrics = json_member(record->json, "metrics");
        for (const cJSON *metric = metrics ? metrics->child : NULL; metric; metric = metric->next)
            reading_ratio(record, &run.records[0], metric->string);
    }
    results_free(&run);
    return 0;
}
