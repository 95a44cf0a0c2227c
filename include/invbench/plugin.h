/* All that a codec, a partitioner or an engine sees of invbench. A plugin fills one const struct
 * and links against nothing; the built-in ones fill the same structs. In C++, name the fields in
 * the order of this file, or let plugin.hpp fill them.
 *
 * Every list is a sequence of gaps >= 1. For docIDs the first gap is docID + 1 and the rest are
 * differences; a frequency is its own gap. A partitioner cuts the gaps into partitions and picks a
 * codec for each. The index stores a partition as one block, or as several where it is long.
 *
 * Structs only ever grow at their end, and a field that a plugin leaves out reads as zero, so a
 * plugin keeps working, in source and in binary form, with every later release. */
#ifndef INVBENCH_PLUGIN_H
#define INVBENCH_PLUGIN_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>

#ifdef __cplusplus
#define INV_API extern "C" __attribute__((visibility("default")))
#else
#define INV_API extern __attribute__((visibility("default")))
#endif

/* A plugin leaves most fields out on purpose, which only C lets pass without a warning. */
#if defined(__cplusplus) && !defined(INVBENCH_INVBENCH_H)
#pragma GCC diagnostic ignored "-Wmissing-field-initializers"
#endif

#define INV_ABI_VERSION 1

/* ---- Shared by all kinds ---- */

typedef enum inv_status {
    INV_OK = 0,
    INV_ERROR_INPUT,  /* a file or an argument is wrong */
    INV_ERROR_SYSTEM, /* the operating system refused */
    INV_ERROR_MEMORY,
    INV_ERROR_PLUGIN /* a plugin broke its contract */
} inv_status;

/* A function that fails writes one line here, with no newline: the file, the place, the cause. */
typedef struct inv_error {
    char message[2048];
} inv_error;

/* Vector levels. AVX2 includes BMI1, BMI2 and LZCNT; SSE4 means SSE4.2 and POPCNT; AVX512 means F,
 * BW, VL, VBMI, VBMI2 and VPOPCNTDQ. A plugin is given a level that came after NEON only if its
 * `newest_isa` is that level or a later one. Otherwise it gets AVX2 in place of AVX512. */
typedef enum inv_isa {
    INV_ISA_AUTO = 0, /* the best that the CPU has; a hook never sees this value */
    INV_ISA_SCALAR,
    INV_ISA_SSE4,
    INV_ISA_AVX2,
    INV_ISA_NEON,
    INV_ISA_AVX512
} inv_isa;

/* What a plugin's numbers rest on. The strings are static; NULL is "none", or "unknown". */
typedef struct inv_facts {
    const char *library, *version; /* of the outside library that does the work */
    const char *isa;               /* the vector level really used, such as "scalar" or "avx2" */
} inv_facts;

/* For `isa`: the level that the compiler's flags allow in the file that includes this one. */
#if defined(__AVX512F__)
#define INV_COMPILED_ISA "avx512"
#elif defined(__AVX2__)
#define INV_COMPILED_ISA "avx2"
#elif defined(__SSSE3__)
#define INV_COMPILED_ISA "sse4"
#elif defined(__ARM_NEON)
#define INV_COMPILED_ISA "neon"
#else
#define INV_COMPILED_ISA "scalar"
#endif

typedef enum inv_stream { INV_STREAM_DOCS = 0, INV_STREAM_FREQS } inv_stream;

/* A number that a method may set. Hooks get the values as an array, in the declared order. */
typedef struct inv_option {
    const char *name; /* NULL ends a list of options */
    const char *help;
    double initial, least, most;
    bool whole; /* only whole numbers are accepted */
} inv_option;

#define INV_MAX_OPTIONS 8 /* of one plugin */

typedef enum inv_plugin_kind {
    INV_PLUGIN_CODEC = 1,
    INV_PLUGIN_PARTITIONER,
    INV_PLUGIN_ENGINE
} inv_plugin_kind;

/* The first member of every plugin. Fill it with INV_CODEC, INV_PARTITIONER or INV_ENGINE. */
typedef struct inv_plugin {
    uint32_t abi_version;
    uint32_t struct_size;
    inv_plugin_kind kind;
    const char *name; /* 1 to 63 of A-Z a-z 0-9 _ . + - */
    const char *summary;
    const inv_option *options; /* or NULL */
} inv_plugin;

