/* The tables that compare methods: the paper's, and each experiment's own. */
#include "harness/report/tables/grid.h"
#include "harness/report/tables/tables.h"

#include <stdlib.h>

static const quantity docs = {"space", "docs_bpi"}, freqs = {"space", "freqs_bpi"};
static const quantity building = {"build", "seconds"}, and_time = {"and", "ns_per_query"};

void tables_add_paper(table **list, const results *run, const paper *printed)
{
    /* A run in block mode alone still gets the paper's tables, which then say so. */
    const char *mode = rows_have(run, "and", "daat") ? "daat" : "block";
    const grid layouts[] = {
        // clang-format off
        {"table2", "Table 2", "The Variable-Byte family",
         ROWS_FAMILY, {docs, freqs, building, and_time}, mode},
        {"table3", "Table 3", "Space of partitioned VByte, in bits per integer",
         ROWS_PARTITIONED, {docs, freqs}, NULL},
        {"table4", "Table 4", "Building time of partitioned VByte",
         ROWS_PARTITIONED, {building}, NULL},
        {"table5", "Table 5", "Time of an AND query on partitioned VByte",
         ROWS_PARTITIONED, {and_time}, mode},
        {"table6", "Table 6", "Space of the rivals, in bits per integer",
         ROWS_RIVALS, {docs, freqs}, NULL},
        {"table7", "Table 7", "Building time of the rivals", ROWS_RIVALS, {building}, NULL},
        {"table8", "Table 8", "Time of an AND query on the rivals", ROWS_RIVALS, {and_time}, mode},
        // clang-format on
    };
    for (size_t i = 0; i < INV_COUNT(layouts); i++)
        table_append(list, grid_build(run, printed, &layouts[i]));
}

static table *build_own_table(const results *run, const paper *printed, const experiment *kind,
                              const char *mode)
{
    char *name = format_text("%s%s%s", kind->table ? kind->table : kind->name, mode ? "-" : "",
                             mode ? mode : "");
    char *title = format_text("%s%s%s%s", kind->title, mode ? ", " : "", mode ? mode : "",
                              mode ? " mode" : "");
    grid layout = {name, NULL, title, ROWS_ALL, .mode = mode};
    size_t count = 0;
    for (const metric_spec *metric = kind->metrics; metric->name && count < GRID_MAX_QUANTITIES;
         metric++)
        if (metric->tabled)
            layout.quantities[count++] = (quantity){kind->name, metric->name};
    table *sheet = grid_build(run, printed, &layout);
    free(name);
    free(title);
    return sheet;
}

void tables_add_methods(table **list, const results *run, const paper *printed)
{
    const grid layouts[] = {
        {"space", NULL, "Space, in bits per integer", ROWS_ALL, {docs, freqs}, NULL},
        {"build-time", NULL, "Building time", ROWS_ALL, {building}, NULL}};
    for (size_t i = 0; i < INV_COUNT(layouts); i++)
        table_append(list, grid_build(run, printed, &layouts[i]));
    for (experiment_list kind = run->known; *kind; kind++) {
        const char *const *mode = (*kind)->variants;
        if ((*kind)->title && !mode)
            table_append(list, build_own_table(run, printed, *kind, NULL));
        for (; mode && *mode; mode++)
            table_append(list, build_own_table(run, printed, *kind, *mode));
    }
}
