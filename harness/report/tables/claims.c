/* A claim holds if its figure's whole interval lies in the accepted range, does not hold if the
 * whole interval lies outside, and is too noisy otherwise. */
#include "harness/report/tables/claims.h"

#include "harness/report/tables/evidence.h"
#include "harness/report/wording.h"

#include <math.h>
#include <stdlib.h>

enum claim_column { CLAIM, PAPER, ACCEPTED, OURS, VERDICT, DATA };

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
    if (isnan(json_number(claim, "least")) && isnan(json_number(claim, "most")))
        return JSON_FAIL(file, claim, error, "a claim needs \"least\" or \"most\"");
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
    if (isnan(least) || isnan(most))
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
        if (timed)
            table_add_note(sheet, "Where the rounds are too few for an interval, their whole range "
                                  "takes its place, and the verdict is weak.");
        return;
    }
    table_set(cell, TABLE_VALUE, "%.*f%s [%.*f, %.*f]", decimals, figure.value, scale->sign,
              decimals, figure.low, decimals, figure.high);
    table_set_number(cell, "low", figure.low);
    table_set_number(cell, "high", figure.high);
}

static void set_verdict(table_cell *cell, const cJSON *claim, reading figure, bool synthetic)
{
    /* A comparison with NAN, the missing end of a range, is false. */
    double least = json_number(claim, "least") - 1e-9;
    double most = json_number(claim, "most") + 1e-9;
    bool below = figure.high < least;
    bool above = figure.low > most;
    bool straddles = figure.low < least || figure.high > most;
    const char *better = json_string(claim, "better");
    bool surpassed =
        (above && wording_is(better, "higher")) || (below && wording_is(better, "lower"));
    const char *verdict = below || above ? "does not hold" : straddles ? "too noisy" : "holds";
    cell->tone = (below || above) && !surpassed ? TABLE_BAD
                 : straddles                    ? TABLE_DOUBTFUL
                                                : TABLE_GOOD;
    table_set(cell, TABLE_VALUE, "%s%s%s", verdict, surpassed ? ": better than claimed" : "",
              synthetic ? " (illustrative)" : "");
}

static void add_claim(table *sheet, const results *run, const cJSON *claim)
{
    const claim_scale *scale = find_scale(json_string(claim, "scale"));
    table_cell *cells = table_add_row(sheet, NULL, false);
    table_set(&cells[CLAIM], TABLE_VALUE, "%s", json_string(claim, "claim"));
    table_set(&cells[PAPER], TABLE_VALUE, "%s", json_string(claim, "paper"));
    set_accepted(&cells[ACCEPTED], json_number(claim, "least"), json_number(claim, "most"),
                 scale->sign);
    evidence found = evidence_gather(run, claim, sheet);
    if (isnan(found.figure.value)) {
        table_set(&cells[OURS], TABLE_VALUE, "n/a");
        table_set(&cells[VERDICT], TABLE_VALUE, "not measured");
        table_set(&cells[DATA], TABLE_VALUE, "needs %s", json_string(claim, "needs"));
    } else {
        reading figure = rescale(found.figure, scale);
        set_ours(sheet, &cells[OURS], figure, scale, found.timed);
        set_verdict(&cells[VERDICT], claim, figure, found.synthetic);
        table_set(&cells[DATA], TABLE_VALUE, "%s", found.data);
        if (found.synthetic)
            table_add_note(sheet, "A verdict that rests on synthetic data is illustrative.");
    }
    free(found.data);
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
    table_add_column(sheet, NULL, TABLE_PROSE, "data");
    table_add_note(sheet, "Ours is the mean over the logs and collections, with its 95%% interval. "
                          "A claim holds if all of the interval is accepted, and is too noisy if "
                          "only part is.");
    for (const cJSON *claim = claims->child; claim; claim = claim->next)
        add_claim(sheet, run, claim);
    return INV_OK;
}
