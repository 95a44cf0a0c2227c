/* A trace says which hook of which plugin is running, and on what. It lies in memory that outlives
 * a crash. Every function here does nothing for a NULL trace, which is what timed work has. */
#ifndef INV_INDEX_METHOD_TRACE_H
#define INV_INDEX_METHOD_TRACE_H

#include <invbench/plugin.h>

// clang-format off
#define INV_HOOKS(HOOK) \
    HOOK(SPECIALIZE, specialize) HOOK(OPEN, open) HOOK(CLOSE, close) HOOK(BOUND, bound) \
    HOOK(ENCODE, encode) HOOK(DECODE, decode) HOOK(DECODE_DOCIDS, decode_docids) \
    HOOK(GAP_COSTS, gap_costs) HOOK(RANGE_COST, range_cost) HOOK(FILTER, filter) \
    HOOK(SIEVE, sieve) HOOK(SEEK, seek) HOOK(READ, read) HOOK(TRAIN_BEGIN, train_begin) \
    HOOK(TRAIN_ADD, train_add) HOOK(TRAIN_END, train_end) \
    HOOK(SCRATCH_BYTES, scratch_bytes) HOOK(PARTITION, partition) \
    HOOK(BUILD, build) HOOK(SIZE, size) HOOK(DECODE_FREQS, decode_freqs) \
    HOOK(INTERSECT, intersect) HOOK(INTERSECT_FREQS, intersect_freqs) HOOK(UNITE, unite)
// clang-format on

#define INV_HOOK_CONSTANT(constant, name) INV_HOOK_##constant,
typedef enum inv_hook { INV_HOOKS(INV_HOOK_CONSTANT) } inv_hook;

typedef struct inv_call {
    const char *plugin; /* its name, at the registry's address; NULL outside any hook */
    inv_plugin_kind kind;
    inv_hook hook;
    inv_stream stream;
    uint32_t count; /* of the block; 0 if the hook takes none */
} inv_call;

/* All zero is empty. */
typedef volatile struct inv_trace {
    inv_call call;
    uint64_t term, query; /* those at hand, counted from 1; 0 for none */
} inv_trace;

static inline void inv_trace_enter(inv_trace *trace, const inv_plugin *plugin, inv_hook hook)
{
    if (trace)
        trace->call = (inv_call){.plugin = plugin->name, .kind = plugin->kind, .hook = hook};
}

static inline void inv_trace_leave(inv_trace *trace)
{
    if (trace)
        trace->call.plugin = NULL;
}

static inline void inv_trace_term(inv_trace *trace, uint32_t term)
{
    if (trace)
        trace->term = (uint64_t)term + 1;
}

#endif
