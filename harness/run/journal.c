/* Writes what a run is, and knows it again. */
#include "harness/run/journal.h"

#include "harness/measure/machine.h"
#include "harness/report/fairness.h"
#include "harness/report/remarks.h"
#include "harness/report/report.h"
#include "harness/results/results.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static cJSON *list_warnings(const config *from, const pin *pinned, const counter_plan *counters)
{
    cJSON *warnings = machine_warnings(pinned);
    for (size_t i = 0; i < counters->count; i++) {
        const counter *lost = &counters->counters[i];
        if (*lost->unavailable && (i == 0 || strcmp(lost->unavailable, lost[-1].unavailable) != 0))
            remarks_add(warnings, "Counters such as %s are unavailable: %s.", lost->name,
                        lost->unavailable);
    }
    for (size_t i = 0; i < from->collection_count; i++)
        if (from->collections[i].streamed && config_runs(from, EXPERIMENT_BUILD))
            remarks_add(warnings,
                        "Build times on %s include generating its lists, since it is streamed.",
                        from->collections[i].name);
    return warnings;
}

static void add_progress(cJSON *journal, const plan *steps, const run_options *options,
                         uint64_t code_version)
{
    cJSON *state = cJSON_AddObjectToObject(journal, "progress");
    json_add_hash(state, "code", code_version);
    cJSON_AddNumberToObject(state, "shard", options->shard);
    cJSON_AddNumberToObject(state, "shards", options->shards);
    cJSON_AddNumberToObject(state, "steps", (double)steps->count);
    cJSON *pending = cJSON_AddArrayToObject(state, "pending");
    for (size_t i = 0; i < steps->count; i++)
        if (steps->wanted[i])
            cJSON_AddItemToArray(pending, cJSON_CreateNumber((double)i + 1));
}

cJSON *journal_create(const plan *steps, const run_options *options, const pin *pinned,
                      const counter_plan *counters, uint64_t code_version)
{
    const config *from = steps->config;
    char created[32];
    time_t now = time(NULL);
    strftime(created, sizeof created, "%Y-%m-%dT%H:%M:%SZ", gmtime(&now));

    cJSON *journal = cJSON_CreateObject();
    cJSON_AddNumberToObject(journal, "format", RESULTS_FORMAT);
    json_add_text(journal, "invbench", inv_version());
    json_add_text(journal, "created", created);
    json_add_text(journal, "name", from->name);
    json_add_text(journal, "baseline", from->baseline->name);
    cJSON_AddNumberToObject(journal, "rounds", from->measure.rounds);
    json_add_text(journal, "caches", from->measure.cold ? "cold" : "warm");
    cJSON_AddItemToObject(journal, "config", cJSON_Duplicate(from->file.root, true));
    cJSON_AddItemToObject(journal, "machine", machine_describe(pinned));
    cJSON_AddItemToObject(journal, "warnings", list_warnings(from, pinned, counters));
    add_progress(journal, steps, options, code_version);
    cJSON *collections = cJSON_AddArrayToObject(journal, "collections");
    for (size_t i = 0; i < from->collection_count; i++)
        cJSON_AddItemToArray(collections, collection_to_json(&from->collections[i]));
    cJSON *methods = cJSON_AddArrayToObject(journal, "methods");
    for (size_t i = 0; i < from->method_count; i++)
        cJSON_AddItemToArray(methods, method_to_json(from->methods[i]));
    cJSON_AddArrayToObject(journal, "records");
    return journal;
}

void journal_note_disks(cJSON *journal, const plan *steps, const char *scratch)
{
    cJSON *warnings = json_member(journal, "warnings");
    for (size_t i = 0; i < steps->count; i++) {
        const collection *input = steps->steps[i].collection;
        if (!steps->wanted[i] || steps->steps[i].experiment != EXPERIMENT_BUILD)
            continue;
        char *lists = input->path ? format_text("%s.docs", input->path) : NULL;
        if (lists && machine_is_remote(lists))
            remarks_add(warnings, "Build times on %s include reading it over the network.",
                        input->name);
        free(lists);
        if (machine_is_remote(scratch))
            remarks_add(warnings, "Build times include writing over the network; name a local "
                                  "folder with --scratch.");
    }
}

inv_status journal_note_fairness(cJSON *journal, inv_error *error)
{
    results run;
    inv_status status = results_view(&run, journal, error);
    if (status == INV_OK)
        fairness_warn(&run, json_member(journal, "warnings"));
    results_free(&run);
    return status;
}

static cJSON *pending_of(const cJSON *journal)
{
    return json_member(json_member(journal, "progress"), "pending");
}

static cJSON *find_pending(const cJSON *journal, size_t number)
{
    cJSON *entry = pending_of(journal)->child;
    while (entry && entry->valuedouble != (double)number + 1)
        entry = entry->next;
    return entry;
}

