/* The costs are metrics of the method's space records. */
#include "harness/results/needs.h"

#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>

enum { USUAL_BLOCK = 128 };

/* Returns whether any block was padded. */
static bool append_costs(char **text, const results_record *space)
{
    double nanoseconds = record_metric(space, "service_ns_per_int");
    if (isnan(nanoseconds))
        return false;
    double padding = record_metric(space, "padding_share");
    double copied = record_metric(space, "copied_share");
    double sizes = record_metric(space, "stated_size_bytes");
    wording_append(text, " ", "On %s, serving them takes about %.2f ns a decoded docID",
                   space->key.collection, nanoseconds);
    if (copied > 0)
        wording_append(text, "; ", "%.1f%% of the docIDs are copied first", 100 * copied);
    if (padding > 0)
        wording_append(text, "; ", "padding adds %.1f%% to the values", 100 * padding);
    if (sizes > 0)
        wording_append(text, "; ", "stored sizes take %.0f bytes, %.1f%% of the file", sizes,
                       100 * sizes / record_metric(space, "file_bytes"));
    wording_append(text, "", ".");
    return padding > 0;
}

void needs_append(char **text, const results *run, const results_method *method, const char *label)
{
    if (method->needs.count == 0)
        return;
    char *list = wording_join(method->needs);
    wording_append(text, " ", "Needs of %s: %s.", label, list);
    free(list);
    double block = results_option(method, "block_size");
    if (!isnan(block) && block != USUAL_BLOCK)
        wording_append(text, " ", "Its blocks have %g values.", block);
    bool padded = false;
    results_key pattern = {"space", .method = method->name};
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));)
        padded |= append_costs(text, record);
    if (padded && !method->tail)
        wording_append(text, " ", "A \"tail\" codec for short blocks would spare it padding.");
}