#define INV_PLUGIN_HEADER_WITH(type, kind, name, summary, options)                                 \
    .plugin = {INV_ABI_VERSION, sizeof(type), (kind), (name), (summary), (options)}
#ifdef __cplusplus
#define INV_PLUGIN_HEADER(type, kind, name, summary)                                               \
    INV_PLUGIN_HEADER_WITH(type, kind, name, summary, NULL)
#else
/* In C, `.plugin.options = ...` may follow. */
#define INV_PLUGIN_HEADER(type, plugin_kind, plugin_name, plugin_summary)                          \
    .plugin.abi_version = INV_ABI_VERSION, .plugin.struct_size = sizeof(type),                     \
    .plugin.kind = (plugin_kind), .plugin.name = (plugin_name), .plugin.summary = (plugin_summary)
#endif
#define INV_CODEC(name, summary) INV_PLUGIN_HEADER(inv_codec, INV_PLUGIN_CODEC, name, summary)
#define INV_PARTITIONER(name, summary)                                                             \
    INV_PLUGIN_HEADER(inv_partitioner, INV_PLUGIN_PARTITIONER, name, summary)
#define INV_ENGINE(name, summary) INV_PLUGIN_HEADER(inv_engine, INV_PLUGIN_ENGINE, name, summary)
/* The same for a plugin with options. */
#define INV_CODEC_WITH(name, summary, options)                                                     \
    INV_PLUGIN_HEADER_WITH(inv_codec, INV_PLUGIN_CODEC, name, summary, options)
#define INV_PARTITIONER_WITH(name, summary, options)                                               \
    INV_PLUGIN_HEADER_WITH(inv_partitioner, INV_PLUGIN_PARTITIONER, name, summary, options)
#define INV_ENGINE_WITH(name, summary, options)                                                    \
    INV_PLUGIN_HEADER_WITH(inv_engine, INV_PLUGIN_ENGINE, name, summary, options)

/* A shared object lists its plugins once: INV_EXPORT_PLUGINS(&my_codec.plugin, ...); */
#define INV_EXPORT_PLUGINS(...)                                                                    \
    INV_API const inv_plugin *const inv_plugins[];                                                 \
    const inv_plugin *const inv_plugins[] = {__VA_ARGS__, NULL}

/* ---- Codecs ---- */

/* The most values in a block of a codec without random access. */
#define INV_MAX_BLOCK 4096
/* The most values that a decoder may write past the last one asked of it. Every output buffer that
 * the library or an engine fills needs this much spare room. */
#define INV_SLACK 256
/* The bytes that can always be read past a block's `size`. */
#define INV_READ_MARGIN 65536
/* What `gap_costs` gives for a gap, and `range_cost` for a range, that the codec cannot hold. */
#define INV_GAP_IMPOSSIBLE UINT32_MAX
#define INV_RANGE_IMPOSSIBLE UINT64_MAX
/* What `encode`, `decode` and `decode_docids` return if they cannot do their work. */
#define INV_CODEC_FAILED SIZE_MAX
/* The largest `alignment` that a codec may ask for. */
#define INV_MAX_ALIGNMENT 64

/* What stays the same for one stream of one index. */
typedef struct inv_codec_setup {
    inv_stream stream;
    uint32_t documents;
    const double *options;
    const void *state; /* from `open`, or NULL */
} inv_codec_setup;

/* One block: some consecutive gaps of a list. */
typedef struct inv_block {
    const inv_codec_setup *setup;
    const uint8_t *data; /* decoding: the encoded bytes, at any alignment */
    size_t size;         /* decoding: no less than the encoded size; other data may follow it */
    /* The sum of the gaps. `bound` and `encode` always get it. Decoders may rely on it only if the
     * codec's flags ask for it; otherwise it is either right or 0. */
    uint64_t universe;
    uint32_t count;       /* at least 1 */
    uint32_t base;        /* decoding docIDs: the block's first docID is base + gaps[0] - 1 */
    uint32_t list_length; /* of the whole list */
} inv_block;

