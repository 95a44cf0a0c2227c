/* A row for each partition of a list, and one for their sum. */
#include "harness/cli/explanation.h"

#include "harness/report/cells.h"
#include "harness/report/figures/figures.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <math.h>
#include <stdlib.h>

typedef struct part_sizes {
    uint32_t first, end;
    double model_bits, bytes;
} part_sizes;

static void add_row(table *sheet, const gain_stretch *stretch, const char *codec, part_sizes part,
                    const char *section)
{
    table_cell *cell = table_add_row(sheet, section, false);
    double postings = part.end - part.first;
    double universe = (double)gain_universe(stretch->list, stretch->stream, part.first, part.end);
    table_set(cell++, TABLE_VALUE, "%s", codec);
    table_set_count(cell++, part.first);
    table_set_count(cell++, postings);
    table_set_count(cell++, stretch->list->docids[part.first]);
    table_set_count(cell++, stretch->list->docids[part.end - 1]);
    table_set(cell++, TABLE_VALUE, "%.2f", universe / postings);
    table_set_count(cell++, part.model_bits);
    table_set_count(cell++, 8 * part.bytes);
    table_set(cell, TABLE_VALUE, "%.2f", 8 * part.bytes / postings);
}

static void print_partitions(const explanation *subject, const char *list)
{
    static const char *const titles[] = {"position",    "postings",   "first docID", "last docID",
                                         "average gap", "model bits", "coded bits",  "coded bpi"};
    const gain_stretch *stretch = &subject->stretch;
    table *sheet = table_create("partitions", NULL, "%s: %zu partition%s under %s", list,
                                stretch->partition_count, stretch->partition_count == 1 ? "" : "s",
                                subject->method->name);
    table_add_column(sheet, NULL, TABLE_NAMES, "codec");
    for (size_t i = 0; i < INV_COUNT(titles); i++)
        table_add_column(sheet, NULL, TABLE_NUMBERS, "%s", titles[i]);
    part_sizes all = {0};
    for (size_t i = 0; i < stretch->partition_count; i++) {
        const inv_planned_partition *planned = &stretch->partitions[i];
        part_sizes part = {all.end, planned->end,
                           planned->model_bits == INV_NO_MODEL_BITS ? (double)NAN
                                                                    : (double)planned->model_bits,
                           (double)planned->payload_bytes};
        add_row(sheet, stretch, planned->codec, part, NULL);
        all = (part_sizes){0, part.end, all.model_bits + part.model_bits, all.bytes + part.bytes};
    }
    add_row(sheet, stretch, "all", all, "the whole list");
    table_add_note(sheet, "Model bits are the codec's cost plus F, and n/a if it declares none. "
                          "Coded bits are what it writes, without headers and skip entries.");
    table_write_terminal(sheet, stdout);
    fflush(stdout);
    table_destroy(sheet);
}

/* The figure first: a reader that closes the pipe early must not cost it. */
static inv_status draw_and_print(const explanation *subject, const char *list, arena *memory,
                                 inv_error *error)
{
    const gain_stretch *stretch = &subject->stretch;
    results_gain gain;
    INV_TRY(gain_describe(subject->registry, subject->method, stretch, &gain, memory, error));
    report_folder folder = {.path = subject->folder};
    plotter canvas = {.folder = &folder, .prefix = ""};
    char *term = format_text("%u%s", stretch->term, stretch->stream ? "-freqs" : "");
    plot drawing;
    plot_begin(&drawing, "gain", "figure2", term, subject->method->name);
    figures_draw_gain(&canvas, &drawing, &gain, list);
    print_partitions(subject, list);
    if (canvas.status != INV_OK)
        *error = canvas.error;
    if (canvas.trouble)
        message("%s", canvas.trouble);
    if (canvas.figures) {
        char *path = path_join(subject->folder, canvas.figures->name);
        message("The figure is at %s.svg", path);
        free(path);
    }
    figures_destroy(canvas.figures);
    free(canvas.trouble);
    free(term);
    folder_free(&folder);
    return canvas.status;
}

inv_status explanation_write(const explanation *subject, inv_error *error)
{
    char *list = format_text("%s, term %u", subject->collection, subject->stretch.term);
    if (subject->word)
        wording_append(&list, " ", "(%s)", subject->word);
    wording_append(&list, ", ", subject->stretch.stream ? "frequencies" : "docIDs");
    arena memory = {0};
    inv_status status = draw_and_print(subject, list, &memory, error);
    arena_free(&memory);
    free(list);
    return status;
}
