/* The yardstick's version, tails, replayed logs and a shared CPU. */
#include "harness/report/fairness.h"

#include "harness/report/remarks.h"
#include "harness/report/wording.h"
#include "harness/results/reading.h"
#include "harness/support/memory.h"

#include <math.h>
#include <stdlib.h>

enum { CURRENT_CROARING = 4 };

/* A replayed log needs the first number of queries and, up to the second, a pass this long. */
enum { FEWEST_QUERIES = 1000, ALWAYS_ENOUGH_QUERIES = 5000, SHORTEST_PASS_NS = 2000000 };

char *fairness_judge_croaring(const char *version, const char *isa, const char *machine_isa)
{
    if (!version)
        return format_text("The run does not say which CRoaring it used; Debian 12's has no vector "
                           "code, and is no yardstick.");
    bool is_old = strtol(version, NULL, 10) < CURRENT_CROARING;
    bool is_plain = wording_is(isa, "scalar") && wording_is(machine_isa, "avx2");
    if (!is_old && !is_plain)
        return NULL;
    return format_text("CRoaring %s %s%s%s, so the times of roaring flatter the other methods: do "
                       "not publish them. To build with a current one, put micromamba on the PATH "
                       "and run ./reproduce, or set INVBENCH_ROARING_PREFIX.",
                       version, is_old ? "is old" : "", is_old && is_plain ? " and " : "",
                       is_plain ? "has no vector code" : "");
}

static void warn_with(cJSON *warnings, char *sentence)
{
    if (sentence)
        remarks_add(warnings, "%s", sentence);
    free(sentence);
}

static const char *only_codec(const results_method *method)
{
    const cJSON *codecs = json_member(method->json, "codecs");
    bool is_uniform = wording_is(json_string(method->json, "partitioner"), "uniform");
    return is_uniform && cJSON_GetArraySize(codecs) == 1 ? cJSON_GetStringValue(codecs->child)
                                                         : NULL;
}

/* NULL for a method that the config's "tail" does not apply to, or whose codec is a tail itself. */
static char *describe_tail(const results *run, const results_method *method)
{
    const char *codec = only_codec(method);
    for (size_t i = 0; codec && i < run->method_count; i++)
        if (wording_is(run->methods[i].tail, codec) && !method->tail)
            return NULL;
    if (!codec || !method->tail)
        return codec ? format_text("no tail") : NULL;
    const cJSON *options = json_member(method->json, "options");
    double below = json_number(options, "tail_below");
    return below < fmin(json_number(options, "block_size"), json_number(options, "skip_interval"))
               ? format_text("%s below %g values", method->tail, below)
               : format_text("%s", method->tail);
}

static void warn_of_tails(const results *run, cJSON *warnings)
{
    cJSON *groups = cJSON_CreateObject();
    for (const results_method *method = run->methods; method < run->methods + run->method_count;
         method++) {
        char *tail = describe_tail(run, method);
        cJSON *group = tail ? json_member(groups, tail) : NULL;
        if (tail)
            cJSON_AddItemToArray(group ? group : cJSON_AddArrayToObject(groups, tail),
                                 cJSON_CreateString(method->name));
        free(tail);
    }
    char *list = NULL;
    for (const cJSON *group = groups->child; group; group = group->next) {
        wording_append(&list, "; ", "%s", group->string);
        for (const cJSON *name = group->child; name; name = name->next)
            wording_append(&list, name == group->child ? " for " : ", ", "%s", name->valuestring);
    }
    if (cJSON_GetArraySize(groups) > 1)
        remarks_add(warnings,
                    "These methods differ in their tail, the codec of a list's last, short block, "
                    "which can reverse their order: %s. \"tail\" at the top of the config gives "
                    "them all the same.",
                    list);
    free(list);
    cJSON_Delete(groups);
}

char *fairness_judge_replay(const results *run, results_key key)
{
    const results_collection *collection = results_collection_named(run, key.collection);
    const results_log *log =
        collection && key.queries ? results_log_named(collection, key.queries) : NULL;
    if (!log)
        return NULL;
    key.method = key.mode = NULL;
    double passes = 0;
    double fastest = INFINITY;
    for (const results_record *at = NULL; (at = results_next(run, key, at));) {
        passes = fmax(passes, at->passes);
        fastest = fmin(fastest, record_metric(at, "ns_per_query"));
    }
    double enough = FEWEST_QUERIES * fmax(1, ceil(SHORTEST_PASS_NS / fastest / FEWEST_QUERIES));
    enough = fmin(enough, ALWAYS_ENOUGH_QUERIES);
    if (passes < 2 || !(log->count < enough))
        return NULL;
    return format_text(
        "Log %s of %s is short: a sample of %s replays its %.0f %s up to %.0f times. "
        "The CPU learns them, which favours the fastest methods. Use %.0f or more.",
        log->name, collection->name, key.experiment, log->count,
        log->count == 1 ? "query" : "queries", passes, enough);
}

/* A step's records stand together. */
static bool starts_step(const results *run, const results_record *record)
{
    if (record == run->records)
        return true;
    results_key key = record->key;
    key.method = record[-1].key.method;
    key.mode = record[-1].key.mode;
    return results_key_compare(&key, &record[-1].key) != 0;
}

void fairness_warn(const results *run, cJSON *warnings)
{
    const char *machine_isa = json_string(json_member(run->file.root, "machine"), "isa");
    for (const results_method *method = run->methods; method < run->methods + run->method_count;
         method++)
        if (wording_is(method->engine, "roaring"))
            warn_with(warnings,
                      fairness_judge_croaring(method->library_version, method->isa, machine_isa));
    warn_of_tails(run, warnings);
    for (const results_record *record = run->records; record < run->records + run->record_count;
         record++) {
        if (starts_step(run, record))
            warn_with(warnings, fairness_judge_replay(run, record->key));
        if (record->disturbed)
            remarks_add(
                warnings,
                "Times of %s on %s are disturbed: they shared the CPU with other work, also "
                "when measured again. Run again on a free core.",
                record->key.experiment, record->key.collection);
    }
}
