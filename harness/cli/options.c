/* Turns the shared flags into a registry, a method or an opened index. */
#include "harness/cli/options.h"

#include "base/bits.h"
#include "harness/engines/engines.h"
#include "harness/support/memory.h"
#include "index/method/registry.h"

#include <stdlib.h>
#include <string.h>

inv_status cli_setup_registry(cli_setup *setup, const cli_call *call, inv_error *error)
{
    const char *text = cli_value(call, "isa");
    INV_TRY(inv_isa_parse(text ? text : "auto", &setup->isa, error));
    INV_TRY(engines_create_registry(&setup->registry, error));
    for (size_t i = 0; (text = cli_value_at(call, "plugin", i)); i++)
        INV_TRY(inv_registry_load(setup->registry, text, error));
    return INV_OK;
}

static inv_status read_settings(cli_setup *setup, const cli_call *call, inv_error *error)
{
    const char *text;
    for (size_t i = 0; (text = cli_value_at(call, "set", i)); i++) {
        const char *equals = strchr(text, '=');
        char *end = NULL;
        double value = equals ? strtod(equals + 1, &end) : 0;
        if (!end || end == equals + 1 || *end || i == INV_MAX_SETTINGS)
            return INV_FAIL(error, "--set %s: expected an option, \"=\" and a number", text);
        setup->option_names[i] = format_text("%.*s", (int)(equals - text), text);
        INV_TRY(method_set(setup->method, setup->option_names[i], value, error));
    }
    return INV_OK;
}

static inv_status read_parts(inv_method *parts, const cli_call *call, inv_error *error)
{
    if (cli_value_at(call, "codec", INV_MAX_CODECS))
        return INV_FAIL(error, "--codec: a method has at most %d codecs", INV_MAX_CODECS);
    for (size_t i = 0; cli_value(call, "codec") && i < INV_MAX_CODECS; i++)
        parts->codecs[i] = cli_value_at(call, "codec", i);
    if (cli_value(call, "partitioner"))
        parts->partitioner = cli_value(call, "partitioner");
    const char *tail = cli_value(call, "tail");
    if (tail)
        parts->tail = strcmp(tail, "none") == 0 ? NULL : tail;
    return INV_OK;
}

inv_status cli_setup_method(cli_setup *setup, const cli_call *call, inv_error *error)
{
    INV_TRY(cli_setup_registry(setup, call, error));
    const char *name = cli_value(call, "method");
    if (!name && !cli_value(call, "codec"))
        name = "vbyte-opt";
    setup->method = method_create(setup->registry, name ? name : "custom");
    setup->method->isa = setup->isa;
    if (name)
        INV_TRY(method_start_from(setup->method, name, error));
    INV_TRY(read_parts(&setup->method->parts, call, error));
    INV_TRY(read_settings(setup, call, error));
    INV_TRY(method_check(setup->method, error));
    if (!method_is_partitioned(setup->method))
        return INV_FAIL(error,
                        "\"%s\" is an engine of its own, which only \"invbench run\" measures",
                        setup->method->name);
    return INV_OK;
}

inv_status cli_setup_index(cli_setup *setup, const cli_call *call, const char *path,
                           opened_index *opened, inv_error *error)
{
    INV_TRY(cli_setup_registry(setup, call, error));
    if (cli_value(call, "trust"))
        inv_registry_vouch(setup->registry);
    setup->method = method_create(setup->registry, path);
    setup->method->isa = setup->isa;
    opened->engine = setup->method->engine;
    INV_TRY(method_open(setup->method, path, &opened->index, error));
    const inv_index_info *info = inv_index_describe(engine_partitioned_index(opened->index));
    /* A query may repeat no term, so its answer is no longer than all postings. */
    return opened_index_reserve(opened, INV_MIN(info->documents, info->postings), error);
}

void cli_setup_free(cli_setup *setup)
{
    for (size_t i = 0; i < INV_MAX_SETTINGS; i++)
        free(setup->option_names[i]);
    method_destroy(setup->method);
    inv_registry_destroy(setup->registry);
}

query_log_spec cli_log_spec(const cli_call *call, const char *path)
{
    return (query_log_spec){.path = path,
                            .terms = cli_flag_is(call, "terms", "ids")     ? QUERY_TERMS_IDS
                                     : cli_flag_is(call, "terms", "words") ? QUERY_TERMS_WORDS
                                                                           : QUERY_TERMS_AUTO,
                            .query_ids = cli_value(call, "query-ids"),
                            .field = cli_value(call, "field"),
                            .whole_lines = cli_flag_is(call, "format", "lines"),
                            .encoding = cli_value(call, "encoding"),
                            .tokenizer = cli_value(call, "tokenizer"),
                            .stemmer = cli_value(call, "stemmer")};
}
