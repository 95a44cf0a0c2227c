/* Compares the parts as they would be written. */
#include "harness/results/difference.h"

#include "harness/results/layout.h"

#include <stdlib.h>

static bool differs(const cJSON *before, const cJSON *after)
{
    return (before || after) && !cJSON_Compare(before, after, true);
}

static cJSON *write_setup(const results *run)
{
    results setup = *run;
    setup.record_count = 0;
    return shape_write(layout_run, &setup, false);
}

const char *results_difference(const results *one, const results *other, unsigned aspects)
{
    static const struct {
        results_aspect aspect;
        const char *key, *member, *words;
    } parts[] = {
        {RESULTS_WORK, "config", NULL, "the config"},
        {RESULTS_WORK, "rounds", NULL, "the number of rounds"},
        {RESULTS_WORK, "collections", NULL, "the data of a collection or of a query log"},
        {RESULTS_SHARD, "progress", "shard", "the shard"},
        {RESULTS_WORK, "progress", "shards", "the number of shards"},
        {RESULTS_WORK, "progress", "code", "the code of invbench or of a plugin"},
        {RESULTS_CPU, "machine", "cpu", "the machine's CPU"},
        {RESULTS_WORK, "methods", NULL, "a method, its library or its vector level"},
    };
    cJSON *runs[] = {write_setup(one), write_setup(other)};
    const char *words = NULL;
    for (size_t i = 0; i < INV_COUNT(parts) && !words; i++) {
        const cJSON *a = json_member(runs[0], parts[i].key);
        const cJSON *b = json_member(runs[1], parts[i].key);
        if (aspects & parts[i].aspect && (parts[i].member ? differs(json_member(a, parts[i].member),
                                                                    json_member(b, parts[i].member))
                                                          : differs(a, b)))
            words = parts[i].words;
    }
    cJSON_Delete(runs[0]);
    cJSON_Delete(runs[1]);
    return words;
}

static char *value_text(const cJSON *value)
{
    if (!value || cJSON_IsNull(value) || cJSON_IsBool(value))
        return format_text(cJSON_IsTrue(value) ? "yes" : cJSON_IsFalse(value) ? "no" : "none");
    return cJSON_IsString(value) ? format_text("%s", value->valuestring)
                                 : cJSON_PrintUnformatted(value);
}

static void append_change(char **changes, const cJSON *before, const cJSON *after, const char *key)
{
    char *from = value_text(json_member(before, key));
    char *to = value_text(json_member(after, key));
    if (!wording_is(from, to))
        wording_append(changes, "; ", "%s from %s to %s", key, from, to);
    free(from);
    free(to);
}

static char *list_changes(const shape_member *layout, const void *one, const void *other,
                          const char *const *keys)
{
    cJSON *before = shape_write(layout, one, false);
    cJSON *after = shape_write(layout, other, false);
    char *changes = NULL;
    for (; *keys; keys++)
        append_change(&changes, before, after, *keys);
    const cJSON *options[] = {json_member(before, "options"), json_member(after, "options")};
    for (size_t side = 2; side-- > 0;)
        for (const cJSON *at = options[side] ? options[side]->child : NULL; at; at = at->next)
            if (side == 1 || !json_member(options[1], at->string))
                append_change(&changes, options[0], options[1], at->string);
    cJSON_Delete(before);
    cJSON_Delete(after);
    return changes;
}

char *results_method_changes(const results_method *before, const results_method *after)
{
    static const char *const keys[] = {"engine", "codecs",  "partitioner", "tail",
                                       "isa",    "library", NULL};
    return list_changes(layout_method, before, after, keys);
}

char *results_machine_changes(const results_machine *before, const results_machine *after)
{
    static const char *const keys[] = {"cpu",    "cpus",     "architecture", "virtual",    "os",
                                       "kernel", "governor", "compiler",     "build_type", "isa",
                                       NULL};
    return list_changes(layout_machine, before, after, keys);
}

uint64_t results_method_hash(const results_method *method)
{
    cJSON *written = shape_write(layout_method, method, false);
    uint64_t hash = json_hash(written);
    cJSON_Delete(written);
    return hash;
}

texts results_machine_facts(const results_machine *machine, arena *memory)
{
    texts facts = {0};
    for (const cJSON *at = machine->source ? machine->source->child : NULL; at; at = at->next) {
        *APPEND(memory, facts.at, facts.count) = at->string;
        *APPEND(memory, facts.at, facts.count) = arena_keep(memory, value_text(at));
    }
    return facts;
}
