/* libinvbench: builds, opens and queries partitioned inverted indexes.
 *
 * A function that can fail returns a status and fills `error`; the library never prints or exits.
 * An object made by a `create` or `open` belongs to the caller, who frees it with the matching
 * `destroy` or `close`; those accept NULL. A registry must outlive what was made from it, and an
 * index its cursors and searchers. Threads may share a registry and an index, and nothing else. */
#ifndef INVBENCH_INVBENCH_H
#define INVBENCH_INVBENCH_H

#include "plugin.h"

INV_API const char *inv_version(void);

/* ---- Vector levels ---- */

INV_API inv_isa inv_isa_best(void);
INV_API bool inv_isa_supported(inv_isa isa);
/* "auto", "scalar", "sse4", "avx2", "neon" or "avx512"; NULL past the last level. */
INV_API const char *inv_isa_name(inv_isa isa);
/* Fails for an unknown name, and for a level that this CPU lacks. "auto" gives the best. */
INV_API inv_status inv_isa_parse(const char *name, inv_isa *isa, inv_error *error);

/* ---- Plugins ---- */

typedef struct inv_registry inv_registry;

/* A new registry holds the built-in codecs and partitioners. */
INV_API inv_status inv_registry_create(inv_registry **registry, inv_error *error);
INV_API void inv_registry_destroy(inv_registry *registry);
/* Checks the plugin's ABI version, hooks and name, and keeps a copy of its struct. */
INV_API inv_status inv_registry_add(inv_registry *registry, const inv_plugin *plugin,
                                    inv_error *error);
/* Adds all the plugins of a shared object, or none. */
INV_API inv_status inv_registry_load(inv_registry *registry, const char *path, inv_error *error);
/* Plugins in the order of their adding; NULL past the last. Cast the result to its kind's type. */
INV_API const inv_plugin *inv_registry_at(const inv_registry *registry, size_t number);
INV_API const inv_plugin *inv_registry_find(const inv_registry *registry, inv_plugin_kind kind,
                                            const char *name);
/* "codec", "partitioner" or "engine". */
INV_API const char *inv_plugin_kind_name(inv_plugin_kind kind);

/* ---- Methods ---- */

typedef struct inv_setting {
    const char *name;
    double value;
} inv_setting;

/* Codecs and a partitioner. Settings name options of the method itself (inv_method_options), of
 * its partitioner or of its codecs; of two with one name, the later counts. */
typedef struct inv_method {
    const char *name;
    const char *label;                  /* the paper's, or NULL */
    const char *codecs[INV_MAX_CODECS]; /* the unused ones NULL */
    const char *partitioner;
    const char *tail; /* the codec of a list's last block if that is short, or NULL */
    const inv_setting *settings;
    size_t setting_count;
} inv_method;

/* The ready methods, the paper's first and in the order of its tables; NULL past the last. */
INV_API const inv_method *inv_preset_at(size_t number);
/* By name or alias; NULL if there is none. */
INV_API const inv_method *inv_preset_find(const char *name);
/* The options that every method has: fixed_cost, skip_interval and tail_below. */
INV_API const inv_option *inv_method_options(void);

#define INV_MAX_SETTINGS (3 + (INV_MAX_CODECS + 2) * INV_MAX_OPTIONS)

/* Fails, with the reason, for an unknown plugin or option, a value out of range, or codecs that do
 * not suit the partitioner. Unless `settings` is NULL, writes there the value in force of each of
 * the method's options, at most INV_MAX_SETTINGS, and their number to `count`. */
INV_API inv_status inv_method_check(const inv_registry *registry, const inv_method *method,
                                    inv_setting *settings, size_t *count, inv_error *error);

/* ---- Building ---- */

/* Makes `source` read `terms` lists from memory. They must outlive it. */
INV_API void inv_source_from_lists(inv_source *source, const inv_list *lists, uint32_t terms,
                                   uint32_t documents);

/* Writes the index beside `path`, syncs it and renames it, so a failure leaves `path` as it was.
 * Memory grows with the longest list only. The bytes depend on neither `isa` nor `threads`; with
 * threads = 1 no thread is started. */
