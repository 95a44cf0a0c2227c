/* Formats readings. Slow rounds make an interval lopsided, so both of its ends are printed.
 * plots/page.js words a change as this file does, when a reader chooses another baseline. */
#include "harness/report/cells.h"

#include "harness/results/caveats.h"

#include <math.h>
#include <stdlib.h>
#include <string.h>

/* Where an index happens to lie in memory moves its time by up to this share, and does so in every
 * round alike, so no interval shows it. */
static const double placement_noise = 0.01;

unit unit_for(const results *run, results_key pattern, const metric_spec *metric)
{
    enum { UNIT_BITS_PER_INTEGER, UNIT_SECONDS, UNIT_NANOSECONDS, UNIT_BYTES };
    size_t kind = wording_is(metric->unit, "s")          ? UNIT_SECONDS
                  : strncmp(metric->unit, "ns/", 3) == 0 ? UNIT_NANOSECONDS
                  : wording_is(metric->unit, "bytes")    ? UNIT_BYTES
                                                         : UNIT_BITS_PER_INTEGER;
    static const unit ladders[][4] = {
        [UNIT_BITS_PER_INTEGER] = {{"bpi", 1, 0}},
        [UNIT_SECONDS] = {{"min", 60, 0}, {"s", 1, 0}, {"ms", 1e-3, 0}, {"µs", 1e-6, 0}},
        [UNIT_NANOSECONDS] = {{"ms", 1e6, 0}, {"µs", 1e3, 0}, {"ns", 1, 0}},
        [UNIT_BYTES] = {{"GB", 1e9, 0}, {"MB", 1e6, 0}, {"kB", 1e3, 0}, {"bytes", 1, 0}},
    };
    double least = INFINITY;
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));)
        if (record_metric(record, metric->name) > 0)
            least = fmin(least, record_metric(record, metric->name));
    const unit *ladder = ladders[kind];
    size_t step = 0;
    while (step < 3 && ladder[step + 1].name && least < 0.3 * ladder[step].size)
        step++;
    unit chosen = ladder[step];
    if (kind != UNIT_BITS_PER_INTEGER && isfinite(least))
        chosen.fewer_decimals = (least >= 10 * chosen.size) + (least >= 100 * chosen.size);
    return chosen;
}

/* More than the unit's, where those would show fewer than two digits. */
static int decimals_for(double value, unit shown)
{
    value /= shown.size;
    return value > 0 && value < 0.1 ? (int)fmin(9, 1 - floor(log10(value)))
                                    : 2 - shown.fewer_decimals;
}

void cell_set_reading(table *sheet, table_cell *cell, reading value, unit shown, bool timed)
{
    int decimals = decimals_for(value.value, shown);
    table_set(cell, TABLE_VALUE, "%.*f", decimals, value.value / shown.size);
    table_set_number(cell, "", value.value / shown.size);
    if (!timed)
        return;
    table_set_number(cell, "mean", value.mean / shown.size);
    if (value.disturbed) {
        table_set(cell, TABLE_VALUE, "%s!", cell->parts[TABLE_VALUE]);
        table_set_number(cell, "disturbed", 1);
        cell->tone = TABLE_DOUBTFUL;
        table_add_note(sheet, CAVEAT_DISTURBED);
    }
    if (!value.has_interval) {
        table_add_long_note(
            sheet, "Times are medians.",
            "A time without brackets has too few rounds: its interval is unavailable.");
        return;
    }
    table_set(cell, TABLE_SPREAD, "[%.*f, %.*f]", decimals, value.low / shown.size, decimals,
              value.high / shown.size);
    table_set_number(cell, "low", value.low / shown.size);
    table_set_number(cell, "high", value.high / shown.size);
    table_add_long_note(sheet, "Times are medians.",
                        "A time is the median of the rounds. Brackets hold 95%% intervals.");
}

/* Never "-0". */
static double percent_change(double ratio, int decimals)
{
    double scale = pow(10, decimals);
    return round((ratio - 1) * 100 * scale) / scale + 0.0;
}

