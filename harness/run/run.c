/* Everything that can be found wrong quickly is checked before any long work starts. */
#include "harness/run/run.h"

#include "base/hash.h"
#include "harness/config/parts.h"
#include "harness/config/selection.h"
#include "harness/engines/engines.h"
#include "harness/experiments/experiments.h"
#include "harness/experiments/trial/answers.h"
#include "harness/experiments/trial/contender.h"
#include "harness/experiments/trial/step.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/folder.h"
#include "harness/run/cache.h"
#include "harness/run/interruption.h"
#include "harness/run/journal.h"
#include "harness/run/ordering.h"
#include "harness/run/training.h"
#include "harness/support/paths.h"
#include "index/method/registry.h"

#include <inttypes.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>

/* The time limit that a config does not set: ten minutes, and more for a large collection. */
static const double least_time_limit = 600;
static const double time_limit_per_posting = 5e-6;

typedef struct runner {
    const run_options *options;
    config config;
    results_folder folder;
    char *scratch, *cache;
    uint64_t code_version;
    pin pinned;
    counter_plan counters;
    eviction evictor;
    plan plan;
    results fresh, resumed;
    results *journal; /* one of those */
} runner;

inv_status run_open_config(config *run, const char *path, inv_error *error)
{
    inv_registry *registry = NULL;
    INV_TRY(engines_create_registry(&registry, error));
    /* See start_contenders. */
    inv_registry_vouch(registry);
    INV_TRY(config_load(run, path, registry, experiments, error));
    for (size_t i = 0; i < run->collection_count; i++) {
        const cJSON *fault = NULL;
        inv_status status = collection_open(&run->collections[i], &fault, error);
        if (status != INV_OK) {
            json_locate(&run->file, fault, error);
            return status;
        }
    }
    return INV_OK;
}

static inv_status survey_collections(config *run, inv_error *error)
{
    for (size_t i = 0; i < run->collection_count; i++) {
        inv_status status = collection_survey(&run->collections[i], error);
        if (status != INV_OK) {
            json_locate(&run->file, run->collections[i].item, error);
            return status;
        }
    }
    return INV_OK;
}

/* results/NAME, results/NAME-2, ...: the first that is free or, to go on or replace, the last used.
 */
static char *default_folder(const runner *self)
{
    char *name = path_safe_name(self->config.name);
    char *base = self->options->shards > 1
                     ? format_text("results/%s-shard-%u", name, self->options->shard)
                     : format_text("results/%s", name);
    char *chosen = format_text("%s", base);
    for (unsigned number = 2; path_exists(chosen); number++) {
        char *next = format_text("%s-%u", base, number);
        bool stay = (self->options->resume || self->options->force) && !path_exists(next);
        free(stay ? next : chosen);
        if (stay)
            break;
        chosen = next;
    }
    free(name);
    free(base);
    return chosen;
}

static inv_status claim_folder(runner *self, inv_error *error)
{
    const run_options *options = self->options;
    char *path = options->out ? format_text("%s", options->out) : default_folder(self);
    inv_status status = INV_OK;
    if (options->dry_run)
        results_folder_name(&self->folder, path);
    else
        status =
            results_folder_claim(&self->folder, path, options->resume || options->force, error);
    if (status == INV_ERROR_INPUT && self->folder.locked)
        inv_error_append(error, ", or go on with --resume");
    free(path);
    return status;
}

/* In a folder that others share, its name follows from the results' folder, so that a resumed run
 * finds and removes what a killed one left. */
static inv_status prepare_scratch(runner *self, inv_error *error)
{
    const char *parent = self->options->scratch;
    char *owner = parent ? realpath(self->folder.path, NULL) : NULL;
    char *path = parent ? format_text("%s/invbench-scratch-%016" PRIx64, parent,
                                      XXH3_64bits(owner, owner ? strlen(owner) : 0))
                        : path_join(self->folder.path, ".invbench-scratch");
    free(owner);
    path_remove_tree(path);
    inv_status status = parent ? path_make_folder(parent, error) : INV_OK;
    if (status == INV_OK && mkdir(path, 0700) != 0)
        status = INV_FAIL_ERRNO(error, "%s: cannot create the folder", path);
    if (status == INV_OK)
        self->scratch = path;
    else
        free(path);
    return status;
}

static inv_status prepare_cache(runner *self, inv_error *error)
{
    const run_options *options = self->options;
    if (options->no_cache)
        return INV_OK;
    self->cache = options->cache ? format_text("%s", options->cache) : cache_default_folder();
    inv_status status =
        self->cache ? cache_prepare(self->cache, self->code_version, error) : INV_OK;
    if (status == INV_OK || options->cache)
        return status;
    message("invbench: %s; indexes will not be kept", error->message);
    free(self->cache);
    self->cache = NULL;
    return INV_OK;
}

