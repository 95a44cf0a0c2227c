/* The yardstick's version, tails, replayed logs and a shared CPU. */
#include "harness/results/fairness.h"

#include "harness/results/reading.h"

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
    bool is_plain = wording_is(isa, "scalar") &&
                    (wording_is(machine_isa, "avx2") || wording_is(machine_isa, "avx512"));
    if (!is_old && !is_plain)
        return NULL;
    return format_text("CRoaring %s %s%s%s, so the times of roaring flatter the other methods: do "
                       "not publish them. To build with a current one, put micromamba on the PATH "
                       "and run ./reproduce, or set INVBENCH_ROARING_PREFIX.",
                       version, is_old ? "is old" : "", is_old && is_plain ? " and " : "",
                       is_plain ? "has no vector code" : "");
}

/* NULL for a method that the config's "tail" does not apply to, or whose codec is a tail itself. */
static const char *describe_tail(results *run, const results_method *method)
{
    if (!wording_is(method->partitioner, "uniform") || method->codecs.count != 1)
        return NULL;
    for (size_t i = 0; !method->tail && i < run->method_count; i++)
        if (wording_is(run->methods[i].tail, method->codecs.at[0]))
            return NULL;
    double below = results_option(method, "tail_below");
    if (method->tail &&
        below < fmin(results_option(method, "block_size"), results_option(method, "skip_interval")))
        return arena_keep(&run->memory, format_text("%s below %g values", method->tail, below));
    return method->tail ? method->tail : "no tail";
}

static void warn_of_tails(results *run)
{
    const char **tails = arena_keep(&run->memory, allocate(run->method_count, sizeof(char *)));
    for (size_t i = 0; i < run->method_count; i++)
        tails[i] = describe_tail(run, &run->methods[i]);
    char *list = NULL;
    size_t kinds = 0;
    for (size_t first = 0; first < run->method_count; first++) {
        const char *tail = tails[first];
        kinds += tail != NULL;
        for (size_t i = first; i < run->method_count; i++) {
            if (!wording_is(tails[i], tail))
                continue;
            if (i == first)
                wording_append(&list, "; ", "%s for", tail);
            wording_append(&list, i == first ? " " : ", ", "%s", run->methods[i].name);
            tails[i] = NULL;
        }
    }
    if (kinds > 1)
        RESULTS_WARN(run,
                     "These methods differ in their tail, the codec of a list's last, short block, "
                     "which can reverse their order: %s. \"tail\" at the top of the config gives "
                     "them all the same.",
                     list);
    free(list);
}

char *fairness_judge_replay(const results *run, results_key key)
{
    const results_log *log = results_log_of(run, key);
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
        log->name, key.collection, key.experiment, log->count,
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

static void warn_with(results *run, char *sentence)
{
    if (sentence)
        RESULTS_WARN(run, "%s", sentence);
    free(sentence);
}

void fairness_warn(results *run)
{
    for (const results_method *at = run->methods; at && at < run->methods + run->method_count; at++)
        if (wording_is(at->engine, "roaring"))
            warn_with(run, fairness_judge_croaring(at->library.version, at->isa, run->machine.isa));
    warn_of_tails(run);
    for (const results_record *at = run->records; at && at < run->records + run->record_count;
         at++) {
        if (starts_step(run, at))
            warn_with(run, fairness_judge_replay(run, at->key));
        if (at->disturbed)
            RESULTS_WARN(
                run,
                "Times of %s on %s are disturbed: they shared the CPU with other work, also "
                "when measured again. Run again on a free core.",
                at->key.experiment, at->key.collection);
    }
}

void fairness_forget(results *run)
{
    texts stored = run->warnings;
    run->warnings = (texts){0};
    fairness_warn(run);
    texts found = run->warnings;
    run->warnings = (texts){0};
    for (size_t i = 0; i < stored.count; i++) {
        size_t place = 0;
        while (place < found.count && !wording_is(found.at[place], stored.at[i]))
            place++;
        if (place == found.count)
            RESULTS_WARN(run, "%s", stored.at[i]);
    }
}