INV_API inv_status inv_index_build(const inv_registry *registry, const inv_method *method,
                                   const inv_source *source, const char *path, inv_isa isa,
                                   unsigned threads, inv_error *error);

/* Queries as term ids, one after another: query i ends before terms[ends[i]]. */
typedef struct inv_queries {
    const uint32_t *terms;
    const size_t *ends;
    size_t count;
} inv_queries;

/* inv_index_build for a method with the partitioner "tuned", which then expects queries like these
 * in place of those of its default model. `training` may be NULL. */
INV_API inv_status inv_index_build_trained(const inv_registry *registry, const inv_method *method,
                                           const inv_source *source, const inv_queries *training,
                                           const char *path, inv_isa isa, unsigned threads,
                                           inv_error *error);

/* ---- Reading ---- */

typedef struct inv_index inv_index;

typedef struct inv_index_info {
    const inv_method *method;
    inv_isa isa;
    uint32_t documents;
    uint32_t terms;
    uint64_t postings;
    uint32_t longest_list;
    bool has_freqs;
    inv_index_size size;
} inv_index_info;

enum inv_open_flags {
    /* Skips the checksum and the check of every list, which read the whole file. Only for a file
     * that has just been opened without this flag, or just been built. */
    INV_OPEN_TRUSTED = 1
};

/* Maps the file and checks it. The registry must hold its codecs: an index loads no plugin. */
INV_API inv_status inv_index_open(const inv_registry *registry, const char *path, inv_isa isa,
                                  unsigned flags, inv_index **index, inv_error *error);
INV_API void inv_index_close(inv_index *index);
INV_API const inv_index_info *inv_index_describe(const inv_index *index);

/* Here and below, a term past the lexicon has an empty list. */
INV_API uint32_t inv_index_list_length(const inv_index *index, uint32_t term);
/* These write a whole list and return its length; `out` needs room for INV_SLACK values more. In
 * an index without frequencies, every frequency is 1. */
INV_API uint32_t inv_index_decode_docids(const inv_index *index, uint32_t term, uint32_t *out);
INV_API uint32_t inv_index_decode_freqs(const inv_index *index, uint32_t term, uint32_t *out);

/* ---- Cursors ---- */

/* The docID of a cursor past its list's end. No document has it. */
#define INV_END UINT32_MAX

typedef struct inv_cursor inv_cursor;

INV_API inv_status inv_cursor_create(const inv_index *index, inv_cursor **cursor, inv_error *error);
INV_API void inv_cursor_destroy(inv_cursor *cursor);
/* These three move the cursor and return its docID: to the first posting of a list; to the next
 * posting; to the first posting with a docID >= target, never backwards. */
INV_API uint32_t inv_cursor_start(inv_cursor *cursor, uint32_t term);
INV_API uint32_t inv_cursor_next(inv_cursor *cursor);
INV_API uint32_t inv_cursor_next_geq(inv_cursor *cursor, uint32_t target);
/* The number of postings before the current one; the list's length at the end. */
INV_API uint32_t inv_cursor_position(inv_cursor *cursor);
/* The current posting's frequency, decoded only now; 0 at the end. */
INV_API uint32_t inv_cursor_freq(inv_cursor *cursor);

/* ---- Queries ---- */

/* Working memory for queries. It keeps nothing of one query for the next. */
typedef struct inv_searcher inv_searcher;

INV_API inv_status inv_searcher_create(const inv_index *index, inv_searcher **searcher,
                                       inv_error *error);
INV_API void inv_searcher_destroy(inv_searcher *searcher);

/* These write the matching docIDs in ascending order and return their number. `docids` needs room
 * for INV_SLACK values more than the shortest list (AND), or than the lesser of the document count
 * and the lists' total length (OR). With no term, or over INV_MAX_QUERY_TERMS, they return 0. */
INV_API size_t inv_and(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
                       uint32_t *docids);
INV_API size_t inv_or(inv_searcher *searcher, const uint32_t *terms, size_t count, inv_mode mode,
                      uint32_t *docids);
/* inv_and, which also reads every term's frequency at every match, and gives the sum of them all.
 */