/* A pin that was not asked for by number may fail: the run then says that it was not pinned. */
static inv_status pin_if_asked(runner *self, const pin **pinned, inv_error *error)
{
    int cpu = self->config.measure.cpu;
    if (cpu == PIN_AUTO && self->options->dry_run && !self->options->resume)
        return INV_OK;
    inv_status status = cpu == PIN_NONE ? INV_ERROR_INPUT : pin_process(cpu, &self->pinned, error);
    *pinned = status == INV_OK ? &self->pinned : NULL;
    if (status != INV_OK && cpu == PIN_AUTO)
        message("invbench: %s", error->message);
    if (status == INV_OK || cpu < 0)
        return INV_OK;
    const json_file *file = &self->config.file;
    json_locate(file, json_member(json_member(file->root, "measure"), "cpu"), error);
    return status;
}

static void note_unused_plugins(const config *run)
{
    for (size_t file = 0; file < run->plugin_count; file++) {
        bool used = false;
        const inv_plugin *plugin;
        for (size_t i = 0; (plugin = inv_registry_at(run->registry, i)); i++)
            for (size_t k = 0; k < run->method_count; k++)
                used |= method_uses(run->methods[k], plugin) &&
                        wording_is(inv_registry_file(run->registry, plugin), run->plugins[file]);
        if (!used)
            message("note: No method uses a plugin of %s. Name one in \"methods\".",
                    run->plugins[file]);
    }
}

static inv_status prepare(runner *self, inv_error *error)
{
    const run_options *options = self->options;
    config *run = &self->config;
    const pin *pinned = NULL;
    INV_TRY(run_open_config(run, options->config, error));
    if (options->methods)
        INV_TRY(config_select_methods(run, options->methods, error));
    else
        note_unused_plugins(run);
    if (options->rounds)
        config_set_rounds(run, options->rounds);
    if (options->driver.adjust)
        options->driver.adjust(run);
    INV_TRY(pin_if_asked(self, &pinned, error));
    INV_TRY(claim_folder(self, error));
    /* Until the first step is saved, the results that --force replaces are still there. */
    if (!options->dry_run)
        interruption_advise(options->command, self->folder.path,
                            options->force && results_exist(self->folder.path) ? "--force"
                                                                               : "--resume");
    INV_TRY(cache_code_version(run, &self->code_version, error));
    INV_TRY(survey_collections(run, error));
    INV_TRY(training_check(run, error));
    counters_plan(run->measure.counters, run->measure.counter_count, &self->counters);
    plan_create(&self->plan, run, options->shard, options->shards);
    for (size_t i = 0; options->driver.wants && i < self->plan.count; i++)
        self->plan.steps[i].wanted &=
            options->driver.wants(options->driver.context, &self->plan.steps[i]);
    journal_create(self->journal = &self->fresh, &self->plan, options, pinned, &self->counters,
                   self->code_version);
    if (!options->resume || !results_exist(self->folder.path))
        return INV_OK;
    self->journal = &self->resumed;
    return journal_resume(&self->resumed, &self->fresh, self->folder.path, &self->plan, error);
}

/* Made before any worker starts, so that all share them. */
static inv_status make_bounds(runner *self, trial *shared, const step *steps, inv_error *error)
{
    const collection *input = shared->collection;
    bool ranks = false;
    for (size_t i = 0; i < shared->step_count; i++)
        ranks |= steps[i].wanted && experiment_needs(steps[i].kind, NEEDS_SCORES);
    if (!ranks)
        return INV_OK;
    progress_show(&self->plan.bar, self->plan.work_done / self->plan.work,
                  "%s: finding score bounds", input->name);
    inv_scoring scoring = *input->scoring;
    scoring.lengths = input->lengths.data;
    inv_bounds *bounds = NULL;
    INV_TRY(inv_bounds_create(input->source, &scoring, &bounds, error));
    shared->bounds = bounds;
    return INV_OK;
}

static inv_status start_contenders(runner *self, trial *shared, step *steps, inv_error *error)
{
    collection *input = shared->collection;
    char *base = format_text("%s/generated-%td", self->scratch, input - self->config.collections);
    INV_TRY(collection_store(input, arena_keep(&self->config.memory, base), error));
    INV_TRY(training_attach(&self->config, input, error));
    INV_TRY(make_bounds(self, shared, steps, error));
    for (size_t i = 0; i < shared->step_count; i++)
        if (steps[i].wanted)
            INV_TRY(answers_find(shared, &steps[i], error));
    self->plan.indexing = input;
    for (size_t i = 0; i < self->config.method_count; i++) {
        const method *who = self->config.methods[i];
        /* Only the scratch folder, which starts empty, holds nothing but this run's own files. */
        const char *folder = self->cache && !method_trusts_bytes(who) ? self->cache : self->scratch;
        shared->contenders[i] = (contender){
            shared, who,
            .path = cache_index_path(folder, self->code_version, input, &self->fresh.methods[i])};
        if (self->options->driver.measure)
            continue;
        plan_announce(&self->plan, NULL, who, 0);
        INV_TRY(contender_start(&shared->contenders[i], error));
    }
    return INV_OK;
}