/* How far `seek` or `read` has come in a block. All zero at the block's start. */
typedef struct inv_place {
    uint32_t position; /* values passed so far */
    uint64_t own[2];   /* for the codec */
} inv_place;

enum inv_codec_flags {
    /* The index keeps `universe` for blocks of this stream, so the last gap need not be stored. */
    INV_CODEC_DOCS_UNIVERSE = 1,
    INV_CODEC_FREQS_UNIVERSE = 2,
    INV_CODEC_UNIVERSE = 3,
    /* The data is a plain bit-vector, bit i (lowest first) for docID base + i, and queries work on
     * it directly. Needs INV_CODEC_DOCS_UNIVERSE. */
    INV_CODEC_BIT_VECTOR = 4,
    /* It holds no gap but 1. Queries need no such flag: they take any block whose count equals its
     * universe as a range, and do not call its codec. */
    INV_CODEC_RUN = 8,
    /* Its decoders, and `open`, make no promise on damaged bytes. The host then gives it only
     * indexes that it is known to have written. */
    INV_CODEC_TRUSTS_BYTES = 16,
    /* Its decoders need `size` to be exactly what `encode` returned. A list of one block then
     * stores that size, in a byte or two. */
    INV_CODEC_EXACT_SIZE = 32,
    /* It codes numbers from 0, as most libraries do. Every hook that takes or gives gaps then takes
     * or gives gap - 1. `universe` and `decode_docids` keep their meaning. */
    INV_CODEC_FROM_ZERO = 64
};

typedef struct inv_codec inv_codec;

/* Hooks may run on several threads at once, except those of training, so a scratch buffer must be
 * local or thread-local. Without INV_CODEC_TRUSTS_BYTES, decoders meet damaged files too: whatever
 * the bytes hold, `decode` and `decode_docids` must end, write no more than count + over_write
 * values and read no further than INV_READ_MARGIN past `size`. The other fast paths see only bytes
 * that `encode` gives. */
struct inv_codec { /* NOLINT(*.Padding): the ABI fixes the order of the fields */
    inv_plugin plugin;
    uint32_t flags;
    uint32_t over_read;  /* bytes that a decoder may read past the encoded size */
    uint32_t over_write; /* values that it may write past those asked for; at most INV_SLACK */
    /* The longest block it takes; 0 for no limit of its own. The index also cuts blocks at the
     * method's skip interval, unless the codec has `seek` and `read`. */
    uint32_t max_block;

    /* Required. `bound` gives the most bytes that `encode` touches. `encode` returns the size, and
     * sets every byte below it. `decode` writes the gaps and returns that same size. */
    size_t (*bound)(const inv_block *block);
    size_t (*encode)(const inv_block *block, const uint32_t *gaps, uint8_t *out);
    size_t (*decode)(const inv_block *block, uint32_t *gaps);

    /* Costs in bits, for partitioners. A point-wise codec fills bits[0..count) in `gap_costs`,
     * without looking at `universe`. One whose size follows from count and universe has
     * `range_cost`. */
    void (*gap_costs)(const inv_block *block, const uint32_t *gaps, uint32_t *bits);
    uint64_t (*range_cost)(const inv_block *block);

    /* Fast path: `decode` with the prefix sum, so that docIDs come out. */
    size_t (*decode_docids)(const inv_block *block, uint32_t *docids);
    /* Fast path: copies to `kept` those of `count` ascending candidates that the block holds, and
     * returns their number. All lie between `base` and the block's last docID. `kept` may equal
     * `candidates` or lie before it in the same array; write nothing past kept[count - 1]. */
    size_t (*filter)(const inv_block *block, const uint32_t *candidates, size_t count,
                     uint32_t *kept);

    /* Random access, both or neither. Each moves `place` forward, writes from 1 to `want` values,
     * leaves `place` just past them and returns their number. `seek` writes docIDs, starting with
     * the first at or after `place` that is >= target; there always is one. `read` writes gaps,
     * starting with number `position`, which is never before `place`. */
    uint32_t (*seek)(const inv_block *block, inv_place *place, uint32_t target, uint32_t *docids,
                     uint32_t want);
    uint32_t (*read)(const inv_block *block, inv_place *place, uint32_t position, uint32_t *gaps,
                     uint32_t want);

