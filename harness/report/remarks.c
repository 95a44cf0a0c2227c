/* Says what went wrong in a run, and what it did not measure. */
#include "harness/report/remarks.h"

#include "harness/report/fairness.h"
#include "harness/report/rows.h"
#include "harness/report/wording.h"
#include "harness/results/reading.h"

#include <stdlib.h>

void remarks_add(cJSON *remarks, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    char *sentence = wording_format(format, arguments);
    va_end(arguments);
    const cJSON *known = remarks->child;
    while (known && !wording_is(known->valuestring, sentence))
        known = known->next;
    if (!known)
        cJSON_AddItemToArray(remarks, cJSON_CreateString(sentence));
    free(sentence);
}

cJSON *remarks_warnings(const results *run)
{
    cJSON *remarks = cJSON_CreateArray();
    const cJSON *recorded = json_member(run->file.root, "warnings");
    for (const cJSON *item = recorded ? recorded->child : NULL; item; item = item->next)
        if (cJSON_IsString(item))
            remarks_add(remarks, "%s", item->valuestring);
    fairness_warn(run, remarks);
    for (size_t i = 0; i < run->record_count; i++) {
        const results_record *record = &run->records[i];
        if (!record->ok)
            remarks_add(remarks, "Method %s failed on %s: %s", record->key.method,
                        record->key.collection, record->error);
        else if (record_contradicts_samples(record))
            remarks_add(remarks,
                        "A metric of experiment %s is not the median of its samples, so it is "
                        "shown without an interval.",
                        record->key.experiment);
    }
    return remarks;
}

cJSON *remarks_omissions(const results *run)
{
    static const char *const experiments[][2] = {
        {"space", "Tables 3 and 6"},    {"build", "Tables 4 and 7"}, {"and", "Tables 5 and 8"},
        {"density", "Figures 1 and 2"}, {"next-geq", "Figure 7"},    {"jumps", "Figure 8"},
        {"decode", "decoding times"},   {"or", "OR times"}};
    static const char *const sets[] = {[ROWS_FAMILY] = "Table 2",
                                       [ROWS_PARTITIONED] = "Tables 3 to 5",
                                       [ROWS_RIVALS] = "Tables 6 to 8"};
    cJSON *remarks = cJSON_CreateArray();
    char *missing = NULL;
    for (size_t i = 0; i < INV_COUNT(experiments); i++)
        if (!rows_have(run, experiments[i][0], NULL))
            wording_append(&missing, ", ", "%s (%s)", experiments[i][0], experiments[i][1]);
    if (missing)
        remarks_add(remarks, "Experiments that the run lacks: %s.", missing);
    free(missing);
    for (row_set set = 0; set < INV_COUNT(sets); set++) {
        const results_method **methods = rows_methods(run, set);
        if (!methods[0])
            remarks_add(remarks, "The run has none of the methods of %s.", sets[set]);
        free((void *)methods);
    }
    return remarks;
}
