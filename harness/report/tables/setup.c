/* The tables that say how a run was set up: its methods and its machine. */
#include "harness/report/tables/tables.h"
#include "harness/results/caveats.h"
#include "harness/results/difference.h"

#include <math.h>

/* Whether most of the methods that have the option give it this number, and at least three do. */
static bool is_usual(const results *run, const results_value *option)
{
    size_t have = 0;
    size_t agree = 0;
    for (size_t i = 0; i < run->method_count; i++) {
        have += isnan(results_option(&run->methods[i], option->name)) ? 0 : 1;
        agree += results_option(&run->methods[i], option->name) == option->number;
    }
    return agree >= 3 && 2 * agree > have;
}

/* The usual options go to `usual`, unless that is NULL. */
static void add_method(table *sheet, const results *run, const results_method *method, texts *usual,
                       arena *memory)
{
    char *options = NULL;
    for (size_t i = 0; i < method->option_count; i++) {
        const results_value *option = &method->options[i];
        if (option->text)
            wording_append(&options, ", ", "%s %s", option->name, option->text);
        else if (usual && is_usual(run, option))
            wording_remark(memory, usual, "%s %.15g", option->name, option->number);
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
                            options ? arena_keep(memory, options)
                            : usual ? ""
                                    : NULL};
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

void tables_add_setup(table **list, const results *run, bool for_paper)
{
    static const char *const titles[] = {"method",      "name", "engine",  "codecs",
                                         "partitioner", "tail", "library", "isa"};
    arena memory = {0};
    table *sheet = table_create("methods", NULL, "The methods");
    for (size_t i = 0; i < INV_COUNT(titles); i++)
        table_add_column(sheet, NULL, wording_is(titles[i], "codecs") ? TABLE_PROSE : TABLE_NAMES,
                         "%s", titles[i]);
    table_add_column(sheet, NULL, TABLE_PROSE, "options");
    texts usual = {0};
    for (size_t i = 0; i < run->method_count; i++)
        add_method(sheet, run, &run->methods[i], for_paper ? &usual : NULL, &memory);
    if (usual.count > 0)
        table_add_note(sheet, "Options that a row does not give are, where they apply: %s.",
                       (char *)arena_keep(&memory, wording_join(usual)));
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
