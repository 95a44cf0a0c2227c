/* A coder (coder.h), as the hooks that stand before a plugin's own see it. */
#ifndef INV_INDEX_METHOD_CODER_TYPE_H
#define INV_INDEX_METHOD_CODER_TYPE_H

#include "index/method/trace.h"

/* All zero is a closed coder. It points into itself, so it must not be moved. */
typedef struct inv_coder {
    inv_codec codec;
    inv_codec_setup setup;
    bool needs_universe;
    bool opened;
    inv_isa isa;
    double options[INV_MAX_OPTIONS];
    inv_codec own;      /* as the plugin gave it: the hooks of `codec` may stand before these */
    inv_trace *trace;   /* or NULL */
    inv_codec untraced; /* `codec`, while that leaves a trace */
} inv_coder;

/* Every setup that a hook is given lies in a coder. */
static inline const inv_coder *inv_coder_of(const inv_codec_setup *setup)
{
    return (const inv_coder *)(const void *)((const char *)setup - offsetof(inv_coder, setup));
}

#endif
