/* The rows of the paper's tables, found by preset. */
#include "harness/report/rows.h"

#include "harness/report/paper.h"
#include "harness/results/reading.h"

#include <math.h>

enum { MOST_PRESETS = 6 };

static const char *const paper_rows[][MOST_PRESETS] = {
    [ROWS_FAMILY] = {"varint-gb", "varint-g8iu", "vbyte", "stream-vbyte"},
    [ROWS_PARTITIONED] = {"vbyte", "vbyte-uniform", "vbyte-eps", PAPER_BASELINE},
    [ROWS_RIVALS] = {"pef", "optpfd", "bic", "ans", "qmx", PAPER_BASELINE},
};

const results_method **rows_methods(const results *run, row_set set)
{
    const results_method **rows = allocate(run->method_count + 1, sizeof(results_method *));
    size_t count = 0;
    for (; set == ROWS_ALL && count < run->method_count; count++)
        rows[count] = &run->methods[count];
    for (size_t place = 0; set != ROWS_ALL && place < MOST_PRESETS; place++) {
        const results_method *method = results_preset(run, paper_rows[set][place]);
        if (method)
            rows[count++] = method;
    }
    if (set == ROWS_RIVALS && count == 1 && wording_is(rows[0]->preset, PAPER_BASELINE))
        rows[0] = NULL;
    return rows;
}

bool rows_are_complete(const results *run, row_set set)
{
    for (size_t place = 0; place < MOST_PRESETS && paper_rows[set][place]; place++)
        if (!results_preset(run, paper_rows[set][place]))
            return false;
    return true;
}

const results_method *rows_baseline(const results *run, row_set set)
{
    if (set == ROWS_ALL || set == ROWS_FAMILY)
        return set == ROWS_ALL ? run->baseline : NULL;
    for (size_t place = 0; place < MOST_PRESETS; place++)
        if (results_preset(run, paper_rows[set][place]) == run->baseline)
            return run->baseline;
    return results_preset(run, PAPER_BASELINE);
}

const char **rows_logs(const results *run)
{
    size_t most = 0;
    for (size_t i = 0; i < run->collection_count; i++)
        most += run->collections[i].log_count;
    const char **names = allocate(most + 1, sizeof(char *));
    for (size_t i = 0; i < run->collection_count; i++) {
        for (size_t log = 0; log < run->collections[i].log_count; log++) {
            const char *name = run->collections[i].logs[log].name;
            size_t place = 0;
            while (names[place] && !wording_is(names[place], name))
                place++;
            names[place] = name;
        }
    }
    return names;
}

bool rows_have(const results *run, const char *name, const char *mode)
{
    return results_next(run, (results_key){.experiment = name, .mode = mode}, NULL) != NULL;
}

bool rows_measured(const results *run, results_key pattern, const char *metric)
{
    bool any_failed = false;
    bool any_ok = false;
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));) {
        if (!isnan(record_metric(record, metric)))
            return true;
        any_failed |= record->error != NULL;
        any_ok |= !record->error;
    }
    return any_failed && !any_ok;
}

double rows_next_k(const results *run, const experiment *kind, double after)
{
    double k = INFINITY;
    for (const results_record *at = NULL;
         (at = results_next(run, (results_key){.experiment = kind->name}, at));)
        k = at->k > after ? fmin(k, at->k) : k;
    return isinf(k) ? 0 : k;
}

const results_record *rows_ranked(const results *run, const experiment *kind, double k,
                                  const char *algorithm)
{
    const results_record *at = NULL;
    while ((at = results_next(run, (results_key){.experiment = kind->name}, at)) &&
           !(at->k == k && wording_is(at->algorithm, algorithm)))
        continue;
    return at;
}

const results_record *rows_record(const results *run, results_key key)
{
    const results_record *record = results_find(run, key);
    const results_method *method = results_method_named(run, key.method);
    if (record || !key.mode || !method || !method->engine ||
        wording_is(method->engine, "partitioned"))
        return record;
    /* Version 1.0 did not say, and knew no engine with daat alone. */
    key.mode = method->only_mode ? method->only_mode : "block";
    return results_find(run, key);
}
