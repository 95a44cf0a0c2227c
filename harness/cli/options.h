/* Flags that several commands share. A command lists the macros among its flags. */
#ifndef HARNESS_CLI_OPTIONS_H
#define HARNESS_CLI_OPTIONS_H

#include "harness/cli/command.h"
#include "harness/engines/verify.h"
#include "harness/text/tokenizer.h"

// clang-format off
#define CLI_PLUGIN_FLAG {"plugin", "FILE", "load a shared object with plugins; may be repeated", false}
#define CLI_ISA_FLAG {"isa", "auto|scalar|sse4|avx2|avx512|neon", "the vector level (default: auto)", false}
#define CLI_TRUST_FLAG {"trust", NULL, "these very plugins wrote the index: for codecs that need that", false}
#define CLI_LOG_FLAGS \
    {"terms", "auto|ids|words", "what the log holds (default: ids if only numbers)", false}, \
    {"query-ids", NULL, "each line's first field is its id, not a term", false}, \
    {"field", "NAME", "a topic's field or a column, or several: title+desc", false}, \
    {"format", "auto|lines", "\"lines\" takes each line as a query, whatever it holds", false}, \
    {"encoding", "NAME", "of the log (default: detected)", false}, \
    {"tokenizer", TOKENIZER_NAMES, "how to split words (default: as the collection was)", false}, \
    {"stemmer", "NAME", "how to stem them (default: as the collection was)", false}
#define CLI_METHOD_FLAGS \
    {"method", "NAME", "a preset, or a codec in uniform blocks (default: vbyte-opt)", false}, \
    {"codec", "NAME", "use this codec instead; may be repeated", false}, \
    {"partitioner", "NAME", "use this partitioner instead", false}, \
    {"tail", "NAME", "the codec of a last, short block, or \"none\"", false}, \
    {"set", "OPTION=VALUE", "set an option of the method; may be repeated", false}, \
    CLI_PLUGIN_FLAG
// clang-format on

/* What those flags say. All zero is empty. */
typedef struct cli_setup {
    inv_registry *registry;
    inv_isa isa;
    method *method;
    char *option_names[INV_MAX_SETTINGS];
} cli_setup;

/* Reads --plugin and --isa. Free the setup even after a failure. */
inv_status cli_setup_registry(cli_setup *setup, const cli_call *call, inv_error *error);
/* The same, and makes and checks the method. */
inv_status cli_setup_method(cli_setup *setup, const cli_call *call, inv_error *error);
/* The same as cli_setup_registry, and opens an index file of the library. Reads --trust. */
inv_status cli_setup_index(cli_setup *setup, const cli_call *call, const char *path,
                           opened_index *opened, inv_error *error);
void cli_setup_free(cli_setup *setup);

/* Reads CLI_LOG_FLAGS. */
query_log_spec cli_log_spec(const cli_call *call, const char *path);

#endif
