/* A comparison as a table. */
#include "harness/regress/outputs.h"

#include <math.h>
#include <stdlib.h>

enum { MOST_MINOR_ROWS = 10 };

static const char *const verdict_names[] = {"regression", "unsure", "improvement",
                                            "same",       "new",    "left out"};

char *outputs_subject(results_key key)
{
    const char *parts[] = {key.experiment, key.collection, key.queries, key.mode};
    char *subject = NULL;
    for (size_t i = 0; i < INV_COUNT(parts); i++)
        if (parts[i])
            wording_append(&subject, ", ", "%s", parts[i]);
    return subject;
}

char *outputs_change(const finding *found)
{
    const estimate *ratio = &found->ratio;
    double percent = 100 * (ratio->median - 1);
    if (!isfinite(percent) || found->verdict >= VERDICT_NEW)
        return format_text("%s", "");
    if (ratio->has_interval)
        return format_text("%+.1f%% (%+.0f%% to %+.0f%%)", percent, 100 * (ratio->low - 1),
                           100 * (ratio->high - 1));
    double difference = found->after - found->before;
    if (fabs(percent) < 0.1 && difference != 0 && found->metric->kind <= METRIC_SIZE)
        return format_text("%+.10g", difference);
    return format_text("%+.1f%%", percent);
}

static void set_value(table_cell *cell, double value)
{
    if (value >= 1000 || value == floor(value))
        table_set_count(cell, value);
    else if (!isnan(value))
        table_set(cell, TABLE_VALUE, "%.4g", value);
}

void outputs_add_row(table *sheet, const char *section, const finding *found)
{
    table_cell *cells = table_add_row(sheet, section, false);
    char *subject = outputs_subject(found->key);
    char *change = outputs_change(found);
    const char *words[] = {verdict_names[found->verdict], found->key.method, subject,
                           found->metric ? found->metric->name : "record"};
    for (size_t i = 0; i < INV_COUNT(words); i++)
        table_set(cells++, TABLE_VALUE, "%s", words[i]);
    set_value(cells++, found->before);
    set_value(cells++, found->after);
    table_set(cells++, TABLE_VALUE, "%s", change);
    if (isfinite(found->percent))
        table_set(cells, TABLE_VALUE, "%g%%", found->percent);
    table_set(cells + 1, TABLE_VALUE, "%s", found->remark ? found->remark : "");
    free(subject);
    free(change);
}

static void add_rows(table *sheet, const comparison *compared, verdict wanted, size_t most)
{
    size_t shown = 0;
    for (size_t i = 0; i < compared->count && shown < most; i++) {
        if (compared->findings[i].verdict == wanted && !compared->findings[i].implied) {
            outputs_add_row(sheet, NULL, &compared->findings[i]);
            shown++;
        }
    }
    if (shown > 0 && shown < compared->totals[wanted])
        table_add_note(sheet, "%zu more rows say \"%s\"; --all shows them.",
                       compared->totals[wanted] - shown, verdict_names[wanted]);
}

void outputs_add_columns(table *sheet)
{
    static const struct {
        const char *title;
        table_align align;
    } columns[] = {
        {"verdict", TABLE_NAMES},  {"method", TABLE_NAMES},      {"measured", TABLE_NAMES},
        {"metric", TABLE_NAMES},   {"old", TABLE_NUMBERS},       {"new", TABLE_NUMBERS},
        {"change", TABLE_NUMBERS}, {"threshold", TABLE_NUMBERS}, {"remark", TABLE_PROSE}};
    for (size_t i = 0; i < INV_COUNT(columns); i++)
        table_add_column(sheet, NULL, columns[i].align, "%s", columns[i].title);
}

table *outputs_table(const comparison *compared, bool all)
{
    const size_t *totals = compared->totals;
    size_t worse = totals[VERDICT_REGRESSION];
    char *headline = worse ? format_text("%zu regression%s", worse, worse > 1 ? "s" : "")
                           : format_text("No regression");
    table *sheet = table_create(
        "comparison", NULL, "%s; %zu unsure, %zu improved, %zu the same, %zu new, %zu left out",
        headline, totals[VERDICT_UNSURE], totals[VERDICT_IMPROVEMENT], totals[VERDICT_SAME],
        totals[VERDICT_NEW], totals[VERDICT_LEFT_OUT]);
    free(headline);
    outputs_add_columns(sheet);
    for (verdict wanted = 0; wanted < (all ? VERDICTS : VERDICT_SAME); wanted++)
        add_rows(sheet, compared, wanted,
                 all || wanted == VERDICT_REGRESSION ? SIZE_MAX : MOST_MINOR_ROWS);
    for (size_t i = 0; i < compared->changes.count; i++)
        table_add_note(sheet, "%s", compared->changes.at[i]);
    for (size_t i = 0; i < compared->notes.count; i++)
        table_add_note(sheet, "%s", compared->notes.at[i]);
    return sheet;
}
