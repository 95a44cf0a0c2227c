/* Decides what two runs can be compared in, and names what else changed between them. */
#include "harness/regress/validity.h"

#include "harness/results/difference.h"
#include "harness/results/reading.h"

#include <stdlib.h>

static bool differs(const char *before, const char *after)
{
    return (before || after) && !wording_is(before, after);
}

static char *object_to_data(const comparison *self, results_key key)
{
    const results_collection *before = results_collection_named(self->before->runs, key.collection);
    const results_collection *after = results_collection_named(self->after->runs, key.collection);
    if (!before || !after)
        return NULL;
    if (differs(before->checksum, after->checksum))
        return format_text("collection \"%s\", whose lists differ", key.collection);
    const results_log *old_log = results_log_of(self->before->runs, key);
    const results_log *new_log = results_log_of(self->after->runs, key);
    if (old_log && new_log && differs(old_log->checksum, new_log->checksum))
        return format_text(
            "log \"%s\" of \"%s\", whose queries%s differ", key.queries, key.collection,
            new_log == results_log_named(after, key.queries) ? "" : ", scorer or lengths");
    return NULL;
}

static bool is_other_machine(const results_machine *before, const results_machine *after)
{
    return differs(before->cpu, after->cpu) || differs(before->architecture, after->architecture) ||
           (before->cpus != after->cpus && (before->cpus > 0 || after->cpus > 0)) ||
           before->is_virtual != after->is_virtual;
}

const results_counter *validity_instructions(const results_record *record)
{
    static const char *const names[] = {"PAPI_TOT_INS", "perf::INSTRUCTIONS", "callgrind::Ir"};
    for (size_t i = 0; record && !record->error && i < INV_COUNT(names); i++)
        if (record_counter(record, names[i])->value > 0)
            return record_counter(record, names[i]);
    return record_counter(NULL, NULL);
}

/* Valgrind does not know AVX-512. */
static const char *counted_level(const results_machine *machine, const char *counter)
{
    return wording_is(counter, "callgrind::Ir") && wording_is(machine->isa, "avx512")
               ? "avx2"
               : machine->isa;
}

/* On one machine, another compiler or vector level is a change under test. With another machine it
 * is more likely that machine's doing. */
static char *object_to_instructions(const comparison *self, results_key key)
{
    const char *before = validity_instructions(side_record(self->before, key))->name;
    const char *after = validity_instructions(side_record(self->after, key))->name;
    const results_machine *was = &self->before->runs->machine;
    const results_machine *is = &self->after->runs->machine;
    if (!after)
        return format_text("instructions, which the new run did not count");
    if (before && differs(before, after))
        return format_text("instructions, which were counted as %s and then as %s", before, after);
    if (is_other_machine(was, is) &&
        (differs(was->architecture, is->architecture) || differs(was->compiler, is->compiler) ||
         differs(counted_level(was, after), counted_level(is, after))))
        return format_text(
            "instructions, since the machines differ in their instruction set or compiler");
    return NULL;
}

char *validity_objection(const comparison *self, results_key key, const metric_spec *metric)
{
    const results *before = self->before->runs;
    const results *after = self->after->runs;
    char *objection = object_to_data(self, key);
    if (objection || metric->kind == METRIC_ANSWER || metric->kind == METRIC_SIZE)
        return objection;
    if (metric->kind == METRIC_INSTRUCTIONS)
        return object_to_instructions(self, key);
    if (metric->from == FROM_PACE && results_are_cold(before) != results_are_cold(after))
        return format_text("times, since caches were cold in one run and warm in the other");
    return is_other_machine(&before->machine, &after->machine)
               ? format_text("times and memory, since the machines differ")
               : NULL;
}

#define NOTE(...) wording_remark(&self->memory, &self->notes, __VA_ARGS__)

static void note_side(comparison *self, const side *runs, const char *name)
{
    for (const results *run = runs->runs; run && run < runs->runs + runs->count; run++) {
        if (results_are_partial(run))
            NOTE("The %s run, %s, is unfinished or only a shard.", name, run->file.path);
        for (size_t i = 0; i < run->record_count; i++)
            if (run->records[i].disturbed)
                NOTE("The %s run, %s, shared its CPU with other work.", name, run->file.path);
    }
}

void validity_note_changes(comparison *self)
{
    const results *run = self->after->runs;
    for (const results_method *after = run->methods;
         after && after < run->methods + run->method_count; after++) {
        const results_method *before = results_method_named(self->before->runs, after->name);
        const char *changes =
            before ? arena_keep(&self->memory, results_method_changes(before, after)) : NULL;
        if (changes)
            wording_remark(&self->memory, &self->changes, "Method \"%s\" changed: %s.", after->name,
                           changes);
    }
    const char *changes = arena_keep(
        &self->memory, results_machine_changes(&self->before->runs->machine, &run->machine));
    if (changes)
        wording_remark(&self->memory, &self->changes, "The machine changed: %s.", changes);
    /* A gate that was meant to judge, and does not, must not pass in silence. */
    const char *uncounted = NULL;
    for (const results_record *at = run->records; at && at < run->records + run->record_count;
         at++) {
        uncounted = uncounted ? uncounted : record_counter(at, "callgrind::Ir")->unavailable;
        if (!experiment_named(run->known, at->key.experiment))
            NOTE(
                "This release does not know the experiment \"%s\", and judges none of its metrics.",
                at->key.experiment);
    }
    if (uncounted)
        NOTE("Instructions were asked for and not counted: %s.", uncounted);
    note_side(self, self->before, "old");
    note_side(self, self->after, "new");
    for (size_t i = 0; i < self->limits->count; i++) {
        const char *name = self->limits->rules[i].method;
        if (name && !results_method_named(run, name))
            NOTE("A threshold names the method \"%s\", which the new run lacks.", name);
    }
    for (size_t i = 0; i < run->collection_count; i++)
        if (run->collections[i].synthetic)
            NOTE("Collection \"%s\" is synthetic data.", run->collections[i].name);
}
