/* A query's time is the median of its clocked passes, and includes one reading of the clock. */
#include "harness/experiments/trial/latency.h"

#include "harness/experiments/trial/answers.h"
#include "harness/results/query_times.h"
#include "harness/support/output/escape.h"
#include "harness/support/statistics.h"

#include <math.h>
#include <stdlib.h>

void latency_add(results *run, results_record *record, const step *at, entrant *timed)
{
    const query_log *log = at->queries;
    double *sorted = allocate(log->count + timed->clocked, sizeof *sorted);
    double *passes = sorted + log->count;
    double sums[RESULTS_MAX_TERMS] = {0};
    double counts[RESULTS_MAX_TERMS] = {0};
    for (size_t i = 0; i < log->count; i++) {
        for (size_t pass = 0; pass < timed->clocked; pass++)
            passes[pass] = timed->query_seconds[pass * log->count + i];
        timed->query_seconds[i] = estimate_samples(passes, timed->clocked).median;
        size_t terms = query_log_distinct(log, i);
        size_t group = INV_MIN(terms, RESULTS_MAX_TERMS) - 1;
        sums[group] += sorted[i] = round(timed->query_seconds[i] * 1e9);
        counts[group]++;
    }
    statistics_sort(sorted, log->count);
    static const size_t percents[] = {50, 95, 99};
    char name[32];
    for (size_t i = 0; i < INV_COUNT(percents); i++) {
        snprintf(name, sizeof name, "p%zu_ns", percents[i]);
        results_put(run, record, name, sorted[(percents[i] * log->count + 99) / 100 - 1]);
    }
    for (size_t group = 0; group < RESULTS_MAX_TERMS; group++) {
        snprintf(name, sizeof name, "ns_terms_%zu", group + 1);
        if (counts[group] > 0)
            results_put(run, record, name, round(sums[group] / counts[group]));
    }
    free(sorted);
}

inv_status latency_save(const trial *shared, const step *at, const rounds *taken, inv_error *error)
{
    inv_output output;
    INV_TRY(query_times_open(shared->folder, step_key(at, shared->config->baseline, mode_variants),
                             &output, error));
    bool generated = results_collection_named(shared->run, at->collection->name)->synthetic;
    fputs("method,mode,query,terms,results,ns,synthetic\n", output.file);
    for (const entrant *timed = taken->entrants;
         timed && timed < taken->entrants + taken->entrant_count; timed++) {
        const query_answer *answers = answers_of(at, timed->how);
        for (size_t i = 0; !timed->who->failed && i < at->queries->count; i++) {
            size_t terms = query_log_distinct(at->queries, i);
            escape_csv(timed->who->method->name, output.file);
            fprintf(output.file, ",%s,%zu,%zu,%llu,%.0f,%d\n", timed->how->name, i + 1, terms,
                    (unsigned long long)answers[i].count, round(timed->query_seconds[i] * 1e9),
                    generated);
        }
    }
    return inv_output_commit(&output, error);
}
