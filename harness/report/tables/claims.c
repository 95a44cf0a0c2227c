/* Each claim is judged on each collection, by the worst of its figures there. */
#include "harness/report/tables/claims.h"

#include "harness/report/caveats.h"
#include "harness/report/tables/evidence.h"
#include "harness/report/wording.h"

#include <math.h>
#include <stdlib.h>

enum claim_column { CLAIM, PAPER, ACCEPTED, OURS, VERDICT, DATA, CAVEAT };

/* From the best for a claim to the worst. */
typedef enum verdict { EXCEEDED, HOLDS, TOO_NOISY, ONE_SAMPLE, FAILS, NOT_COMPARABLE } verdict;

static const struct {
    const char *words;
    table_tone tone;
} verdict_looks[] = {
    [EXCEEDED] = {"exceeded", TABLE_GOOD},       [HOLDS] = {"holds", TABLE_GOOD},
    [TOO_NOISY] = {"too noisy", TABLE_DOUBTFUL}, [ONE_SAMPLE] = {"no verdict", TABLE_DOUBTFUL},
    [FAILS] = {"does not hold", TABLE_BAD},      [NOT_COMPARABLE] = {"not comparable", TABLE_PLAIN},
};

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

static inv_status check_claim(const json_file *file, const cJSON *claim, inv_error *error)
{
    if (!json_string(claim, "claim") || !json_string(claim, "paper") ||
        !json_string(claim, "needs"))
        return JSON_FAIL(file, claim, error, "a claim needs \"claim\", \"paper\" and \"needs\"");
    if (!evidence_knows(json_string(claim, "measure")))
        return JSON_FAIL(file, claim, error, "\"measure\" is missing or unknown");
    if (!find_scale(json_string(claim, "scale")))
        return JSON_FAIL(file, claim, error, "\"scale\" is missing or unknown");
    if (isnan(json_number(claim, "least")) && isnan(json_number(claim, "most")) &&
        !json_string(claim, "not_comparable"))
        return JSON_FAIL(file, claim, error,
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
    table_set(cell, TABLE_VALUE, "%.*f%s [%.*f, %.*f]", decimals, figure.value, scale->sign,
              decimals, figure.low, decimals, figure.high);
    table_set_number(cell, "low", figure.low);
    table_set_number(cell, "high", figure.high);
}

/* How far a value is inside the ends of the range that a claim fails beyond; negative outside. */
static double margin(const cJSON *claim, double value)
{
    const char *better = json_string(claim, "better");
    /* fmin passes over NAN, the missing end of a range. */
    return 1e-9 +
           fmin(wording_is(better, "lower") ? INFINITY : value - json_number(claim, "least"),
                wording_is(better, "higher") ? INFINITY : json_number(claim, "most") - value);
}

static verdict judge(const cJSON *claim, reading figure)
{
    double least = json_number(claim, "least") - 1e-9;
    double most = json_number(claim, "most") + 1e-9;
    bool is_outside = figure.high < least || figure.low > most;
    if (json_string(claim, "not_comparable"))
        return NOT_COMPARABLE;
    if (figure.rounds == 1)
        return ONE_SAMPLE;
    if (figure.disturbed)
        return TOO_NOISY;
    if (margin(claim, figure.low) < 0 || margin(claim, figure.high) < 0)
        return is_outside ? FAILS : TOO_NOISY;
    return is_outside ? EXCEEDED : HOLDS;
}

static const evidence_item *find_worst(const cJSON *claim, const evidence *found,
                                       const claim_scale *scale)
{
    const evidence_item *worst = found->items;
    for (const evidence_item *item = worst + 1; item < found->items + found->count; item++) {
        reading ours = rescale(item->figure, scale);
        reading theirs = rescale(worst->figure, scale);
        int order = (int)judge(claim, ours) - (int)judge(claim, theirs);
        if (order > 0 || (order == 0 && margin(claim, ours.value) < margin(claim, theirs.value)))
            worst = item;
    }
    return worst;
}

static void set_caveats(table *sheet, table_cell *cell, const cJSON *claim, const evidence *found,
                        const evidence_item *worst)
{
    char *text = NULL;
    if (json_string(claim, "not_comparable"))
        wording_append(&text, "; ", "%s", json_string(claim, "not_comparable"));
    if (found->count > 1 && worst->where)
        wording_append(&text, "; ", "the worst of %zu: %s", found->count, worst->where);
    if (worst->figure.rounds == 1)
        wording_append(&text, "; ", "one sample");
    if (worst->figure.disturbed)
        wording_append(&text, "; ", "disturbed");
    if (json_true(claim, "lazy_positions")) {
        wording_append(&text, "; ", "depends on lazy positions");
        table_add_note(sheet, "%s", CAVEAT_LAZY_POSITIONS);
    }
    table_set(cell, TABLE_VALUE, "%s", text ? text : "");
    free(text);
}

static table_cell *add_row(table *sheet, const cJSON *claim)
{
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(&cells[CLAIM], TABLE_VALUE, "%s", json_string(claim, "claim"));
    table_set(&cells[PAPER], TABLE_VALUE, "%s", json_string(claim, "paper"));
    set_accepted(&cells[ACCEPTED], json_number(claim, "least"), json_number(claim, "most"),
                 find_scale(json_string(claim, "scale"))->sign);
    return cells;
}

/* `data` is NULL if the claim was measured nowhere. */
static void add_unmeasured(table *sheet, const cJSON *claim, const char *data)
{
    table_cell *cells = add_row(sheet, claim);
    table_set(&cells[OURS], TABLE_VALUE, "n/a");
    table_set(&cells[VERDICT], TABLE_VALUE, "not measured");
    table_set(&cells[DATA], TABLE_VALUE, "%s", data ? data : "none");
    table_set(&cells[CAVEAT], TABLE_VALUE, "needs %s", json_string(claim, "needs"));
}

static void note_data(table *sheet, const results *run, const results_collection *collection,
                      const evidence *found)
{
    caveat_note_collection(sheet, collection);
    for (const evidence_item *item = found->items; item < found->items + found->count; item++) {
        caveat_note_log(sheet, collection, item->log);
        if (item->log && found->timed)
            caveat_note_conditions(
                sheet, run, (results_key){"and", collection->name, .queries = item->log->name});
    }
}

/* `collection` is NULL for a claim about a synthetic sequence. */
static void add_verdict(table *sheet, const results *run, const cJSON *claim,
                        const results_collection *collection)
{
    const char *data = collection ? collection->name : json_string(claim, "sequence");
    evidence found = evidence_gather(run, claim, data);
    if (found.count == 0) {
        add_unmeasured(sheet, claim, collection ? data : NULL);
        return;
    }
    const claim_scale *scale = find_scale(json_string(claim, "scale"));
    const evidence_item *worst = find_worst(claim, &found, scale);
    reading figure = rescale(worst->figure, scale);
    verdict judged = judge(claim, figure);
    bool illustrative = (!collection || collection->synthetic) && judged != NOT_COMPARABLE;
    table_cell *cells = add_row(sheet, claim);
    set_ours(sheet, &cells[OURS], figure, scale, found.timed);
    table_set(&cells[VERDICT], TABLE_VALUE, "%s%s", verdict_looks[judged].words,
              illustrative ? " (illustrative)" : "");
    cells[VERDICT].tone = verdict_looks[judged].tone;
    table_set(&cells[DATA], TABLE_VALUE, "%s", data);
    set_caveats(sheet, &cells[CAVEAT], claim, &found, worst);
    if (illustrative)
        table_add_note(sheet, "A verdict that rests on synthetic data is illustrative.");
    if (collection)
        note_data(sheet, run, collection, &found);
    evidence_free(&found);
}

static bool is_about(const cJSON *claim, const results_collection *collection)
{
    const char *only = json_string(claim, "collection");
    return !only || wording_is(only, collection->paper);
}

static void add_claim(table *sheet, const results *run, const cJSON *claim)
{
    if (json_string(claim, "sequence")) {
        add_verdict(sheet, run, claim, NULL);
        return;
    }
    bool measured = false;
    for (size_t i = 0; i < run->collection_count; i++) {
        evidence found = evidence_gather(run, claim, run->collections[i].name);
        measured |= found.count > 0 && is_about(claim, &run->collections[i]);
        evidence_free(&found);
    }
    if (!measured)
        add_unmeasured(sheet, claim, NULL);
    for (size_t i = 0; measured && i < run->collection_count; i++)
        if (is_about(claim, &run->collections[i]))
            add_verdict(sheet, run, claim, &run->collections[i]);
}

inv_status claims_judge(const results *run, const paper *printed, table **verdicts,
                        inv_error *error)
{
    const json_file *file = &printed->claims;
    const cJSON *claims = json_member(file->root, "claims");
    if (!cJSON_IsArray(claims))
        return JSON_FAIL(file, file->root, error, "\"claims\" must be an array");
    for (const cJSON *claim = claims->child; claim; claim = claim->next)
        INV_TRY(check_claim(file, claim, error));

    table *sheet = *verdicts = table_create("claims", NULL, "The paper's claims, against this run");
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
    for (const cJSON *claim = claims->child; claim; claim = claim->next)
        add_claim(sheet, run, claim);
    return INV_OK;
}
