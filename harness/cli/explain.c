/* invbench explain: shows how a method cuts one list. */
#include "harness/cli/commands.h"
#include "harness/cli/explanation.h"
#include "harness/cli/options.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/lexicon.h"
#include "harness/collections/origin.h"
#include "harness/support/memory.h"
#include "harness/support/number.h"

#include <inttypes.h>
#include <stdlib.h>

enum { FIGURE_PARTITIONS = 16 };

typedef struct job {
    const cli_call *call;
    const char *base;
    uint64_t first, postings; /* of the figure; 0 postings for the default */
    cli_setup setup;
    inv_method parts;
    ds2i_reader *reader;
    inv_planner *planner;
    json_file origin;
    uint64_t term; /* past the lexicon until `word` is found there */
    char *word;
} job;

/* Finds the term of the word, or the word of the term. */
static inv_status match_word(void *context, uint32_t term, span word, inv_error *error)
{
    (void)error;
    job *work = context;
    if (!work->word && term == work->term)
        work->word = format_text("%.*s", (int)word.size, word.at);
    else if (work->word && term < work->term && strlen(work->word) == word.size &&
             memcmp(work->word, word.at, word.size) == 0)
        work->term = term;
    return INV_OK;
}

static inv_status find_term(job *work, uint32_t terms, inv_error *error)
{
    const char *given = work->call->operands[1];
    if (cli_value(work->call, "word") || !number_parse(given, strlen(given), &work->term)) {
        work->term = UINT64_MAX;
        work->word = format_text("%s", given);
        if (!lexicon_exists(work->base))
            return INV_FAIL(error, "%s: there is no .terms file, so give a term's id, not \"%s\"",
                            work->base, given);
    } else if (work->term >= terms) {
        return INV_FAIL(error, "%s: term %s is past the lexicon, which has %u terms", work->base,
                        given, terms);
    }
    if (lexicon_exists(work->base))
        INV_TRY(lexicon_scan(work->base, terms, match_word, work, error));
    return work->term < terms
               ? INV_OK
               : INV_FAIL(error, "%s: no term is the word \"%s\"", work->base, given);
}

static uint32_t figure_postings(const gain_stretch *stretch, uint64_t wanted)
{
    uint32_t end = stretch->list->length;
    for (size_t i = 0, shown = 0; i < stretch->partition_count && wanted == 0; i++)
        if (stretch->partitions[i].end > stretch->first && ++shown == FIGURE_PARTITIONS)
            end = stretch->partitions[i].end;
    uint32_t most = wanted ? (uint32_t)wanted : GAIN_MAX_POSTINGS;
    return end - stretch->first < most ? end - stretch->first : most;
}

static inv_status cut_list(job *work, inv_list *list, gain_stretch *stretch, inv_error *error)
{
    const inv_source *source = ds2i_source(work->reader);
    const char *kind = cli_value(work->call, "stream");
    bool freqs = kind && strcmp(kind, "freqs") == 0;
    if (freqs && !source->has_freqs)
        return INV_FAIL(error, "%s: the collection has no frequencies", work->base);
    INV_TRY(find_term(work, source->terms, error));
    /* Training reads the source, which would replace the list. */
    INV_TRY(inv_planner_create(work->setup.registry, &work->parts, source, &work->planner, error));
    INV_TRY(source->read(source->self, (uint32_t)work->term, list, error));
    if (work->first >= list->length)
        return INV_FAIL(error,
                        "%s: term %" PRIu64 " has %u postings, and none at position %" PRIu64,
                        work->base, work->term, list->length, work->first);
    *stretch =
        (gain_stretch){source->documents, (uint32_t)work->term, list,
                       freqs ? INV_STREAM_FREQS : INV_STREAM_DOCS, .first = (uint32_t)work->first};
    INV_TRY(inv_planner_cut(work->planner, list, stretch->stream, &stretch->partitions,
                            &stretch->partition_count, error));
    stretch->count = figure_postings(stretch, work->postings);
    return INV_OK;
}

static inv_status explain(job *work, inv_error *error)
{
    INV_TRY(cli_setup_method(&work->setup, work->call, error));
    work->parts = work->setup.method->parts;
    work->parts.name = work->setup.method->name;
    INV_TRY(ds2i_open(work->base, &work->reader, error));
    INV_TRY(origin_load(work->base, &work->origin, error));
    inv_list list;
    explanation subject = {.registry = work->setup.registry, .method = &work->parts};
    INV_TRY(cut_list(work, &list, &subject.stretch, error));
    const char *slash = strrchr(work->base, '/');
    char *name = format_text("%s%s", slash ? slash + 1 : work->base,
                             json_member(work->origin.root, "synthetic") ? " (synthetic)" : "");
    subject.collection = name;
    subject.word = work->word;
    subject.folder = cli_value(work->call, "out") ? cli_value(work->call, "out") : "explain";
    inv_status status = explanation_write(&subject, error);
    free(name);
    return status;
}

static int run(const cli_call *call)
{
    job work = {call, call->operands[0], .postings = 0};
    if (!cli_number(call, "first", 0, UINT32_MAX, &work.first) ||
        !cli_number(call, "postings", 1, GAIN_MAX_POSTINGS, &work.postings))
        return CLI_USAGE;
    inv_error error;
    inv_status status = explain(&work, &error);
    free(work.word);
    json_free(&work.origin);
    inv_planner_destroy(work.planner);
    ds2i_close(work.reader);
    cli_setup_free(&work.setup);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    CLI_METHOD_FLAGS,
    {"stream", "docs|freqs", "the docIDs (default) or the frequencies", false},
    {"word", NULL, "TERM is a word, even if it is all digits", false},
    {"first", "N", "the position where the figure starts (default: 0)", false},
    {"postings", "N", "the figure's postings (default: 16 partitions)", false},
    {"out", "DIR", "the figure's folder (default: explain)", false},
    {0},
};

const cli_command cli_explain = {
    .name = "explain",
    .operands = "BASE TERM",
    .least_operands = 2,
    .most_operands = 2,
    .summary = "Show one list's partitions, and draw its gain function",
    .details = "TERM is a term's id, or a word of BASE.terms. Prints each partition with its\n"
               "codec and bits, and draws the paper's Figure 2 for the list.",
    .example = "invbench explain data/web kernel --method vbyte-eps",
    .flags = flags,
    .run = run,
};
