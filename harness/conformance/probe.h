/* One input of the conformance suite. */
#ifndef HARNESS_CONFORMANCE_PROBE_H
#define HARNESS_CONFORMANCE_PROBE_H

#include "harness/conformance/guarded.h"

#include <invbench/invbench.h>

typedef struct probe {
    bool in_index; /* as a list of a whole index, and not as one block */
    inv_stream stream;
    uint32_t base;
    uint32_t count;
    uint32_t gaps[INV_MAX_BLOCK];
} probe;

/* What is being done, in memory that outlives a crash. */
typedef struct probe_stage {
    char doing[96];
    inv_isa isa;
} probe_stage;

/* Kept from one input to the next, since mapping them is slow. Start with all zero. */
typedef struct probe_buffers {
    guarded gaps, bytes, values;
} probe_buffers;

/* Makes input `number`, about the shortest first. False past the last. */
bool probe_make(size_t number, probe *made);
/* The sum of its gaps. */
uint64_t probe_universe(const probe *input);

void probe_note(probe_stage *stage, const char *doing);

#endif
