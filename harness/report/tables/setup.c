/* The tables that say how a run was set up: its methods and its machine. */
#include "harness/report/caveats.h"
#include "harness/report/tables/tables.h"
#include "harness/report/wording.h"

#include <stdlib.h>

static void append_value(char **list, const char *separator, const cJSON *value)
{
    if (cJSON_IsString(value))
        wording_append(list, separator, "%s", value->valuestring);
    else if (cJSON_IsNumber(value))
        wording_append(list, separator, "%.15g", value->valuedouble);
    else if (cJSON_IsBool(value))
        wording_append(list, separator, cJSON_IsTrue(value) ? "yes" : "no");
    for (const cJSON *item = value ? value->child : NULL; item; item = item->next) {
        if (item->string)
            wording_append(list, ", ", "%s", item->string);
        append_value(list, item->string ? " " : ", ", item);
    }
}

static void set_value(table_cell *cell, const cJSON *value)
{
    char *text = NULL;
    append_value(&text, "", value);
    table_set(cell, TABLE_VALUE, "%s", text ? text : "none");
    free(text);
}

static table *describe_methods(const results *run)
{
    static const char *const keys[] = {"name", "engine",  "codecs", "partitioner",
                                       "tail", "library", "isa",    "options"};
    enum { LIBRARY_COLUMN = 6, ISA_COLUMN };
    table *sheet = table_create("methods", NULL, "The methods");
    table_add_column(sheet, NULL, TABLE_NAMES, "method");
    for (size_t i = 0; i < INV_COUNT(keys); i++)
        table_add_column(sheet, NULL, wording_is(keys[i], "options") ? TABLE_PROSE : TABLE_NAMES,
                         "%s", keys[i]);
    for (size_t row = 0; row < run->method_count; row++) {
        table_cell *cells = table_add_row(sheet, NULL, false);
        table_set(cells, TABLE_VALUE, "%s", caveat_method_label(run, &run->methods[row]));
        for (size_t i = 0; i < INV_COUNT(keys); i++)
            set_value(&cells[i + 1], json_member(run->methods[row].json, keys[i]));
        const results_method *method = &run->methods[row];
        if (method->library)
            table_set(&cells[LIBRARY_COLUMN], TABLE_VALUE, "%s %s", method->library,
                      method->library_version ? method->library_version : "");
        table_set(&cells[ISA_COLUMN], TABLE_VALUE, "%s", method->isa ? method->isa : "unknown");
    }
    return sheet;
}

static void add_fact(table *sheet, const cJSON *fact)
{
    if (!fact)
        return;
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(cells, TABLE_VALUE, "%s", fact->string);
    set_value(&cells[1], fact);
}

static table *describe_machine(const results *run)
{
    table *sheet = table_create("machine", NULL, "The machine and the run");
    table_add_column(sheet, NULL, TABLE_NAMES, "key");
    table_add_column(sheet, NULL, TABLE_PROSE, "value");
    const cJSON *machine = json_member(run->file.root, "machine");
    for (const cJSON *fact = machine ? machine->child : NULL; fact; fact = fact->next)
        add_fact(sheet, fact);
    add_fact(sheet, json_member(run->file.root, "invbench"));
    add_fact(sheet, json_member(run->file.root, "created"));
    add_fact(sheet, json_member(run->file.root, "rounds"));
    add_fact(sheet, json_member(run->file.root, "caches"));
    return sheet;
}

void tables_add_setup(table **list, const results *run)
{
    table_append(list, describe_methods(run));
    table_append(list, describe_machine(run));
}
