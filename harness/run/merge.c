/* A shard holds consecutive steps, so the shards' records, in order, are the whole run's. */
#include "harness/run/merge.h"

#include "harness/experiments/experiments.h"
#include "harness/results/difference.h"
#include "harness/results/file.h"
#include "harness/results/folder.h"
#include "harness/results/query_times.h"
#include "harness/run/journal.h"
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
    shard **by_number; /* from 0 */
    size_t faults;
} merger;

static inv_status load_shard(shard *part, inv_error *error)
{
    INV_TRY(results_load(&part->run, part->folder, experiments, error));
    double number = part->run.progress.shard;
    double of = part->run.progress.shards;
    if (!(number >= 1 && number <= of && of <= RUN_MAX_SHARDS))
        return INV_FAIL(error, "%s: it does not say which shard it is", part->run.file.path);
    part->number = (size_t)number;
    part->of = (size_t)of;
    return INV_OK;
}

static const char *difference(const merger *self, const shard *one, const shard *other)
{
    return results_difference(&one->run, &other->run,
                              RESULTS_WORK | (self->options->mixed_machines ? 0 : RESULTS_CPU));
}

/* One that most others agree with (Boyer and Moore's vote), so that the odd one gets the blame. */
static const shard *choose_model(const merger *self)
{
    const shard *model = NULL;
    size_t lead = 0;
    for (const shard *part = self->given; part && part < self->given + self->options->count;
         part++) {
        if (!part->loaded)
            continue;
        model = lead == 0 ? part : model;
        lead = difference(self, model, part) ? lead - 1 : lead + 1;
    }
    return model;
}

static inv_status place_shard(merger *self, const shard *model, shard *part, inv_error *error)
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
    if (part->run.progress.pending.count > 0)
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

/* The first shard becomes the whole. Unlike CPUs get a joined name, which equals only that of a run
 * that was divided the same way, so no other run's times are compared with these. */
static inv_status join(const merger *self, const char *folder, inv_error *error)
{
    results *whole = &self->by_number[0]->run;
    texts cpus = {0};
    char *joined = NULL;
    whole->merged_count = 0;
    for (size_t i = 0; i < self->options->count; i++) {
        const results *run = &self->by_number[i]->run;
        const char *cpu = run->machine.cpu ? run->machine.cpu : "unknown";
        wording_remark(&whole->memory, &cpus, "%s", cpu);
        wording_append(&joined, " + ", "%s", cpu);
        *APPEND(&whole->memory, whole->merged, whole->merged_count) =
            (results_part){NULL,         run->created, (double)run->record_count,
                           run->machine, run->resumed, run->resumed_count};
        for (size_t k = 0; i > 0 && k < run->warnings.count; k++)
            RESULTS_WARN(whole, "%s", run->warnings.at[k]);
        for (size_t k = 0; i > 0 && k < run->record_count; k++)
            *APPEND(&whole->memory, whole->records, whole->record_count) = run->records[k];
        results_adopt_keys(whole, run);
    }
    arena_keep(&whole->memory, joined);
    if (cpus.count > 1) {
        whole->machine.cpu = joined;
        RESULTS_WARN(whole, "The shards ran on different CPUs: compare times only within one "
                            "experiment, collection and log.");
    }
    whole->progress.shards = 1;
    whole->resumed_count = 0;
    for (size_t i = 0; i < self->options->count; i++)
        INV_TRY(
            query_times_copy(&self->by_number[i]->run, self->by_number[i]->folder, folder, error));
    return journal_finish(whole, folder, self->options->publish, error);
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
    if (status == INV_OK)
        status = join(&self, folder.path, error);
    results_folder_release(&folder);
    for (size_t i = 0; i < options->count; i++)
        results_free(&self.given[i].run);
    free(self.given);
    free((void *)self.by_number);
    return status;
}
