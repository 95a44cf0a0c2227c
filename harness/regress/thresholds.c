/* Reads thresholds from flags and from a file. */
#include "harness/regress/thresholds.h"

#include "base/suggest.h"
#include "harness/support/fields.h"
#include "harness/support/wording.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

enum { FILE_MAX_BYTES = 1 << 20, MOST_PERCENT = 1000000 };

static const double default_percent[] = {
    [METRIC_INSTRUCTIONS] = 2, [METRIC_TIME] = 15, [METRIC_MEMORY] = 15};
static const double fine_time_percent = 3;

/* By kind, as thresholds name them. */
static const char *const kind_names[] = {"answer", "size", "instructions", "time", "memory"};

const metric_spec thresholds_instructions[] = {
    {"instructions", "instructions", .kind = METRIC_INSTRUCTIONS}, {0}};

/* A judged metric of that name or kind, or NULL. */
static const metric_spec *find_metric(const metric_spec *metric, inv_suggestion *name)
{
    for (; metric && metric->name; metric++) {
        if (metric->kind == METRIC_UNJUDGED)
            continue;
        if (wording_is(name->typed, metric->name) ||
            wording_is(name->typed, kind_names[metric->kind]))
            return metric;
        inv_suggestion_offer(name, metric->name);
        inv_suggestion_offer(name, kind_names[metric->kind]);
    }
    return NULL;
}

static inv_status check_metric(experiment_list known, const char *name, inv_error *error)
{
    inv_suggestion suggestion = {.typed = name};
    const metric_spec *found = find_metric(thresholds_instructions, &suggestion);
    for (; !found && *known; known++)
        found = find_metric((*known)->metrics, &suggestion);
    if (found)
        return found->kind == METRIC_ANSWER
                   ? INV_FAIL(error, "answers have no threshold: they must not change")
                   : INV_OK;
    inv_error_set(error, "unknown metric \"%.80s\"", name);
    inv_suggestion_append(&suggestion, error);
    return INV_ERROR_INPUT;
}

static inv_status add(thresholds *self, const char *method, const char *metric, double percent,
                      inv_error *error)
{
    INV_TRY(check_metric(self->known, metric, error));
    self->rules = reallocate(self->rules, self->count + 1, sizeof *self->rules);
    self->rules[self->count++] =
        (threshold){method ? format_text("%s", method) : NULL, format_text("%s", metric), percent};
    return INV_OK;
}

/* A method's name may hold colons and equals signs, so the last of each divides. */
inv_status thresholds_add_text(thresholds *self, const char *text, inv_error *error)
{
    const char *equals = strrchr(text, '=');
    if (!equals)
        return INV_FAIL(error, "expected [METHOD:]METRIC=PERCENT");
    double percent = INFINITY;
    if (strcmp(equals + 1, "off") != 0) {
        char *end = NULL;
        percent = strtod(equals + 1, &end);
        if (end == equals + 1 || end[*end == '%'] || !(percent >= 0 && percent <= MOST_PERCENT))
            return INV_FAIL(error, "expected \"off\" or a percentage from 0 to %d", MOST_PERCENT);
    }
    char *names = format_text("%.*s", (int)(equals - text), text);
    char *colon = strrchr(names, ':');
    if (colon)
        *colon = '\0';
    inv_status status = add(self, colon ? names : NULL, colon ? colon + 1 : names, percent, error);
    free(names);
    return status;
}

static inv_status read_rule(thresholds *self, const fields *in, const cJSON *item)
{
    static const char *const keys[] = {"method", "metric", "percent", NULL};
    const char *method = NULL;
    const char *metric = NULL;
    double percent = INFINITY;
    INV_TRY(field_object(in, item, keys));
    INV_TRY(field_text(in, json_member(item, "method"), &method));
    INV_TRY(field_text(in, json_member(item, "metric"), &metric));
    if (!metric || !json_member(item, "percent"))
        return FIELD_FAIL(in, item, "a threshold needs \"metric\" and \"percent\"");
    if (!wording_is(json_string(item, "percent"), "off"))
        INV_TRY(field_number(in, json_member(item, "percent"), 0, MOST_PERCENT, &percent));
    return field_locate(in, json_member(item, "metric"),
                        add(self, method, metric, percent, in->error));
}

static inv_status read_rules(thresholds *self, const fields *in, const cJSON *root)
{
    static const char *const keys[] = {"format", "thresholds", NULL};
    INV_TRY(field_object(in, root, keys));
    const cJSON *rules = json_member(root, "thresholds");
    if (json_number(root, "format") != THRESHOLDS_FORMAT || !rules)
        return FIELD_FAIL(in, root, "expected \"format\": %d and \"thresholds\"",
                          THRESHOLDS_FORMAT);
    INV_TRY(field_array(in, rules, 0));
    for (const cJSON *item = rules->child; item; item = item->next)
        INV_TRY(read_rule(self, in, item));
    return INV_OK;
}

inv_status thresholds_add_file(thresholds *self, const char *path, inv_error *error)
{
    json_file file;
    inv_status status = json_load(&file, path, FILE_MAX_BYTES, error);
    if (status == INV_OK)
        status = read_rules(self, &(fields){.file = &file, .error = error}, file.root);
    json_free(&file);
    return status;
}

void thresholds_free(thresholds *self)
{
    for (size_t i = 0; i < self->count; i++) {
        free(self->rules[i].method);
        free(self->rules[i].metric);
    }
    free(self->rules);
    *self = (thresholds){0};
}

double thresholds_percent(const thresholds *self, const char *method, const metric_spec *metric)
{
    double percent = metric->opt_in                              ? (double)INFINITY
                     : self->fine && metric->kind == METRIC_TIME ? fine_time_percent
                                                                 : default_percent[metric->kind];
    int best = 0;
    for (size_t i = 0; i < self->count; i++) {
        const threshold *rule = &self->rules[i];
        bool named = wording_is(rule->metric, metric->name);
        bool akin = wording_is(rule->metric, metric->follows) ||
                    (!metric->opt_in && wording_is(rule->metric, kind_names[metric->kind]));
        int rank =
            3 * (rule->method != NULL) + 2 * named + wording_is(rule->metric, metric->follows);
        if ((named || akin) && (!rule->method || wording_is(rule->method, method)) &&
            rank >= best) {
            best = rank;
            percent = rule->percent;
        }
    }
    return percent;
}
