/* Each claim is judged on each collection, by the worst of its figures there. */
#include "harness/report/tables/claims.h"

#include "harness/report/tables/evidence.h"
#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>

enum claim_column { CLAIM, PAPER, ACCEPTED, OURS, VERDICT, DATA, CAVEAT };

/* From the best for a claim to the worst. */
typedef enum verdict { EXCEEDED, HOLDS, TOO_NOISY, ONE_SAMPLE, FAILS, NOT_COMPARABLE } verdict;

static const struct {
    const char *words, *plural;
    table_tone tone;
} verdict_looks[] = {
    [EXCEEDED] = {"exceeded", "exceeded", TABLE_GOOD},
    [HOLDS] = {"holds", "hold", TABLE_GOOD},
    [TOO_NOISY] = {"too noisy", "too noisy", TABLE_DOUBTFUL},
    [ONE_SAMPLE] = {"no verdict", "no verdict", TABLE_DOUBTFUL},
    [FAILS] = {"does not hold", "do not hold", TABLE_BAD},
    [NOT_COMPARABLE] = {"not comparable", "not comparable", TABLE_PLAIN},
};

typedef struct court {
    const results *run;
    table *sheet;
    size_t verdicts[NOT_COMPARABLE + 1];
    size_t illustrative; /* verdicts */
    char *failing;       /* the claims that do not hold */
    size_t unmeasured;
    evidence_needs needs; /* what those lack */
    arena *memory;
} court;

/* How a ratio or a share is shown: offset + factor × it. */
typedef struct claim_scale {
    const char *name, *sign;
    double offset, factor;
    int decimals;
} claim_scale;

static const claim_scale *find_scale(const char *name)
{
    static const claim_scale scales[] = {{"times", "×", 0, 1, 2},
                                         {"percent", "%", 0, 100, 1},
                                         {"percent-larger", "%", -100, 100, 1},
                                         {"percent-smaller", "%", 100, -100, 1}};
    for (size_t i = 0; i < INV_COUNT(scales); i++)
        if (wording_is(scales[i].name, name))
            return &scales[i];
    return NULL;
}

static inv_status check_claim(const results *run, const json_file *file, const claim *said,
                              inv_error *error)
{
    if (!evidence_knows(run, said->measure))
        return JSON_FAIL(file, said->source, error, "its \"measure\" is unknown");
    if (!find_scale(said->scale))
        return JSON_FAIL(file, said->source, error, "its \"scale\" is unknown");
    if (isnan(said->least) && isnan(said->most) && !said->not_comparable)
        return JSON_FAIL(file, said->source, error,
                         "a claim needs \"least\", \"most\" or \"not_comparable\"");
    return INV_OK;
}

static reading rescale(reading figure, const claim_scale *scale)
{
    double low = scale->offset + scale->factor * figure.low;
    double high = scale->offset + scale->factor * figure.high;
    figure.value = scale->offset + scale->factor * figure.value;
    figure.low = fmin(low, high);
    figure.high = fmax(low, high);
    return figure;
}

static void set_accepted(table_cell *cell, double least, double most, const char *sign)
{
    if (isnan(least) && isnan(most))
        table_set(cell, TABLE_VALUE, "n/a");
    else if (isnan(least) || isnan(most))
        table_set(cell, TABLE_VALUE, "%s %g%s", isnan(most) ? "≥" : "≤", fmin(least, most), sign);
    else
        table_set(cell, TABLE_VALUE, "%g to %g%s", least, most, sign);
}

static void set_ours(table *sheet, table_cell *cell, reading figure, const claim_scale *scale,
                     bool timed)
{
    int decimals = scale->decimals;
    table_set_number(cell, "", figure.value);
    if (!figure.has_interval) {
        table_set(cell, TABLE_VALUE, "%.*f%s%s", decimals, figure.value, scale->sign,
                  timed ? " (no interval)" : "");
        if (timed && figure.rounds != 1)
            table_add_note(sheet, "Where the rounds are too few for an interval, their whole range "
                                  "takes its place, and the verdict is weak.");
        return;
    }
    table_set(cell, TABLE_VALUE, "%.*f%s", decimals, figure.value, scale->sign);
    table_set(cell, TABLE_SPREAD, "[%.*f, %.*f]", decimals, figure.low, decimals, figure.high);
    table_set_number(cell, "low", figure.low);
    table_set_number(cell, "high", figure.high);
}

