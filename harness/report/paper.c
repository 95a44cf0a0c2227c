/* Looks up the paper's cells, which are stored in the units that it prints. */
#include "harness/report/paper.h"

#include "harness/support/paths.h"

#include <math.h>
#include <string.h>

enum { PAPER_FORMAT = 1, PAPER_MAX_BYTES = 1 << 20 };

static const shape_member collection_layout[] = {
    {"label", SHAPE_AT(paper_collection, label, TEXT, SHAPE_REQUIRED)},
    {"documents", SHAPE_AT(paper_collection, sizes[0], NUMBER, 0)},
    {"terms", SHAPE_AT(paper_collection, sizes[1], NUMBER, 0)},
    {"postings", SHAPE_AT(paper_collection, sizes[2], NUMBER, 0)},
    {"dense_average_gap", SHAPE_AT(paper_collection, average_gaps[0], NUMBER, 0)},
    {"sparse_average_gap", SHAPE_AT(paper_collection, average_gaps[1], NUMBER, 0)},
    {0}};

static const shape_member numbers_layout[] = {
    {"source", SHAPE_AT(paper, citation, TEXT, SHAPE_REQUIRED)},
    {"machine", SHAPE_AT(paper, machine, TEXT, SHAPE_REQUIRED)},
    {"collections", SHAPE_EACH(paper, collections, MAP, collection_layout, SHAPE_REQUIRED)},
    {0}};

static const shape_member claim_layout[] = {
    {"claim", SHAPE_AT(claim, text, TEXT, SHAPE_REQUIRED)},
    {"paper", SHAPE_AT(claim, paper, TEXT, SHAPE_REQUIRED)},
    {"measure", SHAPE_AT(claim, measure, TEXT, SHAPE_REQUIRED)},
    {"scale", SHAPE_AT(claim, scale, TEXT, SHAPE_REQUIRED)},
    {"sequence", SHAPE_AT(claim, sequence, TEXT, 0)},
    {"collection", SHAPE_AT(claim, collection, TEXT, 0)},
    {"better", SHAPE_AT(claim, better, TEXT, 0)},
    {"not_comparable", SHAPE_AT(claim, not_comparable, TEXT, 0)},
    {"of", SHAPE_AT(claim, of, TEXTS, 0)},
    {"against", SHAPE_AT(claim, against, TEXTS, 0)},
    {"least", SHAPE_AT(claim, least, NUMBER, 0)},
    {"most", SHAPE_AT(claim, most, NUMBER, 0)},
    {"jumps_over", SHAPE_AT(claim, jumps_over, NUMBER, 0)},
    {"jumps_up_to", SHAPE_AT(claim, jumps_up_to, NUMBER, 0)},
    {"lazy_positions", SHAPE_AT(claim, lazy_positions, FLAG, 0)},
    {0}};

static const shape_member claims_layout[] = {
    {"claims", SHAPE_EACH(paper, claims, ARRAY, claim_layout, SHAPE_REQUIRED)}, {0}};

static const shape_member survey_layout[] = {
    {"source", SHAPE_AT(paper, survey.citation, TEXT, SHAPE_REQUIRED)},
    {"machine", SHAPE_AT(paper, survey.machine, TEXT, SHAPE_REQUIRED)},
    {0}};

static inv_status load_data(paper *printed, json_file *file, const char *name,
                            const shape_member *layout, inv_error *error)
{
    INV_TRY(
        json_load(file, arena_keep(&printed->memory, path_of_data(name)), PAPER_MAX_BYTES, error));
    if (json_number(file->root, "format") != PAPER_FORMAT)
        return JSON_FAIL(file, file->root, error, "this release reads format %d", PAPER_FORMAT);
    return shape_read(layout, file, file->root, printed, &printed->memory, error);
}

inv_status paper_load(paper *printed, inv_error *error)
{
    *printed = (paper){0};
    INV_TRY(load_data(printed, &printed->numbers_file, "configs/paper/numbers.json", numbers_layout,
                      error));
    INV_TRY(load_data(printed, &printed->survey_file, "configs/paper/survey.json", survey_layout,
                      error));
    printed->survey.methods = json_member(printed->survey_file.root, "methods");
    return load_data(printed, &printed->claims_file, "configs/paper/claims.json", claims_layout,
                     error);
}

void paper_free(paper *printed)
{
    json_free(&printed->numbers_file);
    json_free(&printed->claims_file);
    json_free(&printed->survey_file);
    arena_free(&printed->memory);
}

const paper_collection *paper_collection_named(const paper *printed, const char *name)
{
    for (size_t i = 0; i < printed->collection_count; i++)
        if (wording_is(printed->collections[i].name, name))
            return &printed->collections[i];
    return NULL;
}

const char *paper_log(const results_log *log)
{
    const char *trec = log && !log->sampled ? strcasestr(log->name, "trec") : NULL;
    return !trec ? NULL : strstr(trec, "05") ? "trec05" : strstr(trec, "06") ? "trec06" : NULL;
}

static double number_in(const paper *printed, const char *tables, paper_cell cell)
{
    const cJSON *row = json_member(json_member(printed->numbers_file.root, tables), cell.preset);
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
