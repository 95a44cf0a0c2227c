/* Formats readings. Slow rounds make an interval lopsided, so both of its ends are printed. */
#include "harness/report/cells.h"

#include <math.h>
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
        table_add_note(sheet, "! marks a disturbed time: it shared its CPU with other work.");
    }
    if (!value.has_interval) {
        table_add_note(sheet,
                       "A time without brackets has too few rounds: its interval is unavailable.");
        return;
    }
    table_set(cell, TABLE_SPREAD, "[%.*f, %.*f]", decimals, value.low / shown.size, decimals,
              value.high / shown.size);
    table_set_number(cell, "low", value.low / shown.size);
    table_set_number(cell, "high", value.high / shown.size);
    table_add_note(sheet, "A time is the median of the rounds. Brackets hold 95%% intervals.");
}

/* Never "-0". */
static double percent_change(double ratio, int decimals)
{
    double scale = pow(10, decimals);
    return round((ratio - 1) * 100 * scale) / scale + 0.0;
}

void cell_set_change(table *sheet, table_cell *cell, reading ratio, bool timed)
{
    if (isnan(ratio.value))
        return;
    int decimals = timed ? 0 : 1;
    double change = percent_change(ratio.value, decimals);
    table_set_number(cell, "change %", (ratio.value - 1) * 100);
    /* Two rounds of one method agree in their sign half the time, so only an interval can tell. */
    bool noise = ratio.rounds > 1 && (!ratio.has_interval || (ratio.low <= 1 + placement_noise &&
                                                              ratio.high >= 1 - placement_noise));
    if (noise)
        table_add_note(
            sheet,
            ratio.has_interval
                ? "≈ marks a difference inside the noise: its interval reaches within 1%% of 0."
                : "≈ marks a difference that so few rounds cannot tell from noise.");
    if (ratio.has_interval) {
        table_set(cell, TABLE_CHANGE, "(%s%+.0f%% [%+.0f, %+.0f])", noise ? "≈ " : "", change,
                  percent_change(ratio.low, 0), percent_change(ratio.high, 0));
        table_set_number(cell, "change % low", (ratio.low - 1) * 100);
        table_set_number(cell, "change % high", (ratio.high - 1) * 100);
    } else {
        table_set(cell, TABLE_CHANGE, "(%s%+.*f%%)", noise ? "≈ " : "", decimals, change);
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
    table_set(cell, TABLE_CHANGE, "(ours %+.1f%%)", percent_change(ours / theirs, 1));
    table_set_number(cell, "ours against the paper %", (ours / theirs - 1) * 100);
}
