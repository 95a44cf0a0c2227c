/* Matches the records of two sides by their keys. */
#include "harness/regress/comparison.h"

#include "harness/regress/judge.h"
#include "harness/regress/validity.h"
#include "harness/results/reading.h"

#include <math.h>
#include <stdlib.h>

static void add_finding(comparison *self, finding found)
{
    arena_keep(&self->memory, found.remark);
    *APPEND(&self->memory, self->findings, self->count) = found;
    self->totals[found.verdict] += !found.implied;
}

static finding blank_finding(results_key key, const metric_spec *metric)
{
    return (finding){.key = key,
                     .metric = metric,
                     .before = NAN,
                     .after = NAN,
                     .ratio.median = NAN,
                     .percent = NAN};
}

static void add_about_record(comparison *self, results_key key, verdict judged, char *remark)
{
    finding found = blank_finding(key, NULL);
    found.verdict = judged;
    found.remark = remark;
    add_finding(self, found);
}

static bool has_metric(const results_record *record, const metric_spec *metric)
{
    const results_value *value = record_value(record, metric->name);
    return !isnan(judge_value(record, metric)) ||
           (metric->kind == METRIC_ANSWER && value && value->text);
}

/* The findings from `first` on are about the same record. */
static void add_metric(comparison *self, const results_record *before, const results_record *after,
                       const metric_spec *metric, size_t first)
{
    if (metric->kind == METRIC_UNJUDGED ||
        (!has_metric(before, metric) && !has_metric(after, metric)))
        return;
    finding found = blank_finding(after->key, metric);
    found.percent = thresholds_percent(self->limits, after->key.method, metric);
    judge_metric(self, &found);
    if (!has_metric(before, metric)) {
        found.verdict = VERDICT_NEW;
        free(found.remark);
        found.remark = NULL;
    }
    for (size_t i = first; i < self->count; i++)
        found.implied |= wording_is(metric->follows, self->findings[i].metric->name) &&
                         self->findings[i].verdict == found.verdict;
    add_finding(self, found);
}

static void add_metrics(comparison *self, const results_record *before, const results_record *after)
{
    const experiment *kind = experiment_named(self->after->runs->known, after->key.experiment);
    size_t first = self->count;
    for (const metric_spec *metric = kind ? kind->metrics : NULL; metric && metric->name; metric++)
        add_metric(self, before, after, metric, first);
    add_metric(self, before, after, thresholds_instructions, first);
}

/* A note for each reason, since a change of machine leaves out very many metrics for one. */
static void note_left_out(comparison *self)
{
    texts reasons = {0};
    for (size_t i = 0; i < self->count; i++)
        if (self->findings[i].verdict == VERDICT_LEFT_OUT && !self->findings[i].implied)
            *APPEND(&self->memory, reasons.at, reasons.count) = self->findings[i].remark;
    for (size_t first = 0; first < reasons.count; first++) {
        const char *reason = reasons.at[first];
        size_t count = 0;
        for (size_t i = first; reason && i < reasons.count; i++) {
            count += wording_is(reasons.at[i], reason);
            reasons.at[i] = wording_is(reasons.at[i], reason) ? NULL : reasons.at[i];
        }
        if (reason)
            wording_remark(&self->memory, &self->notes, "Left out (%zu): %s.", count, reason);
    }
}

/* Whether a run before the one at `end` has the record, which is then dealt with. */
static bool is_in_earlier_run(const side *runs, size_t end, results_key key)
{
    for (size_t i = 0; i < end; i++)
        if (results_find(&runs->runs[i], key))
            return true;
    return false;
}

static void compare_record(comparison *self, results_key key)
{
    const results_record *before = side_record(self->before, key);
    const results_record *after = side_record(self->after, key);
    if (!after)
        add_about_record(self, key, VERDICT_REGRESSION, format_text("vanished"));
    else if (after->error)
        add_about_record(self, key, VERDICT_REGRESSION, format_text("failed: %s", after->error));
    else if (before && before->error)
        add_about_record(self, key, VERDICT_IMPROVEMENT, format_text("no longer fails"));
    if (after && !after->error)
        add_metrics(self, before, after);
}

/* Each of the side's records that `done`, which may be NULL, does not have. */
static void compare_records(comparison *self, const side *listed, const side *done)
{
    for (size_t run = 0; run < listed->count; run++) {
        for (size_t i = 0; i < listed->runs[run].record_count; i++) {
            results_key key = listed->runs[run].records[i].key;
            if (!is_in_earlier_run(listed, run, key) &&
                !(done && is_in_earlier_run(done, done->count, key)))
                compare_record(self, key);
        }
    }
}

void comparison_make(comparison *self, const side *before, const side *after,
                     const thresholds *limits)
{
    *self = (comparison){before, after, .limits = limits};
    compare_records(self, after, NULL);
    compare_records(self, before, after);
    validity_note_changes(self);
    note_left_out(self);
}

void comparison_free(comparison *self)
{
    arena_free(&self->memory);
    *self = (comparison){0};
}
