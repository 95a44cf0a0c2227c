/* The built-in codecs. Each is defined as INV_LEVELED(inv_codec_NAME); this list registers it. */
#ifndef INV_CODECS_CODECS_H
#define INV_CODECS_CODECS_H

#include "base/level.h"

#if INV_WITH_G8IU
#define INV_IF_G8IU(...) __VA_ARGS__
#else
#define INV_IF_G8IU(...)
#endif

// clang-format off
#define INV_BUILT_IN_CODECS(CODEC) \
    CODEC(vbyte) \
    CODEC(varint_gb) \
    CODEC(stream_vbyte) \
    INV_IF_G8IU(CODEC(varint_g8iu)) \
    CODEC(bitmap) \
    CODEC(run) \
    CODEC(elias_fano) \
    CODEC(optpfd) \
    CODEC(simd_bp128) \
    CODEC(bic) \
    CODEC(ans) \
    CODEC(qmx) \
    CODEC(gamma) \
    CODEC(delta) \
    CODEC(golomb) \
    CODEC(simple16) \
    CODEC(simple8b) \
    CODEC(rice) \
    CODEC(dint) \
    CODEC(lucene) \
    CODEC(four_widths)
// clang-format on

#endif