    /* Training, all three or none, with `open`. In a first pass the codec sees every block that it
     * will encode, one trainer a stream. `train_end` frees the trainer and, unless `model` is NULL,
     * returns a malloc'ed model, which the index stores and counts in its size. */
    inv_status (*train_begin)(const inv_codec_setup *setup, void **trainer, inv_error *error);
    void (*train_add)(void *trainer, const inv_block *block, const uint32_t *gaps);
    inv_status (*train_end)(void *trainer, uint8_t **model, size_t *size, inv_error *error);

    /* Makes and frees `setup->state`, both or neither. The model is empty without training, may be
     * damaged, and is valid only during the call. */
    inv_status (*open)(const inv_codec_setup *setup, const uint8_t *model, size_t size,
                       void **state, inv_error *error);
    void (*close)(void *state);

    /* Overwrites hooks, in a private copy of this struct, with the kernels for one vector level.
     * All levels must write the same bytes. */
    void (*specialize)(inv_codec *copy, inv_isa isa);
    inv_isa newest_isa; /* see inv_isa */

    /* Fast path: `filter`, with room for whole vectors and the right to decline. It takes the
     * ascending candidates up to the block's last docID; there is one at least, and 16 larger
     * values follow. It appends those that the block holds at `*kept`, which is in another array,
     * and may write 16 values more. It returns the first candidate not taken: `candidates`, to have
     * the block decoded instead. It is called only where `universe` is known. */
    const uint32_t *(*sieve)(const inv_block *block, const uint32_t *candidates, uint32_t **kept);

    /* What the codec needs, and the host sees to; 0 for no need. The first two, like
     * INV_CODEC_EXACT_SIZE and INV_CODEC_FROM_ZERO, exclude `seek`, `read`, `filter`, `sieve` and
     * INV_CODEC_BIT_VECTOR.
     *
     * A power of two, in bytes, for `data` and for the arrays of `encode`, `decode`,
     * `decode_docids` and `train_add`. The host copies what lies elsewhere. Of a list with one
     * block it copies `bound` bytes, for the largest universe if that is unknown, so keep `bound`
     * tight. */
    uint32_t alignment;
    /* Every `count` is a multiple of this. The host pads a shorter block with gaps of 1, which may
     * lead past the last document. For one length only, set `max_block` to the same. */
    uint32_t block_multiple;
    /* It is never given a larger value. With `gap_costs`, such a gap goes to another codec of the
     * method; otherwise the build is refused. */
    uint32_t largest_value;

    /* Gives the cause, on the same thread, right after a hook has returned INV_CODEC_FAILED. */
    void (*explain)(inv_error *error);
    /* Fills what it knows of `facts`, which start as NULL. `isa` is the level that `specialize`
     * gets. Without this hook, results name no library, and the level of the index. */
    void (*describe)(inv_isa isa, inv_facts *facts);
};

/* ---- Partitioners ---- */

#define INV_MAX_CODECS 7 /* of one method, the tail's not counted */

typedef struct inv_partition {
    uint32_t end;   /* one past its last gap */
    uint32_t codec; /* an index into the job's codecs */
} inv_partition;

/* One list to cut. To ask codec i for a cost, copy blocks[i], set `count` (and `universe`, for
 * `range_cost`) and call the hook of codecs[i]. */
typedef struct inv_partition_job {
    const uint32_t *gaps;
    uint32_t count; /* at least 1 */
    uint32_t codec_count;
    const inv_codec *const *codecs;
    const inv_block *blocks;
    uint32_t fixed_cost; /* F: the bits that the cost model charges for each partition */
    inv_isa isa;
    const double *options;
    void *scratch; /* as many bytes as `scratch_bytes` asked for, aligned for any type */
} inv_partition_job;

typedef enum inv_cost_need {
    INV_NEEDS_COSTS_TO_CHOOSE = 0, /* either kind of cost, and none if there is only one codec */
    INV_NEEDS_COSTS,               /* either kind */
    INV_NEEDS_GAP_COSTS,           /* point-wise codecs only */
    INV_NEEDS_NO_COSTS             /* it has its own way to choose */
} inv_cost_need;

