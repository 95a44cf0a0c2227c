/* The colours are Okabe and Ito's, which the colour-blind can tell apart, less their yellow, which
 * is faint on white. No two presets share a marker, so the figures also read in grey. */
#include "harness/results/marks.h"

enum colour { BLACK, ORANGE, SKY, GREEN, BLUE, VERMILION, PURPLE, COLOURS };

static const char *const colours[COLOURS] = {"#000000", "#E69F00", "#56B4E9", "#009E73",
                                             "#0072B2", "#D55E00", "#CC79A7"};

static const struct {
    const char *preset;
    enum colour colour;
    const char *marker;
} preset_marks[] = {
    {"vbyte", BLUE, "6"},
    {"varint-gb", SKY, "1"},
    {"stream-vbyte", BLUE, "2"},
    {"varint-g8iu", SKY, "3"},
    {"vbyte-uniform", ORANGE, "4"},
    {"vbyte-eps", PURPLE, "12"},
    {"vbyte-opt", VERMILION, "7"},
    {"pef", GREEN, "9"},
    {"optpfd", BLUE, "5"},
    {"bic", BLACK, "11"},
    {"ans", PURPLE, "13"},
    {"qmx", ORANGE, "15"},
    {"simd-bp128", BLACK, "14"},
    {"gamma-opt", GREEN, "γ"},
    {"delta-opt", BLUE, "δ"},
    {"golomb-opt", BLACK, "λ"},
    {"vbyte-opt-runs", VERMILION, "10"},
    {"ef", GREEN, "8"},
    {"bitmap", VERMILION, "5"},
};

static size_t find_preset(const char *preset)
{
    size_t place = 0;
    while (place < INV_COUNT(preset_marks) && !wording_is(preset_marks[place].preset, preset))
        place++;
    return place;
}

void marks_write_preset(const char *preset, FILE *out)
{
    size_t place = find_preset(preset);
    if (place < INV_COUNT(preset_marks))
        fprintf(out, "\t%s\t%s", colours[preset_marks[place].colour], preset_marks[place].marker);
    else
        fprintf(out, "\t%s\t?", colours[BLACK]);
}

/* A second copy of a preset, at another vector level, needs a mark of its own. */
static bool has_preset_mark(const results *run, const results_method *method)
{
    return find_preset(method->preset) < INV_COUNT(preset_marks) &&
           results_preset(run, method->preset) == method;
}

void marks_write(const results *run, const results_method *method, FILE *out)
{
    static const char letters[] = "ABCDEFGHJKLMNPQRSTUVWYZabdefghkmnqrt";
    static const enum colour dark[] = {BLACK, BLUE, VERMILION, GREEN, PURPLE};
    if (has_preset_mark(run, method)) {
        marks_write_preset(method->preset, out);
        return;
    }
    /* The methods of one sweep share a colour. */
    size_t letter = 0;
    size_t colour = 0;
    for (const results_method *earlier = run->methods; earlier < method; earlier++) {
        if (has_preset_mark(run, earlier))
            continue;
        letter++;
        colour += !wording_is(earlier->sweep.of, earlier[1].sweep.of);
    }
    fprintf(out, "\t%s\t%c", colours[dark[colour % INV_COUNT(dark)]],
            letters[letter % (sizeof letters - 1)]);
}
