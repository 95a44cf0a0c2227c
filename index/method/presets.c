/* The rows of the paper's tables and the other ready methods, as data. */
#include "base/error.h"

#include <invbench/invbench.h>
#include <string.h>

#if INV_WITH_G8IU
static const inv_setting short_tail[] = {{"tail_below", 8}};
#endif

static const inv_setting long_blocks[] = {{"skip_interval", 512}};

/* name, label, codecs, partitioner, tail, settings */
static const inv_method presets[] = {
    {"varint-gb", "Varint-GB", {"varint-gb"}, "uniform", "bic", NULL, 0},
#if INV_WITH_G8IU
    {"varint-g8iu", "Varint-G8IU", {"varint-g8iu"}, "uniform", "bic", short_tail, 1},
#endif
    {"stream-vbyte", "Stream-VByte", {"stream-vbyte"}, "uniform", "bic", NULL, 0},
    {"vbyte", "VByte", {"vbyte"}, "uniform", NULL, NULL, 0},
    {"vbyte-uniform", "VByte unif.", {"vbyte", "bitmap"}, "uniform", NULL, NULL, 0},
    {"vbyte-eps", "VByte ε-opt.", {"vbyte", "bitmap"}, "eps-dp", NULL, NULL, 0},
    {"vbyte-opt", "VByte opt.", {"vbyte", "bitmap"}, "optimal", NULL, NULL, 0},
    {"pef", "PEF ε-opt.", {"run", "elias-fano", "bitmap"}, "eps-dp", NULL, NULL, 0},
    {"optpfd", "OptPFD", {"optpfd"}, "uniform", "bic", NULL, 0},
    {"bic", "BIC", {"bic"}, "uniform", NULL, NULL, 0},
    {"ans", "ANS", {"ans"}, "uniform", NULL, NULL, 0},
    {"qmx", "QMX", {"qmx"}, "uniform", "bic", NULL, 0},
    {"simd-bp128", NULL, {"simd-bp128"}, "uniform", "bic", NULL, 0},
    {"gamma-opt", NULL, {"gamma", "bitmap"}, "optimal", NULL, NULL, 0},
    {"delta-opt", NULL, {"delta", "bitmap"}, "optimal", NULL, NULL, 0},
    {"golomb-opt", NULL, {"golomb", "bitmap"}, "optimal", NULL, NULL, 0},
    {"vbyte-opt-runs", NULL, {"vbyte", "bitmap", "run"}, "viterbi", NULL, NULL, 0},
    {"ef", "EF", {"elias-fano"}, "single", NULL, NULL, 0},
    {"simple16", "Simple16", {"simple16"}, "uniform", NULL, NULL, 0},
    {"simple8b", "Simple8b", {"simple8b"}, "uniform", NULL, NULL, 0},
    {"rice", "Rice", {"rice"}, "uniform", NULL, NULL, 0},
    {"dint", "DINT", {"dint"}, "uniform", "bic", NULL, 0},
    {"lucene", "Lucene", {"run", "lucene", "bitmap", "varint-gb"}, "lucene", NULL, NULL, 0},
    {"tuned",
     "Tuned",
     {"vbyte", "bitmap", "run", "simd-bp128", "elias-fano", "four-widths", "bic"},
     "tuned",
     NULL,
     long_blocks,
     1},
};

const inv_method *inv_preset_at(size_t number)
{
    return number < INV_COUNT(presets) ? &presets[number] : NULL;
}

const inv_method *inv_preset_find(const char *name)
{
    if (strcmp(name, "masked-vbyte") == 0)
        name = "vbyte";
    for (size_t i = 0; i < INV_COUNT(presets); i++)
        if (strcmp(presets[i].name, name) == 0)
            return &presets[i];
    return NULL;
}