/* How far a value is inside the ends of the range that a claim fails beyond; negative outside. */
static double margin(const claim *said, double value)
{
    const char *better = said->better;
    /* fmin passes over NAN, the missing end of a range. */
    return 1e-9 + fmin(wording_is(better, "lower") ? INFINITY : value - said->least,
                       wording_is(better, "higher") ? INFINITY : said->most - value);
}

static verdict judge(const claim *said, reading figure)
{
    double least = said->least - 1e-9;
    double most = said->most + 1e-9;
    bool is_outside = figure.high < least || figure.low > most;
    if (said->not_comparable)
        return NOT_COMPARABLE;
    if (figure.rounds == 1)
        return ONE_SAMPLE;
    if (figure.disturbed)
        return TOO_NOISY;
    if (margin(said, figure.low) < 0 || margin(said, figure.high) < 0)
        return is_outside ? FAILS : TOO_NOISY;
    return is_outside ? EXCEEDED : HOLDS;
}

static const evidence_item *find_worst(const claim *said, const evidence *found,
                                       const claim_scale *scale)
{
    const evidence_item *worst = found->items;
    for (const evidence_item *item = worst + 1; item < found->items + found->count; item++) {
        reading ours = rescale(item->figure, scale);
        reading theirs = rescale(worst->figure, scale);
        int order = (int)judge(said, ours) - (int)judge(said, theirs);
        if (order > 0 || (order == 0 && margin(said, ours.value) < margin(said, theirs.value)))
            worst = item;
    }
    return worst;
}

static void set_caveats(table *sheet, table_cell *cell, const claim *said, const evidence *found,
                        const evidence_item *worst)
{
    char *text = NULL;
    if (said->not_comparable)
        wording_append(&text, "; ", "%s", said->not_comparable);
    if (found->count > 1 && worst->where)
        wording_append(&text, "; ", "the worst of %zu: %s", found->count, worst->where);
    if (worst->figure.rounds == 1)
        wording_append(&text, "; ", "one sample");
    if (worst->figure.disturbed)
        wording_append(&text, "; ", "disturbed");
    if (said->lazy_positions) {
        wording_append(&text, "; ", "depends on lazy positions");
        caveat_note_lazy_positions(sheet);
    }
    table_set(cell, TABLE_VALUE, "%s", text ? text : "");
    free(text);
}

static table_cell *add_row(table *sheet, const claim *said)
{
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(&cells[CLAIM], TABLE_VALUE, "%s", said->text);
    table_set(&cells[PAPER], TABLE_VALUE, "%s", said->paper);
    set_accepted(&cells[ACCEPTED], said->least, said->most, find_scale(said->scale)->sign);
    return cells;
}

static void note_data(table *sheet, const results *run, const results_collection *collection,
                      const evidence *found)
{
    caveat_note_collection(sheet, collection);
    for (const evidence_item *item = found->items; item && item < found->items + found->count;
         item++) {
        caveat_note_log(sheet, collection, item->log);
        if (item->log && found->timed)
            caveat_note_conditions(
                sheet, run,
                (results_key){found->experiment, collection->name, .queries = item->log->name});
    }
}

/* `collection` is NULL for a claim about a synthetic sequence. False if it was not measured. */
static bool add_verdict(court *work, const claim *said, const results_collection *collection)
{
    const results *run = work->run;
    table *sheet = work->sheet;
    const char *data = collection ? collection->name : said->sequence;
    evidence found = evidence_gather(run, said, data);
    if (found.count == 0)
        return false;
    const claim_scale *scale = find_scale(said->scale);
    const evidence_item *worst = find_worst(said, &found, scale);
    reading figure = rescale(worst->figure, scale);
    verdict judged = judge(said, figure);
    bool illustrative = (!collection || collection->synthetic) && judged != NOT_COMPARABLE;
    table_cell *cells = add_row(sheet, said);
    set_ours(sheet, &cells[OURS], figure, scale, found.timed);
    table_set(&cells[VERDICT], TABLE_VALUE, "%s%s", verdict_looks[judged].words,
              illustrative ? " (illustrative)" : "");
    cells[VERDICT].tone = verdict_looks[judged].tone;
    table_set(&cells[DATA], TABLE_VALUE, "%s", data);
    set_caveats(sheet, &cells[CAVEAT], said, &found, worst);
    if (illustrative)
        table_add_long_note(sheet, CAVEAT_ILLUSTRATIVE,
                            "A verdict that rests on synthetic data is illustrative.");
    if (collection)
        note_data(sheet, run, collection, &found);
    evidence_free(&found);
    work->verdicts[judged]++;
    work->illustrative += illustrative;
    return true;
}

