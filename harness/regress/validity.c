/* Decides what two runs can be compared in, and names what else changed between them. */
#include "harness/regress/comparison.h"

#include "harness/report/remarks.h"
#include "harness/report/wording.h"
#include "harness/support/memory.h"

#include <stdlib.h>
#include <string.h>

static bool differs(const cJSON *before, const cJSON *after, const char *key)
{
    const cJSON *a = json_member(before, key);
    const cJSON *b = json_member(after, key);
    bool has_value = (a && !cJSON_IsNull(a)) || (b && !cJSON_IsNull(b));
    return has_value && !cJSON_Compare(a, b, true);
}

static const cJSON *machine_of(const side *runs)
{
    return json_member(runs->runs->file.root, "machine");
}

static bool machine_differs(const comparison *self, const char *key)
{
    return differs(machine_of(self->before), machine_of(self->after), key);
}

static const cJSON *method_of(const side *runs, const char *name)
{
    const results_method *found = results_method_named(runs->runs, name);
    return found ? found->json : NULL;
}

static bool text_differs(const char *before, const char *after)
{
    return (before || after) && !wording_is(before, after);
}

static char *object_to_data(const comparison *self, results_key key)
{
    const results_collection *before = results_collection_named(self->before->runs, key.collection);
    const results_collection *after = results_collection_named(self->after->runs, key.collection);
    if (!before || !after)
        return NULL;
    if (text_differs(before->checksum, after->checksum))
        return format_text("collection \"%s\", whose lists differ", key.collection);
    const results_log *old_log = key.queries ? results_log_named(before, key.queries) : NULL;
    const results_log *new_log = key.queries ? results_log_named(after, key.queries) : NULL;
    if (old_log && new_log && text_differs(old_log->checksum, new_log->checksum))
        return format_text("log \"%s\" of \"%s\", whose queries differ", key.queries,
                           key.collection);
    return NULL;
}

static bool is_other_machine(const comparison *self)
{
    return machine_differs(self, "cpu") || machine_differs(self, "architecture") ||
           machine_differs(self, "cpus") || machine_differs(self, "virtual");
}

/* On one machine, another compiler or vector level is a change under test. With another machine it
 * is more likely that machine's doing. */
static char *object_to_instructions(const comparison *self, results_key key)
{
    const char *before = metric_instruction_counter(side_record(self->before, key));
    const char *after = metric_instruction_counter(side_record(self->after, key));
    if (!after)
        return format_text("instructions, which the new run did not count");
    if (before && strcmp(before, after) != 0)
        return format_text("instructions, which were counted as %s and then as %s", before, after);
    if (is_other_machine(self) &&
        (machine_differs(self, "architecture") || machine_differs(self, "compiler") ||
         machine_differs(self, "isa")))
        return format_text("instructions, since the machines differ in their instruction set or "
                           "compiler");
    return NULL;
}

char *validity_objection(const comparison *self, results_key key, const metric_rule *metric)
{
    char *objection = object_to_data(self, key);
    if (objection || metric->kind == METRIC_ANSWER || metric->kind == METRIC_SIZE)
        return objection;
    if (metric->kind == METRIC_INSTRUCTIONS)
        return object_to_instructions(self, key);
    if (self->before->runs->cold != self->after->runs->cold && !wording_is(key.experiment, "build"))
        return format_text("times, since caches were cold in one run and warm in the other");
    return is_other_machine(self) ? format_text("times and memory, since the machines differ")
                                  : NULL;
}

static char *value_text(const cJSON *value)
{
    if (!value || cJSON_IsNull(value))
        return format_text("none");
    return cJSON_IsString(value) ? format_text("%s", value->valuestring)
                                 : cJSON_PrintUnformatted(value);
}

static void append_change(char **changes, const cJSON *before, const cJSON *after, const char *key)
{
    if (!differs(before, after, key))
        return;
    char *from = value_text(json_member(before, key));
    char *to = value_text(json_member(after, key));
    wording_append(changes, "; ", "%s from %s to %s", key, from, to);
    free(from);
    free(to);
}

static char *method_changes(const cJSON *before, const cJSON *after)
{
    static const char *const keys[] = {"engine", "codecs", "partitioner", "tail", "isa", "library"};
    char *changes = NULL;
    for (size_t i = 0; i < INV_COUNT(keys); i++)
        append_change(&changes, before, after, keys[i]);
    before = json_member(before, "options");
    after = json_member(after, "options");
    const cJSON *option = NULL;
    for (option = cJSON_IsObject(after) ? after->child : NULL; option; option = option->next)
        append_change(&changes, before, after, option->string);
    for (option = cJSON_IsObject(before) ? before->child : NULL; option; option = option->next)
        if (!json_member(after, option->string))
            append_change(&changes, before, after, option->string);
    return changes;
}

static void note_machine(const comparison *self)
{
    static const char *const keys[] = {"cpu",    "cpus",     "architecture", "virtual",    "os",
                                       "kernel", "governor", "compiler",     "build_type", "isa"};
    char *changes = NULL;
    for (size_t i = 0; i < INV_COUNT(keys); i++)
        append_change(&changes, machine_of(self->before), machine_of(self->after), keys[i]);
    if (changes)
        remarks_add(self->changes, "The machine changed: %s.", changes);
    free(changes);
}

static void note_partial(const comparison *self, const side *runs, const char *name)
{
    for (const results *run = runs->runs; run < runs->runs + runs->count; run++) {
        if (results_are_partial(run))
            remarks_add(self->notes, "The %s run, %s, is unfinished or only a shard.", name,
                        run->file.path);
        for (size_t i = 0; i < run->record_count; i++)
            if (run->records[i].disturbed)
                remarks_add(self->notes, "The %s run, %s, shared its CPU with other work.", name,
                            run->file.path);
    }
}

/* A gate that was meant to count, and does not, must not pass in silence. */
static void note_uncounted(const comparison *self, const results *run)
{
    for (size_t i = 0; i < run->record_count; i++) {
        const cJSON *counters = json_member(run->records[i].json, "counters");
        const char *reason = json_string(json_member(counters, "callgrind::Ir"), "unavailable");
        if (reason) {
            remarks_add(self->notes, "Instructions were asked for and not counted: %s.", reason);
            return;
        }
    }
}

void validity_note_changes(const comparison *self)
{
    const results *run = self->after->runs;
    for (size_t i = 0; i < run->method_count; i++) {
        const cJSON *before = method_of(self->before, run->methods[i].name);
        char *changes = before ? method_changes(before, run->methods[i].json) : NULL;
        if (changes)
            remarks_add(self->changes, "Method \"%s\" changed: %s.", run->methods[i].name, changes);
        free(changes);
    }
    note_machine(self);
    note_uncounted(self, run);
    note_partial(self, self->before, "old");
    note_partial(self, self->after, "new");
    for (size_t i = 0; i < self->limits->count; i++) {
        const char *name = self->limits->rules[i].method;
        if (name && !method_of(self->after, name))
            remarks_add(self->notes,
                        "A threshold names the method \"%s\", which the new run lacks.", name);
    }
    for (size_t i = 0; i < run->collection_count; i++)
        if (run->collections[i].synthetic)
            remarks_add(self->notes, "Collection \"%s\" is synthetic data.",
                        run->collections[i].name);
}
