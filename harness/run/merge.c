/* A shard holds consecutive steps, so the shards' records, in order, are the whole run's. */
#include "harness/run/merge.h"

#include "harness/report/remarks.h"
#include "harness/report/wording.h"
#include "harness/results/folder.h"
#include "harness/run/journal.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <stdlib.h>

typedef struct shard {
    const char *folder;
    results run;
    bool loaded;
    size_t number, of;
} shard;

typedef struct merger {
    const merge_options *options;
    shard *given;
    const shard **by_number; /* from 0 */
    size_t faults;
} merger;

static const cJSON *progress_of(const shard *part)
{
    return json_member(part->run.file.root, "progress");
}

static inv_status load_shard(shard *part, inv_error *error)
{
    INV_TRY(results_load(&part->run, part->folder, error));
    double number = json_number(progress_of(part), "shard");
    double of = json_number(progress_of(part), "shards");
    if (!(number >= 1 && number <= of && of <= RUN_MAX_SHARDS) ||
        !cJSON_IsArray(json_member(progress_of(part), "pending")))
        return INV_FAIL(error, "%s: it does not say which shard it is", part->run.file.path);
    part->number = (size_t)number;
    part->of = (size_t)of;
    return INV_OK;
}

static const char *difference(const merger *self, const shard *one, const shard *other)
{
    return journal_difference(one->run.file.root, other->run.file.root,
                              JOURNAL_WORK | (self->options->mixed_machines ? 0 : JOURNAL_MACHINE));
}

/* One that most others agree with (Boyer and Moore's vote), so that the odd one gets the blame. */
static const shard *choose_model(const merger *self)
{
    const shard *model = NULL;
    size_t lead = 0;
    for (const shard *part = self->given; part < self->given + self->options->count; part++) {
        if (!part->loaded)
            continue;
        model = lead == 0 ? part : model;
        lead = difference(self, model, part) ? lead - 1 : lead + 1;
    }
    return model;
}

static inv_status place_shard(merger *self, const shard *model, const shard *part, inv_error *error)
{
    const shard *twin = part->of == model->of ? self->by_number[part->number - 1] : NULL;
    if (part->of == model->of && !twin)
        self->by_number[part->number - 1] = part;
    const char *other = difference(self, model, part);
    if (other)
        return INV_FAIL(error, "shard %zu/%zu (%s) is mismatched: it differs from %s in %s",
                        part->number, part->of, part->folder, model->folder, other);
    if (twin)
        return INV_FAIL(error, "shard %zu/%zu is doubled: %s and %s", part->number, part->of,
                        twin->folder, part->folder);
    if (json_member(progress_of(part), "pending")->child)
        return INV_FAIL(error, "shard %zu/%zu (%s) is unfinished; run it again with --resume",
                        part->number, part->of, part->folder);
    return INV_OK;
}

static bool passes(merger *self, inv_status status, const inv_error *error)
{
    if (status != INV_OK) {
        message("invbench: %s", error->message);
        self->faults++;
    }
    return status == INV_OK;
}

static inv_status check_shards(merger *self, inv_error *error)
{
    for (size_t i = 0; i < self->options->count; i++) {
        self->given[i].folder = self->options->folders[i];
        self->given[i].loaded = passes(self, load_shard(&self->given[i], error), error);
    }
    const shard *model = choose_model(self);
    for (size_t i = 0; model && i < self->options->count; i++)
        if (self->given[i].loaded)
            passes(self, place_shard(self, model, &self->given[i], error), error);
    for (size_t i = 0; model && i < model->of; i++)
        if (!self->by_number[i])
            passes(self, INV_FAIL(error, "shard %zu/%zu is missing", i + 1, model->of), error);
    return self->faults ? INV_FAIL(error, "nothing was merged") : INV_OK;
}

static void copy_member(cJSON *to, const cJSON *from, const char *key)
{
    cJSON_AddItemToObject(to, key, cJSON_Duplicate(json_member(from, key), true));
}

/* The joined name equals only that of a run that was divided the same way, so no other run's times
 * are compared with these. */
static void note_mixed_machines(const merger *self, cJSON *whole)
{
    const cJSON *first = self->by_number[0]->run.file.root;
    char *cpus = NULL;
    bool mixed = false;
    for (size_t i = 0; i < self->options->count; i++) {
        const cJSON *root = self->by_number[i]->run.file.root;
        const char *cpu = json_string(json_member(root, "machine"), "cpu");
        mixed |= journal_difference(first, root, JOURNAL_MACHINE) != NULL;
        wording_append(&cpus, " + ", "%s", cpu ? cpu : "unknown");
    }
    if (mixed) {
        cJSON_DeleteItemFromObjectCaseSensitive(json_member(whole, "machine"), "cpu");
        json_add_text(json_member(whole, "machine"), "cpu", cpus);
        remarks_add(json_member(whole, "warnings"),
                    "The shards ran on different CPUs: compare times only within one experiment, "
                    "collection and log.");
    }
    free(cpus);
}

static cJSON *emptied_array(cJSON *object, const char *key)
{
    cJSON_DeleteItemFromObjectCaseSensitive(object, key);
    return cJSON_AddArrayToObject(object, key);
}

static cJSON *join(const merger *self)
{
    cJSON *whole = cJSON_Duplicate(self->by_number[0]->run.file.root, true);
    cJSON *state = json_member(whole, "progress");
    cJSON_SetNumberHelper(json_member(state, "shards"), 1);
    cJSON_DeleteItemFromObjectCaseSensitive(whole, "resumed");
    cJSON *warnings = emptied_array(whole, "warnings");
    cJSON *origins = emptied_array(whole, "merged");
    cJSON *records = emptied_array(whole, "records");
    for (size_t i = 0; i < self->options->count; i++) {
        const results *run = &self->by_number[i]->run;
        cJSON *origin = json_append_object(origins);
        copy_member(origin, run->file.root, "created");
        copy_member(origin, run->file.root, "machine");
        copy_member(origin, run->file.root, "resumed");
        cJSON_AddNumberToObject(origin, "records", (double)run->record_count);
        const cJSON *warning = cJSON_GetArrayItem(json_member(run->file.root, "warnings"), 0);
        for (; warning && cJSON_IsString(warning); warning = warning->next)
            remarks_add(warnings, "%s", warning->valuestring);
        for (size_t record = 0; record < run->record_count; record++)
            cJSON_AddItemToArray(records, cJSON_Duplicate(run->records[record].json, true));
    }
    note_mixed_machines(self, whole);
    return whole;
}

inv_status merge_shards(const merge_options *options, inv_error *error)
{
    for (size_t i = 0; i < options->count; i++)
        if (path_is_same(options->folders[i], options->out))
            return INV_FAIL(error, "%s: --out is one of the shards", options->out);
    merger self = {options, allocate(options->count, sizeof(shard)),
                   allocate(RUN_MAX_SHARDS, sizeof(shard *)), 0};
    results_folder folder = {0};
    inv_status status = check_shards(&self, error);
    if (status == INV_OK)
        status = results_folder_claim(&folder, options->out, options->force, error);
    if (status == INV_OK) {
        cJSON *whole = join(&self);
        status = journal_finish(whole, &folder, error);
        cJSON_Delete(whole);
    }
    results_folder_release(&folder);
    for (size_t i = 0; i < options->count; i++)
        results_free(&self.given[i].run);
    free(self.given);
    free((void *)self.by_number);
    return status;
}