typedef struct inv_partitioner {
    inv_plugin plugin;
    inv_cost_need needs;
    uint32_t codec_count; /* the exact number of codecs that it takes; 0 for any */

    /* Required. Writes partitions whose ends ascend to job->count, and returns their number. `out`
     * has room for job->count of them. May run on several threads at once. */
    uint32_t (*partition)(const inv_partition_job *job, inv_partition *out);

    size_t (*scratch_bytes)(const inv_partition_job *job);
    /* The length of every partition but a list's last, if they all have the same. The index then
     * stores no lengths. */
    uint32_t (*fixed_length)(const double *options);
    inv_isa newest_isa; /* see inv_isa */
} inv_partitioner;

/* ---- Engines ---- */

/* One posting list. DocIDs ascend and stay below the document count; frequencies are >= 1. */
typedef struct inv_list {
    const uint32_t *docids;
    const uint32_t *freqs; /* NULL in a collection without frequencies */
    uint32_t length;       /* may be 0 */
} inv_list;

/* A collection, read list by list, as often as needed. */
typedef struct inv_source {
    uint32_t documents;
    uint32_t terms;
    bool has_freqs;
    void *self;
    /* Gives the list of `term`, valid until the next call. Ascending order is the fast one. */
    inv_status (*read)(void *self, uint32_t term, inv_list *list, inv_error *error);
} inv_source;

typedef enum inv_mode {
    INV_MODE_DAAT = 0, /* the paper's protocol: NextGEQ, shortest list first */
    INV_MODE_BLOCK     /* the fastest way that the method has */
} inv_mode;

#define INV_MAX_QUERY_TERMS 1024
#define INV_NO_MODEL_BITS UINT64_MAX

/* Where an index's bytes go, by inv_stream. Whatever serves both streams counts as docIDs. */
typedef struct inv_index_size {
    uint64_t bytes[2];      /* their sum is the size of the file */
    uint64_t model_bits[2]; /* INV_NO_MODEL_BITS where there is no cost model */
} inv_index_size;

typedef struct inv_engine_job {
    const char *path; /* the one file that holds the index */
    inv_isa isa;
    const double *options;
    const void *host; /* for the built-in engines */
} inv_engine_job;

typedef inv_facts inv_engine_facts;

/* A whole index. Output buffers have room for the longest possible answer and INV_SLACK more. */
typedef struct inv_engine { /* NOLINT(*.Padding): the ABI fixes the order of the fields */
    inv_plugin plugin;
    bool has_daat; /* false if it has one way to answer, which is then reported as block mode */

    /* Required. `build` writes the file; the host syncs it. `size` gets model_bits preset to
     * INV_NO_MODEL_BITS. */
    inv_status (*build)(const inv_engine_job *job, const inv_source *source, inv_error *error);
    inv_status (*open)(const inv_engine_job *job, void **index, inv_error *error);
    void (*close)(void *index);
    void (*size)(const void *index, inv_index_size *size);

    /* The operations. Each may be NULL, and the engine then sits out the experiments that need it.
     * They return the number of values written. A query has 1 to INV_MAX_QUERY_TERMS distinct terms
     * of the collection, in any order. */
    size_t (*decode_docids)(void *index, uint32_t term, uint32_t *docids);
    size_t (*intersect)(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                        uint32_t *docids);
    size_t (*unite)(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                    uint32_t *docids);
    size_t (*decode_freqs)(void *index, uint32_t term, uint32_t *freqs);

    /* Fills what it knows of `facts`, which start as NULL. `isa` is the level that its jobs will
     * ask for. Without this hook, results name no library and no vector level. */
    void (*describe)(inv_isa isa, inv_facts *facts);

    /* `intersect`, which also sets the sum of every term's frequency at every match. */
    size_t (*intersect_freqs)(void *index, const uint32_t *terms, size_t count, inv_mode mode,
                              uint32_t *docids, uint64_t *freq_sum);
    bool daat_only;     /* its one way to answer is daat, whatever `has_daat` says */
    inv_isa newest_isa; /* see inv_isa */
    /* It cannot hold an empty list. The host refuses a collection that has one. */
    bool no_empty_lists;
} inv_engine;

#endif
