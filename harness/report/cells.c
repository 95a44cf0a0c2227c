/* Formats readings. An interval is rarely symmetric, so ± is the distance to its farther end,
 * rounded up: the printed interval always holds the real one. */
#include "harness/report/cells.h"

#include <math.h>

unit unit_for(const results *run, results_key pattern, const char *metric, unit_kind kind)
{
    static const unit ladders[][4] = {
        [UNIT_BITS_PER_INTEGER] = {{"bpi", 1}},
        [UNIT_SECONDS] = {{"min", 60}, {"s", 1}, {"ms", 1e-3}, {"µs", 1e-6}},
        [UNIT_NANOSECONDS] = {{"ms", 1e6}, {"µs", 1e3}, {"ns", 1}},
        [UNIT_BYTES] = {{"GB", 1e9}, {"MB", 1e6}, {"kB", 1e3}, {"bytes", 1}},
    };
    double least = INFINITY;
    for (const results_record *record = NULL; (record = results_next(run, pattern, record));)
        if (record_metric(record, metric) > 0)
            least = fmin(least, record_metric(record, metric));
    const unit *ladder = ladders[kind];
    size_t step = 0;
    while (step < 3 && ladder[step + 1].name && least < 0.5 * ladder[step].size)
        step++;
    return ladder[step];
}

static double reach(reading value, double step)
{
    double farther = fmax(value.high - value.value, value.value - value.low);
    return fmax(0, ceil(farther / step - 1e-6)) * step + 0.0;
}

/* Two decimals, and more where those would show fewer than two digits. */
static int decimals_for(double value)
{
    return value > 0 && value < 0.1 ? (int)fmin(9, 1 - floor(log10(value))) : 2;
}

void cell_set_reading(table *sheet, table_cell *cell, reading value, unit shown, bool timed)
{
    int decimals = decimals_for(value.value / shown.size);
    table_set(cell, TABLE_VALUE, "%.*f", decimals, value.value / shown.size);
    table_set_number(cell, "", value.value / shown.size);
    if (!timed)
        return;
    table_set_number(cell, "mean", value.mean / shown.size);
    if (!value.has_interval) {
        table_add_note(sheet, "A time without ± has too few rounds: its interval is unavailable.");
        return;
    }
    table_set(cell, TABLE_SPREAD, "±%.*f", decimals,
              reach(value, shown.size * pow(10, -decimals)) / shown.size);
    table_set_number(cell, "low", value.low / shown.size);
    table_set_number(cell, "high", value.high / shown.size);
    table_add_note(sheet, "A time is the median of the rounds; ± reaches the farther end of the "
                          "95%% interval.");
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
    bool noise = ratio.rounds > 1 && ratio.low <= 1 && ratio.high >= 1;
    if (noise)
        table_add_note(sheet, "≈ marks a difference inside the noise of the paired rounds.");
    if (ratio.has_interval) {
        table_set(cell, TABLE_CHANGE, "(%s%+.0f%% ±%.0f)", noise ? "≈ " : "", change,
                  100 * reach(ratio, 0.01));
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
    table_set(cell, TABLE_VALUE, "%.2f", theirs / shown.size);
    table_set_number(cell, "", theirs / shown.size);
    if (isnan(ours))
        return;
    table_set(cell, TABLE_CHANGE, "(ours %+.1f%%)", percent_change(ours / theirs, 1));
    table_set_number(cell, "ours against the paper %", (ours / theirs - 1) * 100);
}
