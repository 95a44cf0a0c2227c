/* Compares, and names the first difference. */
#include "harness/engines/verify.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/hash.h"
#include "harness/engines/engines.h"
#include "index/method/registry.h"
#include "index/read/index.h"

#include <inttypes.h>
#include <stdlib.h>

inv_status opened_index_reserve(opened_index *opened, uint64_t most_values, inv_error *error)
{
    opened->most_values = most_values;
    opened->values = aligned_alloc(64, (most_values + INV_SLACK + 15) / 16 * 64);
    return opened->values ? INV_OK : INV_FAIL_MEMORY(error);
}

inv_status opened_index_open(opened_index *opened, const method *who, const char *path,
                             uint64_t most_values, inv_error *error)
{
    opened->engine = who->engine;
    opened->trace = inv_registry_trace(who->registry);
    INV_TRY(method_open(who, path, &opened->index, error));
    return opened_index_reserve(opened, most_values, error);
}

void opened_index_untrace(opened_index *opened)
{
    if (opened->trace && strcmp(opened->engine->plugin.name, ENGINE_PARTITIONED) == 0)
        inv_coders_untrace((inv_coders *)&engine_partitioned_index(opened->index)->coders);
    opened->trace = NULL;
}

void opened_index_close(opened_index *opened)
{
    if (opened->ranker)
        opened->close_ranker(opened->ranker);
    free(opened->hits);
    if (opened->index)
        opened->engine->close(opened->index);
    free(opened->values);
    *opened = (opened_index){0};
}

query_answer opened_index_answer(const opened_index *opened, const experiment *kind,
                                 const query_log *log, size_t number, const variant *how)
{
    size_t count;
    const uint32_t *terms = query_log_at(log, number, &count);
    query_answer answer = {0};
    answer.count = kind->ask(opened, terms, count, how, &answer.sum);
    answer.hash =
        XXH3_64bits(opened->values, INV_MIN(answer.count, opened->most_values) * sizeof *terms);
    return answer;
}

static inv_status verify_stream(const opened_index *opened, uint32_t term, const inv_list *list,
                                inv_stream stream, inv_error *error)
{
    bool docs = stream == INV_STREAM_DOCS;
    const uint32_t *expected = docs ? list->docids : list->freqs;
    /* So that a decoder that writes nothing cannot pass on what the last list left. */
    memset(opened->values, 0xFF, INV_MIN(list->length, opened->most_values) * sizeof *expected);
    inv_trace_term(opened->trace, term);
    inv_trace_enter(opened->trace, &opened->engine->plugin,
                    docs ? INV_HOOK_DECODE_DOCIDS : INV_HOOK_DECODE_FREQS);
    size_t length = (docs ? opened->engine->decode_docids
                          : opened->engine->decode_freqs)(opened->index, term, opened->values);
    inv_trace_leave(opened->trace);
    if (length != list->length)
        return INV_FAIL(error, "term %u: the index has %zu %s, and the collection %u", term, length,
                        docs ? "docIDs" : "frequencies", list->length);
    if (length == 0 || memcmp(opened->values, expected, length * sizeof *expected) == 0)
        return INV_OK;
    size_t at = 0;
    while (opened->values[at] == expected[at])
        at++;
    return INV_FAIL(error, "term %u, posting %zu: the index has %s %u, and the collection %u", term,
                    at, docs ? "docID" : "frequency", opened->values[at], expected[at]);
}

inv_status verify_lists(const opened_index *opened, const inv_source *source, inv_error *error)
{
    for (uint32_t term = 0; term < source->terms; term++) {
        inv_list list;
        INV_TRY(source->read(source->self, term, &list, error));
        if (opened->engine->decode_docids)
            INV_TRY(verify_stream(opened, term, &list, INV_STREAM_DOCS, error));
        if (source->has_freqs && opened->engine->decode_freqs)
            INV_TRY(verify_stream(opened, term, &list, INV_STREAM_FREQS, error));
    }
    return INV_OK;
}

/* The hook of an engine that an experiment on a log cannot do without. */
static inv_hook hook_for(const experiment *kind, const inv_engine *engine)
{
    inv_engine lacking[] = {*engine, *engine};
    lacking[0].unite = NULL;
    lacking[1].intersect_freqs = NULL;
    return !kind->suits(&lacking[0])   ? INV_HOOK_UNITE
           : !kind->suits(&lacking[1]) ? INV_HOOK_INTERSECT_FREQS
                                       : INV_HOOK_INTERSECT;
}

inv_status verify_answers(const opened_index *opened, const experiment *kind, const query_log *log,
                          const variant *how, const query_answer *expected, inv_error *error)
{
    for (size_t i = 0; i < log->count; i++) {
        if (opened->trace) {
            opened->trace->query = i + 1;
            inv_trace_enter(opened->trace, &opened->engine->plugin, hook_for(kind, opened->engine));
        }
        query_answer got = opened_index_answer(opened, kind, log, i, how);
        inv_trace_leave(opened->trace);
        bool same = got.count == expected[i].count && got.hash == expected[i].hash;
        if (same && got.sum == expected[i].sum)
            continue;
        return INV_FAIL(error,
                        "query %zu, %s in %s mode: %s%" PRIu64 " %s the %" PRIu64 " of plain",
                        i + 1, kind->name, how->name, same ? "a sum of " : "",
                        same ? got.sum : got.count, same ? "that is not" : "docIDs that are not",
                        same ? expected[i].sum : expected[i].count);
    }
    return INV_OK;
}