INV_API size_t inv_and_freqs(inv_searcher *searcher, const uint32_t *terms, size_t count,
                             inv_mode mode, uint32_t *docids, uint64_t *freq_sum);

/* ---- Ranked queries; docs/ranking.md has the formulas and the algorithms ---- */

typedef enum inv_scorer {
    INV_SCORER_PISA = 0, /* BM25 as PISA has it; a repeated term counts once */
    INV_SCORER_LUCENE,   /* BM25 as Lucene has it */
    INV_SCORER_IMPACT    /* a posting's frequency is its score */
} inv_scorer;

/* All but INV_RANK_AND give the same answer. */
typedef enum inv_ranking {
    INV_RANK_EXHAUSTIVE = 0,
    INV_RANK_AND, /* ranks only the documents that hold every term */
    INV_RANK_MAXSCORE,
    INV_RANK_WAND,
    INV_RANK_BMW,
    INV_RANK_VBMW,
    INV_RANK_BLOCK /* the fastest */
} inv_ranking;

typedef struct inv_scoring {
    inv_scorer scorer;
    double k1, b;            /* from 0 to 100, and from 0 to 1; 0.9 and 0.4 are usual */
    const uint32_t *lengths; /* of each document; not needed for impacts */
    /* What to prepare for: a bit for each inv_ranking, and some terms, or NULL for all. Any other
     * query is still answered rightly, but more slowly. */
    unsigned rankings;
    const uint32_t *terms;
    size_t term_count;
} inv_scoring;

/* A scorer, and the highest scores in each list and in its parts. They depend on the lists alone,
 * so one serves every index of a collection, and any number of threads. It keeps none of its
 * inputs. */
typedef struct inv_bounds inv_bounds;

INV_API inv_status inv_bounds_create(const inv_source *source, const inv_scoring *scoring,
                                     inv_bounds **bounds, inv_error *error);
INV_API inv_status inv_bounds_from_index(const inv_index *index, const inv_scoring *scoring,
                                         inv_bounds **bounds, inv_error *error);
INV_API void inv_bounds_destroy(inv_bounds *bounds);
/* Of the bounds that this algorithm reads. */
INV_API uint64_t inv_bounds_bytes(const inv_bounds *bounds, inv_ranking ranking);

typedef struct inv_hit {
    double score;
    uint32_t docid;
} inv_hit;

/* Working memory for ranked queries. The index and the bounds must outlive it. */
typedef struct inv_ranker inv_ranker;

INV_API inv_status inv_ranker_create(const inv_index *index, const inv_bounds *bounds,
                                     inv_ranker **ranker, inv_error *error);
INV_API void inv_ranker_destroy(inv_ranker *ranker);
/* Writes the best `k` documents, by falling score and then by rising docID, and returns their
 * number. Terms may repeat. With over INV_MAX_QUERY_TERMS different ones, it returns 0. */
INV_API size_t inv_top_k(inv_ranker *ranker, const uint32_t *terms, size_t count,
                         inv_ranking ranking, size_t k, inv_hit *hits);

/* ---- Looking at a method's choices ---- */

typedef struct inv_planned_partition {
    uint32_t end; /* one past its last gap */
    const char *codec;
    uint64_t model_bits;    /* fixed_cost included; INV_NO_MODEL_BITS if the codec has no cost */
    uint64_t payload_bytes; /* what the codec writes, without headers and skip entries */
} inv_planned_partition;

typedef struct inv_planner inv_planner;

/* Reads the source's lists only if a codec needs training or the partitioner is "tuned", and does
 * not keep it. */
INV_API inv_status inv_planner_create(const inv_registry *registry, const inv_method *method,
                                      const inv_source *source, inv_planner **planner,
                                      inv_error *error);
INV_API void inv_planner_destroy(inv_planner *planner);
/* The partitions of one stream of a list, as an index would store them; valid until the next call.
 */
INV_API inv_status inv_planner_cut(inv_planner *planner, const inv_list *list, inv_stream stream,
                                   const inv_planned_partition **partitions, size_t *count,
                                   inv_error *error);

#endif