static bool is_about(const claim *said, const results_collection *collection)
{
    const char *only = said->collection;
    return !only || wording_is(only, collection->paper);
}

static void add_claim(court *work, const claim *said)
{
    const results *run = work->run;
    bool measured = false;
    char *fails_on = NULL;
    for (size_t i = 0; i < (said->sequence ? 1 : run->collection_count); i++) {
        const results_collection *collection = said->sequence ? NULL : &run->collections[i];
        size_t failures = work->verdicts[FAILS];
        if (!collection || is_about(said, collection))
            measured |= add_verdict(work, said, collection);
        if (work->verdicts[FAILS] > failures)
            wording_append(&fails_on, ", ", "%s", collection ? collection->name : "synthetic");
    }
    if (fails_on)
        wording_append(&work->failing, "; ", "%s (%s)", said->text, fails_on);
    free(fails_on);
    work->unmeasured += !measured;
    if (!measured)
        evidence_list_needs(run, said, &work->needs, work->memory);
}

/* A new string, or NULL. */
static char *word_needs(const evidence_needs *needs)
{
    const texts lists[] = {needs->experiments, needs->methods, needs->data};
    static const char *const openings[][2] = {
        {"the experiment ", "the experiments "}, {"the method ", "the methods "}, {"", ""}};
    char *text = NULL;
    for (size_t i = 0; i < INV_COUNT(lists); i++) {
        char *joined = wording_join(lists[i]);
        if (joined)
            wording_append(&text, "; ", "%s%s", openings[i][lists[i].count > 1], joined);
        free(joined);
    }
    return text;
}

static void sum_up(const court *work, size_t claims, claims_outcome *outcome)
{
    static const verdict order[] = {HOLDS, EXCEEDED, FAILS, TOO_NOISY, ONE_SAMPLE, NOT_COMPARABLE};
    char *counts = NULL;
    for (size_t i = 0; i < INV_COUNT(order); i++) {
        size_t count = work->verdicts[order[i]];
        if (count > 0)
            wording_append(&counts, ", ", "%zu %s", count,
                           count > 1 ? verdict_looks[order[i]].plural
                                     : verdict_looks[order[i]].words);
    }
    if (work->illustrative > 0)
        wording_append(&counts, ". ", "Of these, %zu %s on synthetic data, and %s illustrative",
                       work->illustrative, work->illustrative > 1 ? "rest" : "rests",
                       work->illustrative > 1 ? "are" : "is");
    if (counts)
        wording_remark(work->memory, &outcome->digest,
                       "Verdicts on %zu of the paper's %zu claims%s: %s.",
                       claims - work->unmeasured, claims,
                       work->run->collection_count > 1 ? ", one for each collection" : "", counts);
    if (work->failing)
        wording_remark(work->memory, &outcome->digest, "What does not hold: %s.", work->failing);
    free(counts);
    char *needs = word_needs(&work->needs);
    if (work->unmeasured > 0)
        outcome->unmeasured =
            arena_keep(work->memory,
                       format_text("Not measured: %zu of the paper's %zu claims, for want of %s.",
                                   work->unmeasured, claims, needs ? needs : "a collection"));
    free(needs);
}

inv_status claims_judge(const results *run, const paper *printed, arena *memory,
                        claims_outcome *outcome, inv_error *error)
{
    for (size_t i = 0; i < printed->claim_count; i++)
        INV_TRY(check_claim(run, &printed->claims_file, &printed->claims[i], error));

    table *sheet = outcome->verdicts =
        table_create("claims", NULL, "The paper's claims, against this run");
    table_add_column(sheet, NULL, TABLE_PROSE, "claim");
    table_add_column(sheet, NULL, TABLE_NAMES, "the paper");
    table_add_column(sheet, NULL, TABLE_NAMES, "accepted");
    table_add_column(sheet, NULL, TABLE_NAMES, "ours");
    table_add_column(sheet, NULL, TABLE_PROSE, "verdict");
    table_add_column(sheet, NULL, TABLE_NAMES, "data");
    table_add_column(sheet, NULL, TABLE_PROSE, "caveat");
    table_add_note(sheet,
                   "A claim holds if all of our 95%% interval is accepted, and is too noisy if "
                   "only part is. It is exceeded if the interval lies past the range, on the "
                   "side that favours the claim.");
    sheet->heading_columns = OURS;
    court work = {run, sheet, .memory = memory};
    for (size_t i = 0; i < printed->claim_count; i++)
        add_claim(&work, &printed->claims[i]);
    sum_up(&work, printed->claim_count, outcome);
    free(work.failing);
    return INV_OK;
}