/* Past these, a percentage is harder to read than a ratio. */
static bool is_large(double ratio)
{
    return ratio >= 2 || ratio <= 0.5;
}

/* Three digits, or two of a small ratio. */
static int ratio_decimals(double ratio)
{
    return ratio >= 99.95 ? 0 : ratio >= 9.995 ? 1 : decimals_for(ratio, (unit){.size = 1});
}

static double rounded(double value, int decimals)
{
    return round(value * pow(10, decimals)) / pow(10, decimals);
}

/* A new string, such as "(+8% [+6, +9])" or "(16.5 ×)". */
static char *word_change(const char *before, reading ratio, bool as_ratio, int decimals)
{
    char *text = NULL;
    if (as_ratio) {
        decimals = ratio_decimals(ratio.value);
        wording_append(&text, "", "(%s%.*f ×", before, decimals, rounded(ratio.value, decimals));
        if (ratio.has_interval)
            wording_append(&text, " ", "[%.*f, %.*f]", decimals, rounded(ratio.low, decimals),
                           decimals, rounded(ratio.high, decimals));
    } else {
        wording_append(&text, "", "(%s%+.*f%%", before, decimals,
                       percent_change(ratio.value, decimals));
        if (ratio.has_interval)
            wording_append(&text, " ", "[%+.0f, %+.0f]", percent_change(ratio.low, 0),
                           percent_change(ratio.high, 0));
    }
    wording_append(&text, "", ")");
    return text;
}

static void set_change(table_cell *cell, const char *before, reading ratio, int decimals)
{
    table_set_change(cell, word_change(before, ratio, is_large(ratio.value), decimals),
                     word_change(before, reading_exact(ratio.value), true, 0));
}

void cell_compare(table *sheet, table_cell *cell, const results *run, const results_record *record,
                  const results_record *base, const metric_spec *metric)
{
    bool timed = metric->kind == METRIC_TIME;
    numbers rounds = record_samples(record, metric->name);
    cell->basis =
        (table_basis){true, timed, record_metric(record, metric->name), rounds.at, rounds.count};
    reading ratio = reading_ratio(record, base, metric->name);
    if (base)
        sheet->baseline = base->key.method;
    if (record == base || isnan(ratio.value))
        return;
    const char *label = caveat_method_label(run, results_method_named(run, sheet->baseline));
    table_add_note(sheet, "Parentheses compare each row with %s%s", label, caveat_full_stop(label));
    if (ratio.rounds > 1)
        table_add_long_note(sheet, "Ratios pair the rounds.",
                            "A ratio of times is the median over paired rounds.");
    /* Two rounds of one method agree in their sign half the time, so only an interval can tell. */
    bool noise = ratio.rounds > 1 && (!ratio.has_interval || (ratio.low <= 1 + placement_noise &&
                                                              ratio.high >= 1 - placement_noise));
    if (noise)
        table_add_long_note(sheet, "≈ marks a difference inside the noise.",
                            "≈ marks a difference inside the noise: its interval reaches within "
                            "1%% of no change, or the rounds are too few to give one.");
    set_change(cell, noise ? "≈ " : "", ratio, timed ? 0 : 1);
    table_set_number(cell, "change %", (ratio.value - 1) * 100);
    if (ratio.has_interval) {
        table_set_number(cell, "change % low", (ratio.low - 1) * 100);
        table_set_number(cell, "change % high", (ratio.high - 1) * 100);
    }
    if (ratio.rounds > 1)
        table_set_number(cell, "inside noise", noise);
}

void cell_set_paper(table_cell *cell, double theirs, double ours, unit shown)
{
    if (isnan(theirs))
        return;
    table_set(cell, TABLE_VALUE, "%.*f", decimals_for(theirs, shown), theirs / shown.size);
    table_set_number(cell, "", theirs / shown.size);
    if (isnan(ours))
        return;
    set_change(cell, "ours ", reading_exact(ours / theirs), 1);
    table_set_number(cell, "ours against the paper %", (ours / theirs - 1) * 100);
}
