/* Looks up the paper's cells, which are stored in the units that it prints. */
#include "harness/report/paper.h"

#include "harness/report/wording.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { PAPER_FORMAT = 1, PAPER_MAX_BYTES = 1 << 20 };

static inv_status load_data(json_file *file, const char *name, inv_error *error)
{
    char *path = path_of_data(name);
    inv_status status = json_load(file, path, PAPER_MAX_BYTES, error);
    free(path);
    if (status == INV_OK && json_number(file->root, "format") != PAPER_FORMAT)
        return JSON_FAIL(file, file->root, error, "this release reads format %d", PAPER_FORMAT);
    return status;
}

inv_status paper_load(paper *printed, inv_error *error)
{
    *printed = (paper){0};
    INV_TRY(load_data(&printed->numbers, "configs/paper/numbers.json", error));
    return load_data(&printed->claims, "configs/paper/claims.json", error);
}

void paper_free(paper *printed)
{
    json_free(&printed->numbers);
    json_free(&printed->claims);
}

const cJSON *paper_collections(const paper *printed)
{
    return json_member(printed->numbers.root, "collections");
}

const cJSON *paper_collection(const paper *printed, const char *name)
{
    return name ? json_member(paper_collections(printed), name) : NULL;
}

const char *paper_log(const results_log *log)
{
    const char *trec = log && !log->sampled ? strcasestr(log->name, "trec") : NULL;
    return !trec ? NULL : strstr(trec, "05") ? "trec05" : strstr(trec, "06") ? "trec06" : NULL;
}

static double number_in(const paper *printed, const char *tables, paper_cell cell)
{
    const cJSON *row = json_member(json_member(printed->numbers.root, tables), cell.preset);
    const cJSON *cells = json_member(row, cell.collection);
    if (wording_is(cell.metric, "seconds"))
        return json_number(cells, "build_min") * 60;
    if (!wording_is(cell.metric, "ns_per_query"))
        return json_number(cells, cell.metric);
    char key[32];
    snprintf(key, sizeof key, "and_ms_%s", cell.log ? cell.log : "");
    return json_number(cells, key) * 1e6;
}

double paper_number(const paper *printed, paper_cell cell)
{
    if (!cell.preset || !cell.collection)
        return NAN;
    double number = number_in(printed, cell.table2 ? "table2" : "tables3to8", cell);
    return isnan(number) && !cell.table2 ? number_in(printed, "table2", cell) : number;
}
