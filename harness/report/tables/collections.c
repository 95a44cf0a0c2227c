/* The tables that describe collections: their sizes, and their dense and sparse regions. */
#include "harness/report/cells.h"
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

/* In the order of a paper_collection's sizes. */
static double size_of(const results_collection *collection, size_t which)
{
    return (double[]){collection->documents, collection->terms, collection->postings}[which];
}

static void add_paper_sizes(table *sheet, const results *run, const paper *printed,
                            const char *title, size_t which)
{
    table_cell *cells = NULL;
    for (size_t i = 0; i < run->collection_count; i++) {
        const paper_collection *same = paper_collection_named(printed, run->collections[i].paper);
        if (!same)
            continue;
        double theirs = same->sizes[which];
        if (!cells) {
            cells = table_add_row(sheet, NULL, true);
            table_set(cells, TABLE_VALUE, "%s, in the paper", title);
        }
        cell_set_paper(&cells[i + 1], theirs, size_of(&run->collections[i], which),
                       (unit){.size = 1});
        char *digits = wording_count(theirs);
        table_set(&cells[i + 1], TABLE_VALUE, "%s", digits);
        free(digits);
    }
}

void tables_add_collections(table **list, const results *run, const paper *printed)
{
    static const char *const sizes[] = {"Documents", "Terms", "Postings"};
    if (run->collection_count == 0)
        return;
    table *sheet = table_create("table1", "Table 1", "The collections");
    table_add_column(sheet, NULL, TABLE_NAMES, "count");
    for (size_t i = 0; i < run->collection_count; i++) {
        char *label = caveat_collection_label(&run->collections[i]);
        table_add_column(sheet, NULL, TABLE_NUMBERS, "%s", label);
        free(label);
        caveat_note_collection(sheet, &run->collections[i]);
        if (!run->collections[i].has_freqs)
            table_add_note(sheet, "Collection %s has no frequencies.", run->collections[i].name);
    }
    for (size_t row = 0; row < INV_COUNT(sizes); row++) {
        table_cell *cells = table_add_row(sheet, NULL, false);
        table_set(cells, TABLE_VALUE, "%s", sizes[row]);
        for (size_t i = 0; i < run->collection_count; i++)
            table_set_count(&cells[i + 1], size_of(&run->collections[i], row));
        add_paper_sizes(sheet, run, printed, sizes[row], row);
    }
    table_append(list, sheet);
}

static const char *const gap_metrics[] = {"dense_average_gap", "sparse_average_gap"};

static void add_paper_gaps(table *sheet, const paper_collection *theirs, const results_record *ours)
{
    if (!theirs || isnan(theirs->average_gaps[0]))
        return;
    table_cell *cells = table_add_row(sheet, NULL, true);
    table_set(cells, TABLE_VALUE, "%s, in the paper", theirs->label);
    for (size_t i = 0; i < INV_COUNT(gap_metrics); i++)
        cell_set_paper(&cells[i + 2], theirs->average_gaps[i], record_metric(ours, gap_metrics[i]),
                       (unit){.size = 1});
}

static void add_regions(table *sheet, const results *run, const results_collection *collection,
                        const results_record *record)
{
    table_cell *cells = table_add_row(sheet, NULL, false);
    char *label = caveat_collection_label(collection);
    table_set(cells, TABLE_VALUE, "%s", label);
    free(label);
    caveat_note_collection(sheet, collection);
    for (size_t i = 0; i < 3; i++) {
        reading value = reading_of(record, i ? gap_metrics[i - 1] : "dense_share");
        if (isnan(value.value))
            caveat_set_absent(sheet, &cells[i + 1], run, record->key);
        else
            cell_set_reading(sheet, &cells[i + 1], value, (unit){.size = i ? 1 : 0.01}, false);
    }
}

void tables_add_regions(table **list, const results *run, const paper *printed)
{
    table *sheet = table_create("regions", NULL, "Dense and sparse regions");
    table_add_column(sheet, NULL, TABLE_NAMES, "collection");
    table_add_column(sheet, NULL, TABLE_NUMBERS, "dense postings [%%]");
    table_add_column(sheet, "average gap", TABLE_NUMBERS, "dense");
    table_add_column(sheet, "average gap", TABLE_NUMBERS, "sparse");
    table_add_note(sheet, "A block of 128 docIDs is dense if its bit-vector is smaller than its "
                          "VByte code.");
    bool undeclared = false;
    for (size_t i = 0; i < run->collection_count; i++) {
        const results_collection *collection = &run->collections[i];
        const results_record *record =
            results_next(run, (results_key){"density", .collection = collection->name}, NULL);
        if (!record)
            continue;
        add_regions(sheet, run, collection, record);
        add_paper_gaps(sheet, paper_collection_named(printed, collection->paper), record);
        undeclared |= !collection->paper;
    }
    for (size_t i = 0; undeclared && i < printed->collection_count; i++)
        add_paper_gaps(sheet, &printed->collections[i], NULL);
    if (sheet->row_count > 0)
        table_append(list, sheet);
    else
        table_destroy(sheet);
}
