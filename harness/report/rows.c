/* The rows of the paper's tables, found by preset. */
#include "harness/report/rows.h"

#include "harness/report/paper.h"

enum { MOST_PRESETS = 5 };

static const char *const paper_rows[][MOST_PRESETS] = {
    [ROWS_FAMILY] = {"varint-gb", "varint-g8iu", "vbyte", "stream-vbyte"},
    [ROWS_PARTITIONED] = {"vbyte", "vbyte-uniform", "vbyte-eps", "vbyte-opt"},
    [ROWS_RIVALS] = {"pef", "optpfd", "bic", "ans", "qmx"},
};

static bool in_a_paper_table(const results_method *method)
{
    for (size_t set = 0; set < INV_COUNT(paper_rows); set++)
        for (size_t i = 0; i < MOST_PRESETS; i++)
            if (wording_is(method->preset, paper_rows[set][i]))
                return true;
    return false;
}

/* Moves the method to the end of the rows, or adds it there. */
static void put_last(const results_method **rows, const results_method *method)
{
    if (!method)
        return;
    size_t kept = 0;
    for (size_t i = 0; rows[i]; i++)
        if (rows[i] != method)
            rows[kept++] = rows[i];
    rows[kept] = method;
}

const results_method **rows_methods(const results *run, row_set set)
{
    const results_method **rows = allocate(run->method_count + 1, sizeof(results_method *));
    size_t count = 0;
    for (size_t place = 0; place < MOST_PRESETS && set != ROWS_ALL; place++)
        for (size_t i = 0; i < run->method_count; i++)
            if (wording_is(run->methods[i].preset, paper_rows[set][place]))
                rows[count++] = &run->methods[i];
    for (size_t i = 0; i < run->method_count; i++) {
        const results_method *method = &run->methods[i];
        if (set == ROWS_ALL || !method->preset || (set == ROWS_RIVALS && !in_a_paper_table(method)))
            rows[count++] = method;
    }
    if (count > 0 && set == ROWS_RIVALS)
        put_last(rows, results_preset(run, PAPER_BASELINE));
    if (count > 0 && set != ROWS_FAMILY)
        put_last(rows, run->baseline);
    return rows;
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
