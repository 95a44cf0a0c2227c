/* Writes what a run is, and knows it again. */
#include "harness/run/journal.h"

#include "harness/config/parts.h"
#include "harness/measure/machine.h"
#include "harness/results/difference.h"
#include "harness/results/fairness.h"
#include "harness/results/file.h"
#include "harness/results/query_times.h"

#include <stdlib.h>
#include <string.h>
#include <time.h>

static void add_warnings(results *run, const config *from, const counter_plan *counters)
{
    for (size_t i = 0; i < counters->count; i++) {
        const counter *lost = &counters->counters[i];
        if (*lost->unavailable && (i == 0 || strcmp(lost->unavailable, lost[-1].unavailable) != 0))
            RESULTS_WARN(run, "Counters such as %s are unavailable: %s.", lost->name,
                         lost->unavailable);
    }
    for (size_t i = 0; i < from->method_count; i++)
        if (!from->methods[i]->engine->decode_docids)
            RESULTS_WARN(
                run,
                "Method %s cannot decode its lists, so only its answers to queries are verified.",
                from->methods[i]->name);
    for (size_t number = 0; from->known[number]; number++) {
        const experiment *kind = from->known[number];
        for (size_t i = 0; from->experiments >> number & 1 && i < from->collection_count; i++) {
            const collection *input = &from->collections[i];
            if (kind->take && input->streamed)
                RESULTS_WARN(
                    run, "Build times on %s include generating its lists, since it is streamed.",
                    input->name);
            if (experiment_needs(kind, NEEDS_FREQS) && !input->source->has_freqs)
                RESULTS_WARN(run, "Collection %s has no frequencies, so %s is left out there.",
                             input->name, kind->name);
        }
    }
}

static void list_pending(results *run, const plan *steps)
{
    numbers *pending = &run->progress.pending;
    *pending = (numbers){0};
    for (size_t i = 0; i < steps->count; i++)
        if (steps->steps[i].wanted)
            *APPEND(&run->memory, pending->at, pending->count) = (double)i + 1;
}

void journal_create(results *run, const plan *steps, const run_options *options, const pin *pinned,
                    const counter_plan *counters, uint64_t code_version)
{
    const config *from = steps->config;
    *run = (results){.format = RESULTS_FORMAT,
                     .rounds = from->measure.rounds,
                     .version = inv_version(),
                     .name = from->name,
                     .baseline_name = from->baseline->name,
                     .caches = from->measure.cold ? "cold" : "warm",
                     .config = from->file.root,
                     .progress = {.shard = options->shard,
                                  .shards = options->shards,
                                  .steps = (double)steps->count},
                     .known = from->known};
    char created[32];
    strftime(created, sizeof created, "%Y-%m-%dT%H:%M:%SZ", gmtime(&(time_t){time(NULL)}));
    run->created = arena_keep(&run->memory, format_text("%s", created));
    run->progress.code = results_hash_text(run, code_version);
    list_pending(run, steps);
    machine_describe(pinned, run);
    add_warnings(run, from, counters);
    const inv_scoring *scoring = &from->ranking.scoring;
    if (from->experiments & from->ranked_experiments)
        run->ranking =
            (struct results_ranking){NULL, scorer_names[scoring->scorer], scoring->k1, scoring->b};
    for (const collection *at = from->collections; at < from->collections + from->collection_count;
         at++)
        if (at->unrankable)
            RESULTS_WARN(run, "Collection %s is left out of top-k: %s.", at->name, at->unrankable);
    for (size_t i = 0; i < from->collection_count; i++)
        collection_describe(&from->collections[i], run);
    for (size_t i = 0; i < from->method_count; i++) {
        method_describe(from->methods[i], run);
        method_describe_codecs(from->methods[i], run, &run->methods[i]);
    }
}

/* The records so far keep their machine, under "resumed"; `fresh` has that of those to come. */
static void note_resuming(results *run, const results *fresh)
{
    for (size_t i = 0; i < fresh->warnings.count; i++)
        RESULTS_WARN(run, "%s", fresh->warnings.at[i]);
    double cpus[] = {run->machine.pinned_cpu, fresh->machine.pinned_cpu};
    if (arena_keep(&run->memory, results_machine_changes(&run->machine, &fresh->machine)) ||
        (cpus[0] != cpus[1] && (cpus[0] >= 0 || cpus[1] >= 0)))
        RESULTS_WARN(run, "The run was resumed on another CPU or system: compare times only "
                          "within one experiment, collection and log.");
    *APPEND(&run->memory, run->resumed, run->resumed_count) = (results_part){
        .created = fresh->created, .records = (double)run->record_count, .machine = run->machine};
    const cJSON *unknown_keys = run->machine.source;
    run->machine = fresh->machine;
    run->machine.source = unknown_keys;
}

inv_status journal_resume(results *earlier, const results *fresh, const char *folder, plan *steps,
                          inv_error *error)
{
    INV_TRY(results_load(earlier, folder, fresh->known, error));
    const char *changed = results_difference(fresh, earlier, RESULTS_ALL);
    if (changed)
        return INV_FAIL(error,
                        "%s: cannot resume: %s has changed since; choose another --out, "
                        "or start again with --force",
                        earlier->file.path, changed);
    numbers pending = earlier->progress.pending;
    for (size_t i = 0; i < steps->count; i++) {
        size_t place = 0;
        while (place < pending.count && pending.at[place] != (double)i + 1)
            place++;
        steps->steps[i].wanted &= place < pending.count;
    }
    if (pending.count > 0)
        note_resuming(earlier, fresh);
    return INV_OK;
}

void journal_note_disks(results *run, const plan *steps, const char *scratch)
{
    for (const step *at = steps->steps; at && at < steps->steps + steps->count; at++) {
        if (!at->wanted || !at->kind->take)
            continue;
        const char *base = at->collection->path;
        if (base && machine_is_remote(arena_keep(&run->memory, ds2i_path(base, "docs"))))
            RESULTS_WARN(run, "Build times on %s include reading it over the network.",
                         at->collection->name);
        if (machine_is_remote(scratch))
            RESULTS_WARN(run, "Build times include writing over the network; name a local folder "
                              "with --scratch.");
    }
}

void journal_cross_off(results *run, const plan *steps, step *done)
{
    done->wanted = false;
    list_pending(run, steps);
}

inv_status journal_finish(results *run, const char *folder, run_publisher *publish,
                          inv_error *error)
{
    fairness_warn(run);
    INV_TRY(results_save(run, folder, error));
    query_times_tidy(run, folder);
    INV_TRY(publish(folder, error));
    size_t failures = 0;
    for (size_t i = 0; i < run->record_count; i++)
        failures += run->records[i].error != NULL;
    return failures
               ? INV_FAIL(error, "%s/results.json: %zu of its records failed", folder, failures)
               : INV_OK;
}
