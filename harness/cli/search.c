/* invbench search: ranks the documents for each query of a log, and prints a TREC run. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/collections/documents.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/trec_run.h"
#include "harness/config/ranking.h"
#include "harness/engines/engines.h"
#include "harness/engines/ranking.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <stdlib.h>

typedef struct search {
    const char *path, *base;
    inv_scoring scoring;
    variant how;
    cli_setup setup;
    opened_index opened;
    query_log log;
    ds2i_reader *reader;
    inv_buffer lengths;
    inv_bounds *bounds;
    trec_run found;
} search;

/* The lengths and names of another collection, or of this one in another order, would give wrong
 * answers that look right. */
static inv_status check_collection(search *self, const inv_index_info *info, inv_error *error)
{
    char *docs = ds2i_path(self->base, "docs");
    bool has_lists = path_exists(docs);
    free(docs);
    if (!has_lists)
        return INV_OK;
    INV_TRY(ds2i_open(self->base, &self->reader, error));
    const inv_source *source = ds2i_source(self->reader);
    bool same = source->documents == info->documents && source->terms == info->terms;
    for (size_t i = 0, count = 0; same && i < self->log.count && i < 100; i++) {
        uint32_t term = *query_log_at(&self->log, i, &count);
        inv_list list;
        if (term == QUERY_UNKNOWN)
            continue;
        INV_TRY(source->read(source->self, term, &list, error));
        same = self->opened.engine->decode_docids(self->opened.index, term, self->opened.values) ==
                   list.length &&
               memcmp(self->opened.values, list.docids, list.length * sizeof(uint32_t)) == 0;
    }
    return same ? INV_OK
                : INV_FAIL(error,
                           "%s: the index was not built from the collection %s, or from its "
                           "present order",
                           self->path, self->base);
}

static inv_status prepare(search *self, const cli_call *call, inv_error *error)
{
    INV_TRY(cli_setup_index(&self->setup, call, self->path, &self->opened, error));
    const inv_index *index = engine_partitioned_index(self->opened.index);
    const inv_index_info *info = inv_index_describe(index);
    if (!info->has_freqs)
        return INV_FAIL(error, "%s: ranking needs frequencies, and the index has none", self->path);
    query_log_spec spec = cli_log_spec(call, call->operands[1]);
    spec.ranked = true;
    INV_TRY(query_log_load(&spec, self->base, info->terms, &self->log, error));
    INV_TRY(check_collection(self, info, error));
    const query_log *log = &self->log;
    if (log->unknown_words > 0)
        message("%s: words that the collection lacks: %zu; %s", spec.path, log->unknown_words,
                self->how.ranking == INV_RANK_AND ? "their queries match nothing"
                                                  : "they are left out");
    if (log->dropped_unknown + log->dropped_short > 0)
        message("%s: queries with no known word, which get no line: %zu", spec.path,
                log->dropped_unknown + log->dropped_short);
    if (self->scoring.scorer != INV_SCORER_IMPACT)
        INV_TRY(documents_read_lengths(self->base, info->documents, &self->lengths, error));
    self->scoring.lengths = self->lengths.data;
    self->scoring.rankings = log->count ? 1U << self->how.ranking : 0;
    self->scoring.terms = log->terms.data;
    self->scoring.term_count = log->terms.size / sizeof(uint32_t);
    inv_status status = inv_bounds_from_index(index, &self->scoring, &self->bounds, error);
    if (status != INV_OK)
        inv_error_prefix(error, "%s", self->base);
    INV_TRY(status);
    return ranking_open(&self->opened, self->bounds, self->how.k, error);
}

static inv_status answer(search *self, inv_error *error)
{
    for (size_t i = 0, count = 0; i < self->log.count; i++) {
        const uint32_t *terms = query_log_at(&self->log, i, &count);
        size_t found = ranking_answer(&self->opened, terms, count, &self->how);
        INV_TRY(trec_run_add(&self->found, self->opened.hits, found, error));
    }
    uint32_t documents =
        inv_index_describe(engine_partitioned_index(self->opened.index))->documents;
    return trec_run_write(&self->found, &self->log, self->base, documents, "invbench", stdout,
                          error);
}

static int run(const cli_call *call)
{
    search self = {call->operands[0], cli_value(call, "collection"), .scoring = RANKING_DEFAULTS};
    uint64_t k = 10;
    if (!cli_number(call, "k", 1, UINT32_MAX, &k) ||
        !cli_real(call, "k1", 0, 100, &self.scoring.k1) ||
        !cli_real(call, "b", 0, 1, &self.scoring.b))
        return CLI_USAGE;
    self.scoring.scorer = (inv_scorer)cli_choice(call, "scorer", scorer_names, self.scoring.scorer);
    self.how.ranking = (inv_ranking)cli_choice(call, "algorithm", ranking_names, INV_RANK_BLOCK);
    self.how.k = (uint32_t)k;
    self.found.splits_ties = self.scoring.scorer == INV_SCORER_LUCENE;
    inv_error error;
    inv_status status = prepare(&self, call, &error);
    if (status == INV_OK)
        status = answer(&self, &error);
    trec_run_free(&self.found);
    opened_index_close(&self.opened);
    inv_bounds_destroy(self.bounds);
    inv_buffer_free(&self.lengths);
    ds2i_close(self.reader);
    query_log_free(&self.log);
    cli_setup_free(&self.setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"collection", "BASE", "the index's collection: its words, lengths and names", true},
    {"k", "N", "the documents to print for each query (default: 10)", false},
    {"algorithm", "exhaustive|and|maxscore|wand|bmw|vbmw|block",
     "all but \"and\" rank alike (default: block)", false},
    {"scorer", "pisa|lucene|impact", "whose BM25, or the frequency as it is (default: pisa)",
     false},
    {"k1", "X", "of BM25 (default: 0.9)", false},
    {"b", "X", "of BM25 (default: 0.4)", false},
    CLI_LOG_FLAGS,
    CLI_PLUGIN_FLAG,
    CLI_TRUST_FLAG,
    CLI_ISA_FLAG,
    {0},
};

const cli_command cli_search = {
    .name = "search",
    .operands = "FILE QUERIES",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Print the best documents for each query, as a TREC run",
    .details = "A line is \"qid Q0 name rank score tag\". A query without an id has its line\n"
               "number, and a document without a name its docID.",
    .example = "invbench search web.index topics.txt --collection data/web --k 1000 >run.txt",
    .flags = flags,
    .run = run,
};
