/* One input of the conformance suite. */
#ifndef HARNESS_CONFORMANCE_PROBE_H
#define HARNESS_CONFORMANCE_PROBE_H

#include "harness/conformance/guarded.h"

#include <invbench/invbench.h>

/* The lists of an index: the input, every third of its docIDs, its first half moved down by one,
 * and an empty list. */
enum { PROBE_LISTS = 4 };

typedef enum probe_kind {
    PROBE_BLOCK,   /* as one block */
    PROBE_THREADS, /* as one block or list, while another thread works on another */
    PROBE_INDEX    /* as lists of a whole index */
} probe_kind;

typedef struct probe {
    probe_kind kind;
    unsigned lists; /* of an index: a bit for each that it has */
    inv_stream stream;
    uint32_t base;
    uint32_t count;
    uint32_t gaps[INV_MAX_BLOCK];
} probe;

enum { PROBE_DAMAGE_SHOWN = 1024 };

/* What is being done, in memory that outlives a crash. */
typedef struct probe_stage {
    char doing[96];
    inv_isa isa;
    bool overlapping; /* with another thread, on an input that passes alone */
    /* The start of the bytes that a decoder has been given in place of the encoded ones. */
    struct probe_damage {
        bool given;
        uint8_t following; /* every byte after the block */
        size_t size;
        uint8_t encoded[PROBE_DAMAGE_SHOWN], damaged[PROBE_DAMAGE_SHOWN];
    } damage;
} probe_stage;

/* Kept from one input to the next, since mapping them is slow. Start with all zero. */
typedef struct probe_buffers {
    guarded gaps, bytes, values;
} probe_buffers;

/* The lists that an input stands for. It must outlive them, and they must not move. */
typedef struct probe_collection {
    uint32_t docids[PROBE_LISTS][INV_MAX_BLOCK];
    inv_list lists[PROBE_LISTS];
    inv_source source;
} probe_collection;

/* Makes input `number` of a kind, about the shortest first. False past the last. */
bool probe_make(probe_kind kind, size_t number, probe *made);
/* Makes it an input that the host could give this plugin: with no gap that is too large, no empty
 * list and, as a block, padded. False if it cannot be one. */
bool probe_fit(probe *input, const inv_plugin *plugin);
void probe_collect(const probe *input, probe_collection *made);
/* The sum of its gaps. */
uint64_t probe_universe(const probe *input);

void probe_note(probe_stage *stage, const char *doing);

#endif
