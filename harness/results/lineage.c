/* A run names a method's preset only if nothing of it was changed, so a variant is known by its
 * parts. */
#include "harness/results/lineage.h"

#include <string.h>

static const struct ready_label {
    const char *name, *label;
    bool is_engine;
    bool for_paper; /* elsewhere the name stays, by which scripts find its rows */
} ready_labels[] = {
    {"plain", "Plain", .is_engine = true},
    {"roaring", "Roaring", .is_engine = true},
    {"slicing", "Slicing", .is_engine = true},
    {"tuned", "Tuned", .is_engine = false},
    {"simd-bp128", "SIMD-BP128", .for_paper = true},
    {"gamma-opt", "γ opt.", .for_paper = true},
    {"delta-opt", "δ opt.", .for_paper = true},
    {"golomb-opt", "Golomb opt.", .for_paper = true},
    {"vbyte-opt-runs", "VByte opt. runs", .for_paper = true},
};

static const struct ready_label *find_label(const char *name)
{
    for (size_t i = 0; i < INV_COUNT(ready_labels); i++)
        if (wording_is(ready_labels[i].name, name))
            return &ready_labels[i];
    return NULL;
}

/* Without the value of a sweep. */
static const char *base_name(const results_method *method)
{
    return method->sweep.of ? method->sweep.of : method->name;
}

static bool has_parts_of(const results_method *method, const inv_method *preset)
{
    size_t count = 0;
    for (; count < INV_MAX_CODECS && preset->codecs[count]; count++)
        if (count >= method->codecs.count ||
            !wording_is(method->codecs.at[count], preset->codecs[count]))
            return false;
    return count == method->codecs.count && wording_is(method->partitioner, preset->partitioner);
}

const char *lineage_origin(const results_method *method)
{
    const struct ready_label *ready = find_label(method->engine);
    if (method->preset || (ready && ready->is_engine))
        return method->preset ? method->preset : ready->name;
    /* Its codecs are a choice that may grow. */
    if (wording_is(base_name(method), "tuned") && wording_is(method->partitioner, "tuned"))
        return "tuned";
    for (size_t i = 0; inv_preset_at(i); i++)
        if (has_parts_of(method, inv_preset_at(i)))
            return inv_preset_at(i)->name;
    return NULL;
}

bool lineage_is_own(const results_method *method)
{
    const char *origin = lineage_origin(method);
    return !origin || !(method->preset || method->sweep.of || wording_is(method->engine, origin) ||
                        wording_is(method->name, origin));
}

const char *lineage_swept_option(const results_method *method)
{
    return wording_is(method->sweep.option, "fixed_cost") ? "F" : method->sweep.option;
}

char *lineage_family_label(const results_method *method, const char *label)
{
    size_t length = strlen(label);
    for (size_t i = 0; method->sweep.of && strchr(label + i, '='); i++)
        length = label[i] == '/' || label[i] == ',' ? i : length;
    return format_text("%.*s", (int)length, label);
}

/* The label for a method that has only its name, less the value of a sweep; or NULL. */
static const char *proper_label(const results_method *method, bool for_paper)
{
    const char *name = base_name(method);
    if (!wording_is(method->label, method->name) || !wording_is(lineage_origin(method), name))
        return NULL;
    const struct ready_label *ready = find_label(name);
    if (ready)
        return for_paper || !ready->for_paper ? ready->label : NULL;
    return for_paper && inv_preset_find(name) ? inv_preset_find(name)->label : NULL;
}

void lineage_label_methods(results *run, bool for_paper)
{
    for (results_method *at = run->methods; at && at < run->methods + run->method_count; at++) {
        const char *proper = proper_label(at, for_paper);
        const char *value = at->sweep.of ? strrchr(at->label, '/') : NULL;
        if (!value) {
            at->label = proper && !at->sweep.of ? proper : at->label;
            continue;
        }
        const char *base = proper ? proper : at->label;
        int length = proper ? (int)strlen(proper) : (int)(value - at->label);
        at->label = arena_keep(&run->memory,
                               for_paper ? format_text("%.*s, %s=%.10g", length, base,
                                                       lineage_swept_option(at), at->sweep.value)
                                         : format_text("%.*s%s", length, base, value));
    }
}