static inv_status reorder(runner *self, const trial *shared, const step *steps, inv_error *error)
{
    collection *input = shared->collection;
    bool wanted = false;
    for (size_t i = 0; input && i < shared->step_count; i++)
        wanted |= steps[i].wanted;
    if (!wanted || !input->order)
        return INV_OK;
    arena *memory = &self->config.memory;
    char *base = format_text("%s/reordered-%td", self->scratch, input - self->config.collections);
    char *cached =
        cache_order_path(self->cache ? self->cache : self->scratch, self->code_version, input);
    return ordering_apply(input, arena_keep(memory, base), arena_keep(memory, cached), error);
}

static inv_status do_steps(runner *self, trial *shared, step *steps, inv_error *error)
{
    INV_TRY(reorder(self, shared, steps, error));
    bool indexed = shared->collection && plan_needs_indexes(&self->plan, shared->collection);
    if (indexed)
        INV_TRY(start_contenders(self, shared, steps, error));
    const run_driver *driver = &self->options->driver;
    if (driver->measure)
        return indexed ? driver->measure(driver->context, shared, error) : INV_OK;
    for (step *at = steps; at && at < steps + shared->step_count; at++) {
        if (!at->wanted)
            continue;
        INV_TRY(step_measure(shared, at, error));
        journal_cross_off(self->journal, &self->plan, at);
        INV_TRY(results_save(self->journal, self->folder.path, error));
        interruption_advise(self->options->command, self->folder.path, "--resume");
    }
    return INV_OK;
}

/* The steps share a collection, or have none. */
static inv_status run_trial(runner *self, step *steps, size_t count, inv_error *error)
{
    const config *run = &self->config;
    collection *input = steps->collection;
    double usual_limit =
        least_time_limit + (input ? time_limit_per_posting * (double)input->postings : 0);
    trial shared = {.config = run,
                    .run = self->journal,
                    .counters = &self->counters,
                    .collection = input,
                    .folder = self->folder.path,
                    .scratch = self->scratch,
                    .evictor = run->measure.cold ? &self->evictor : NULL,
                    .time_limit =
                        run->measure.time_limit > 0 ? run->measure.time_limit : usual_limit,
                    .announce = plan_announce,
                    .announce_wait = plan_announce_wait,
                    .listener = &self->plan,
                    .steps = steps,
                    .step_count = count,
                    .contenders = allocate(run->method_count, sizeof(contender))};
    inv_status status = do_steps(self, &shared, steps, error);
    for (size_t i = 0; i < run->method_count; i++)
        contender_stop(&shared.contenders[i]);
    free(shared.contenders);
    inv_bounds_destroy((inv_bounds *)shared.bounds);
    return status;
}

static inv_status measure_and_report(runner *self, inv_error *error)
{
    INV_TRY(prepare_scratch(self, error));
    INV_TRY(prepare_cache(self, error));
    if (self->config.measure.cold)
        INV_TRY(eviction_create(&self->evictor, error));
    journal_note_disks(self->journal, &self->plan, self->scratch);
    fairness_warn(self->journal);
    for (size_t i = 0; i < self->journal->warnings.count; i++)
        message("note: %s", self->journal->warnings.at[i]);
    plan_begin(&self->plan);
    step *steps = self->plan.steps;
    for (size_t first = 0, end = 0; first < self->plan.count; first = end) {
        while (end < self->plan.count && steps[end].collection == steps[first].collection)
            end++;
        INV_TRY(run_trial(self, steps + first, end - first, error));
    }
    progress_end(&self->plan.bar);
    if (self->options->driver.measure)
        return INV_OK;
    return journal_finish(self->journal, self->folder.path, self->options->publish, error);
}

inv_status run_config(const run_options *options, inv_error *error)
{
    runner *self = allocate(1, sizeof *self);
    self->options = options;
    inv_status status = prepare(self, error);
    if (status == INV_OK && options->dry_run)
        plan_print(&self->plan);
    else if (status == INV_OK)
        status = measure_and_report(self, error);
    interruption_forget();
    if (self->scratch)
        path_remove_tree(self->scratch);
    results_folder_release(&self->folder);
    results_free(&self->resumed);
    results_free(&self->fresh);
    eviction_free(&self->evictor);
    plan_free(&self->plan);
    config_free(&self->config);
    free(self->scratch);
    free(self->cache);
    free(self);
    return status;
}
