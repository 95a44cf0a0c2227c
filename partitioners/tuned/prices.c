/* The codecs' times. They are fixed here, and not measured at each build, so that the same input
 * gives the same bytes on every machine. Only their ratios matter. */
#include "partitioners/tuned/prices.h"

#include "base/error.h"

/* Nanoseconds to decode a docID in blocks of 128, at the avx2 level. */
static const struct {
    const char *name;
    double value;
} decoders[] = {
    {"vbyte", 0.36}, {"simd-bp128", 0.4},  {"stream-vbyte", 0.42}, {"varint-g8iu", 0.45},
    {"lucene", 0.4}, {"varint-gb", 0.6},   {"four-widths", 0.65},  {"simple8b", 0.75},
    {"qmx", 0.8},    {"elias-fano", 0.75}, {"optpfd", 0.9},        {"simple16", 0.95},
    {"gamma", 3.4},  {"golomb", 3.4},      {"rice", 3.8},          {"delta", 4},
    {"bic", 4.2},
};

const inv_pace inv_run_pace = {.value = 0.05, .probe = 0.2, .seek = 0.2};

inv_pace inv_pace_of(const inv_codec *codec, double others)
{
    if (codec->flags & INV_CODEC_RUN)
        return inv_run_pace;
    if (codec->flags & INV_CODEC_BIT_VECTOR)
        return (inv_pace){.value = 0.15, .docid = 0.015, .probe = 1, .seek = 0.35, .line = 1};
    double value = others * decoders[0].value;
    for (size_t i = 0; i < INV_COUNT(decoders); i++)
        if (strcmp(codec->plugin.name, decoders[i].name) == 0)
            value = decoders[i].value;
    return (inv_pace){
        .block = 8 + 8 * value, .value = value, .probe = 1, .seek = codec->seek ? 16 : 0};
}