const char *journal_difference(const cJSON *one, const cJSON *other, unsigned aspects)
{
    static const struct {
        journal_aspect aspect;
        const char *key, *member, *words;
    } parts[] = {
        {JOURNAL_WORK, "format", NULL, "the format of results"},
        {JOURNAL_WORK, "config", NULL, "the config"},
        {JOURNAL_WORK, "collections", NULL, "the data of a collection or of a query log"},
        {JOURNAL_SHARD, "progress", "shard", "the shard"},
        {JOURNAL_WORK, "progress", "shards", "the number of shards"},
        {JOURNAL_WORK, "progress", "code", "the code of invbench or of a plugin"},
        {JOURNAL_MACHINE, "machine", "cpu", "the machine's CPU"},
        {JOURNAL_WORK, "methods", NULL, "a method or its vector level"},
    };
    for (size_t i = 0; i < INV_COUNT(parts); i++) {
        const cJSON *a = json_member(one, parts[i].key);
        const cJSON *b = json_member(other, parts[i].key);
        a = parts[i].member ? json_member(a, parts[i].member) : a;
        b = parts[i].member ? json_member(b, parts[i].member) : b;
        if (aspects & parts[i].aspect && a != b && !cJSON_Compare(a, b, true))
            return parts[i].words;
    }
    return NULL;
}

static void move_member(cJSON *to, cJSON *from, const char *key)
{
    cJSON *member = cJSON_DetachItemFromObjectCaseSensitive(from, key);
    cJSON_DeleteItemFromObjectCaseSensitive(to, key);
    cJSON_AddItemToObject(to, key, member);
}

/* The records so far keep their machine, under "resumed"; `fresh` has that of those to come. */
static void note_resuming(cJSON *journal, cJSON *fresh)
{
    if (!cJSON_IsArray(json_member(journal, "warnings")))
        move_member(journal, fresh, "warnings");
    cJSON *warnings = json_member(journal, "warnings");
    const cJSON *warning = NULL;
    cJSON_ArrayForEach (warning, json_member(fresh, "warnings"))
        remarks_add(warnings, "%s", warning->valuestring);
    if (!cJSON_Compare(json_member(journal, "machine"), json_member(fresh, "machine"), true))
        remarks_add(warnings, "The run was resumed on another CPU or system: compare times only "
                              "within one experiment, collection and log.");
    cJSON *stops = json_member(journal, "resumed");
    cJSON *stop = json_append_object(stops ? stops : cJSON_AddArrayToObject(journal, "resumed"));
    move_member(stop, fresh, "created");
    cJSON_AddNumberToObject(stop, "records", cJSON_GetArraySize(json_member(journal, "records")));
    move_member(stop, journal, "machine");
    move_member(journal, fresh, "machine");
}

inv_status journal_resume(cJSON **journal, const char *path, plan *steps, inv_error *error)
{
    json_file earlier;
    inv_status status = json_load(&earlier, path, RESULTS_MAX_BYTES, error);
    const char *changed =
        status == INV_OK ? journal_difference(*journal, earlier.root, JOURNAL_ALL) : NULL;
    if (changed)
        status = INV_FAIL(error,
                          "%s: cannot resume: %s has changed since; choose another --out, "
                          "or start again with --force",
                          path, changed);
    if (status == INV_OK && (!cJSON_IsArray(pending_of(earlier.root)) ||
                             !cJSON_IsArray(json_member(earlier.root, "records"))))
        status = INV_FAIL(error, "%s: cannot resume: it does not say what is done", path);
    if (status == INV_OK) {
        cJSON *fresh = *journal;
        *journal = earlier.root;
        earlier.root = fresh;
        if (pending_of(*journal)->child)
            note_resuming(*journal, fresh);
        for (size_t i = 0; i < steps->count; i++)
            steps->wanted[i] &= find_pending(*journal, i) != NULL;
    }
    json_free(&earlier);
    return status;
}

void journal_cross_off(cJSON *journal, plan *steps, size_t number)
{
    steps->wanted[number] = false;
    cJSON_Delete(cJSON_DetachItemViaPointer(pending_of(journal), find_pending(journal, number)));
}

inv_status journal_finish(cJSON *journal, const results_folder *folder, inv_error *error)
{
    INV_TRY(journal_note_fairness(journal, error));
    INV_TRY(json_save(journal, folder->file, error));
    INV_TRY(report_write(folder->path, error));
    size_t failures = 0;
    for (const cJSON *record = json_member(journal, "records")->child; record;
         record = record->next)
        failures += json_member(record, "error") != NULL;
    return failures ? INV_FAIL(error, "%s: %zu of its records failed", folder->file, failures)
                    : INV_OK;
}
