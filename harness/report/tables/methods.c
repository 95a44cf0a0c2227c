/* The tables that compare methods, declared as grids. */
#include "harness/report/tables/grid.h"
#include "harness/report/tables/tables.h"

static const quantity docs = {"docs", "space", "docs_bpi", .kind = UNIT_BITS_PER_INTEGER};
static const quantity freqs = {"freqs", "space", "freqs_bpi", .kind = UNIT_BITS_PER_INTEGER};
static const quantity file = {"file", "space", "file_bytes", .kind = UNIT_BYTES};
static const quantity docs_model = {"docs model", "space", "docs_model_bits",
                                    .kind = UNIT_BITS_PER_INTEGER, .per_posting = true};
static const quantity freqs_model = {"freqs model", "space", "freqs_model_bits",
                                     .kind = UNIT_BITS_PER_INTEGER, .per_posting = true};
static const quantity building = {"building", "build", "seconds", UNIT_SECONDS, .timed = true};
static const quantity cpu = {"CPU time", "build", "cpu_seconds", UNIT_SECONDS, .timed = true};
static const quantity memory = {"peak memory", "build", "peak_rss_bytes", .kind = UNIT_BYTES};
static const quantity decoding = {"decoding", "decode", "ns_per_int", UNIT_NANOSECONDS,
                                  .timed = true};
static const quantity and_time = {"AND", "and", "ns_per_query", UNIT_NANOSECONDS, .timed = true};
static const quantity or_time = {"OR", "or", "ns_per_query", UNIT_NANOSECONDS, .timed = true};

void tables_add_methods(table **list, const results *run, const paper *printed)
{
    /* A run in block mode alone still gets the paper's tables, which then say so. */
    const char *mode = rows_have(run, "and", "daat") ? "daat" : "block";
    const grid layouts[] = {
        {"table2",
         "Table 2",
         "The Variable-Byte family",
         ROWS_FAMILY,
         {&docs, &freqs, &building, &and_time},
         mode},
        {"table3",
         "Table 3",
         "Space of partitioned VByte, in bits per integer",
         ROWS_PARTITIONED,
         {&docs, &freqs},
         NULL},
        {"table4",
         "Table 4",
         "Building time of partitioned VByte",
         ROWS_PARTITIONED,
         {&building},
         NULL},
        {"table5",
         "Table 5",
         "Time of an AND query on partitioned VByte",
         ROWS_PARTITIONED,
         {&and_time},
         mode},
        {"table6",
         "Table 6",
         "Space of the rivals, in bits per integer",
         ROWS_RIVALS,
         {&docs, &freqs},
         NULL},
        {"table7", "Table 7", "Building time of the rivals", ROWS_RIVALS, {&building}, NULL},
        {"table8", "Table 8", "Time of an AND query on the rivals", ROWS_RIVALS, {&and_time}, mode},
        {"and-block", NULL, "Time of an AND query, block mode", ROWS_ALL, {&and_time}, "block"},
        {"or-daat", NULL, "Time of an OR query, daat mode", ROWS_ALL, {&or_time}, "daat"},
        {"or-block", NULL, "Time of an OR query, block mode", ROWS_ALL, {&or_time}, "block"},
        {"decode", NULL, "Time to decode a docID", ROWS_ALL, {&decoding}, NULL},
        {"files",
         NULL,
         "Size of the index file, and bits in the cost model",
         ROWS_ALL,
         {&file, &docs_model, &freqs_model},
         NULL},
        {"build", NULL, "CPU time and memory of building", ROWS_ALL, {&cpu, &memory}, NULL},
    };
    for (size_t i = 0; i < INV_COUNT(layouts); i++)
        table_append(list, grid_build(run, printed, &layouts[i]));
}
