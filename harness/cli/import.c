/* invbench import: documents, lists of integers or a CIFF export in, a ds2i collection out. */
#include "harness/cli/commands.h"

#include "harness/import/import.h"
#include "harness/support/memory.h"
#include "harness/text/tokenizer.h"

#include <malloc.h>
#include <stdlib.h>

/* Every value of a flag that may be repeated, and then NULL. */
static const char **values_of(const cli_call *call, const char *flag)
{
    const char **values = allocate(call->given_count + 1, sizeof *values);
    for (size_t i = 0; (values[i] = cli_value_at(call, flag, i)); i++)
        continue;
    return values;
}

static int run_import(const cli_call *call)
{
    import_options options = {.inputs = call->operands,
                              .base = cli_value(call, "out"),
                              .format = cli_value(call, "format"),
                              .order = cli_value(call, "order"),
                              .id_field = cli_value(call, "id-field"),
                              .encoding = cli_value(call, "encoding"),
                              .tokenizer = cli_value(call, "tokenizer"),
                              .stemmer = cli_value(call, "stemmer"),
                              .replace = cli_value(call, "force") != NULL};
    uint64_t mebibytes = IMPORT_DEFAULT_MEMORY_MIB;
    if (!cli_number(call, "seed", 0, UINT64_MAX, &options.seed) ||
        !cli_number(call, "lines", 1, UINT32_MAX, &options.lines) ||
        !cli_number(call, "memory", 1, UINT32_MAX, &mebibytes))
        return CLI_USAGE;
    if (cli_value(call, "seed") && (!options.order || strcmp(options.order, "random") != 0))
        return cli_usage_error(call, "--seed needs --order random");
    options.memory_bytes = mebibytes << 20;
    options.includes = values_of(call, "include");
    options.excludes = values_of(call, "exclude");
    options.fields = values_of(call, "field");
    options.notes = values_of(call, "note");
    /* Otherwise glibc keeps what each spill frees, and the next run comes on top of it. */
    mallopt(M_MMAP_THRESHOLD, 1 << 20);
    inv_error error;
    inv_status status = import_collection(&options, &error);
    free((void *)options.includes);
    free((void *)options.excludes);
    free((void *)options.fields);
    free((void *)options.notes);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"out", "BASE", "write BASE.docs, BASE.freqs and the rest", true},
    {"format", IMPORT_FORMATS, "how to read the files (auto)", false},
    {"include", "PATTERN", "in folders and archives, read only these; repeatable", false},
    {"exclude", "PATTERN", "in folders and archives, never open these; repeatable", false},
    {"field", "NAME", "a JSON member or a column with the text; repeatable", false},
    {"id-field", "NAME", "the member or column with the document's name", false},
    {"encoding", "NAME", "of the text, as iconv names it (detected)", false},
    {"tokenizer", TOKENIZER_NAMES, "how text is split into terms (" TOKENIZER_DEFAULT ")", false},
    {"stemmer", "NAME", "porter2, or another of Snowball's (" STEMMER_NONE ")", false},
    {"lines", "N", "cut each file into documents, or lists, of N lines", false},
    {"order", IMPORT_ORDERS, "the order of the docIDs (input)", false},
    {"seed", "N", "of the random order (0)", false},
    {"memory", "MIB", "the memory budget, in MiB (1024)", false},
    {"note", "KEY=VALUE", "record this in BASE.json; repeatable", false},
    {"force", NULL, "replace an existing collection", false},
    {0}};

const cli_command cli_import = {
    .name = "import",
    .operands = "INPUT...",
    .least_operands = 1,
    .most_operands = SIZE_MAX,
    .summary = "Make a collection from documents, lists of integers or CIFF",
    .details = "An input is a file, a folder or an archive, and may be compressed: CIFF; JSON or\n"
               "JSONL from Anserini, PISA or BEIR; CSV or TSV; PISA's plain text; TREC's <DOC>\n"
               "files; WARC; text and HTML files, each a document; or lists of integers, as a\n"
               "text file for each or in binary, each after its 32-bit length.",
    .example = "invbench import corpus.jsonl.gz --out data/mine --stemmer porter2",
    .flags = flags,
    .run = run_import,
};
