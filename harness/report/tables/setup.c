/* The tables that say how a run was set up: its methods and its machine. */
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"
#include "harness/results/difference.h"

static void add_method(table *sheet, const results *run, const results_method *method,
                       arena *memory)
{
    char *options = NULL;
    for (size_t i = 0; i < method->option_count; i++) {
        const results_value *option = &method->options[i];
        if (option->text)
            wording_append(&options, ", ", "%s %s", option->name, option->text);
        else
            wording_append(&options, ", ", "%s %.15g", option->name, option->number);
    }
    char *library = NULL;
    if (method->library.name)
        wording_append(&library, "", "%s %s", method->library.name,
                       method->library.version ? method->library.version : "");
    const char *values[] = {caveat_method_label(run, method),
                            method->name,
                            method->engine,
                            arena_keep(memory, wording_join(method->codecs)),
                            method->partitioner,
                            method->tail,
                            arena_keep(memory, library),
                            method->isa ? method->isa : "unknown",
                            arena_keep(memory, options)};
    table_cell *cells = table_add_row(sheet, NULL, false);
    sheet->rows[sheet->row_count - 1].key = method->name;
    for (size_t i = 0; i < INV_COUNT(values); i++)
        table_set(&cells[i], TABLE_VALUE, "%s", values[i] ? values[i] : "none");
}

static void add_fact(table *sheet, const char *key, const char *value)
{
    if (!value)
        return;
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(cells, TABLE_VALUE, "%s", key);
    table_set(&cells[1], TABLE_VALUE, "%s", value);
}

void tables_add_setup(table **list, const results *run)
{
    static const char *const titles[] = {"method",      "name", "engine",  "codecs",
                                         "partitioner", "tail", "library", "isa"};
    arena memory = {0};
    table *sheet = table_create("methods", NULL, "The methods");
    for (size_t i = 0; i < INV_COUNT(titles); i++)
        table_add_column(sheet, NULL, wording_is(titles[i], "codecs") ? TABLE_PROSE : TABLE_NAMES,
                         "%s", titles[i]);
    table_add_column(sheet, NULL, TABLE_PROSE, "options");
    for (size_t i = 0; i < run->method_count; i++)
        add_method(sheet, run, &run->methods[i], &memory);
    table_append(list, sheet);

    sheet = table_create("machine", NULL, "The machine and the run");
    table_add_column(sheet, NULL, TABLE_NAMES, "key");
    table_add_column(sheet, NULL, TABLE_PROSE, "value");
    texts facts = results_machine_facts(&run->machine, &memory);
    for (size_t i = 0; i < facts.count; i += 2)
        add_fact(sheet, facts.at[i], facts.at[i + 1]);
    add_fact(sheet, "invbench", run->version);
    add_fact(sheet, "created", run->created);
    add_fact(sheet, "rounds", arena_keep(&memory, wording_count(run->rounds)));
    add_fact(sheet, "caches", run->caches);
    table_append(list, sheet);
    arena_free(&memory);
}
