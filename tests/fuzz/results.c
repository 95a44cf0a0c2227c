/* Reads any bytes as a results.json. An accepted file must give a report and a comparison with
 * itself, and each of its records must be found by its key. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/experiments/experiments.h"
#include "harness/regress/outputs.h"
#include "harness/report/report.h"

#include <stdlib.h>
#include <string.h>

static void compare_with_itself(const side *runs)
{
    comparison compared;
    comparison_make(&compared, runs, runs, &(thresholds){0});
    table *sheet = outputs_table(&compared, true);
    table_write_markdown(sheet, stdout);
    outputs_write_junit(&compared, stdout);
    outputs_write_github(&compared, stdout);
    outputs_write_bencher(&compared, stdout);
    table_destroy(sheet);
    comparison_free(&compared);
}

static void use(const side *runs)
{
    const results *run = runs->runs;
    for (const results_record *at = run->records; at < run->records + run->record_count; at++)
        fuzz_require(results_find(run, at->key) == at, "a record that cannot be found");
    compare_with_itself(runs);
    inv_error error;
    /* Without gnuplot, which is slow, the figures' data and scripts are still written. */
    setenv("PATH", test_path(""), 1);
    static const report_options styles[] = {{.for_paper = false},
                                            {.for_paper = true, .summary = true}};
    for (size_t i = 0; i < sizeof styles / sizeof *styles; i++)
        fuzz_require(report_write(test_path(""), experiments, &styles[i], &error) == INV_OK,
                     error.message);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    inv_error error;
    side runs;
    test_file("results.json", data, size);
    if (side_load(&runs, test_path(""), experiments, &error) == INV_OK)
        use(&runs);
    else
        fuzz_require(strstr(error.message, "results.json"), error.message);
    side_free(&runs);
    return 0;
}
