/* Checks any kind of plugin inside a whole index: the input as a list, beside three lists made from
 * it. The index must be built the same way twice, decode, and answer as plain does. */
#include "harness/conformance/index.h"

#include "base/mapping.h"
#include "harness/config/parts.h"
#include "harness/engines/verify.h"
#include "harness/support/paths.h"
#include "partitioners/costs.h"

#include <stdlib.h>

enum { MOST_QUERIES = (1 << PROBE_LISTS) - 1 };

typedef struct index_check {
    experiment_list known;
    probe_stage *stage;
    inv_error *error;
    probe_collection made;
    query_log log;
    char *paths[3]; /* the plugin's index, its second build, and plain's */
    method *tried, *plain;
    opened_index opened, reference;
} index_check;

/* Every set of the lists is a query. */
static inv_status make_queries(index_check *check)
{
    for (unsigned set = 1; set < 1U << check->made.source.terms; set++) {
        uint32_t terms[PROBE_LISTS];
        size_t count = 0;
        for (unsigned left = set; left; left &= left - 1)
            terms[count++] = inv_lowest_bit(left);
        INV_TRY(query_log_add(&check->log, terms, count, check->error));
    }
    return INV_OK;
}

/* A codec with a cost may be unable to hold some gaps, so VByte stands beside it. */
static inv_status choose_parts(method *tried, const inv_plugin *plugin, inv_error *error)
{
    INV_TRY(method_build_around(tried, plugin, error));
    if (plugin->kind == INV_PLUGIN_CODEC && inv_has_cost((const inv_codec *)plugin) &&
        strcmp(plugin->name, "vbyte") != 0)
        tried->parts.codecs[1] = "vbyte";
    return method_fit_blocks(tried, error);
}

static inv_status check_same_files(const index_check *check)
{
    inv_mapping files[2] = {0};
    inv_status status = inv_mapping_open(&files[0], check->paths[0], check->error);
    if (status == INV_OK)
        status = inv_mapping_open(&files[1], check->paths[1], check->error);
    if (status == INV_OK && (files[0].size != files[1].size ||
                             memcmp(files[0].data, files[1].data, files[0].size) != 0))
        status = INV_FAIL(check->error, "a build at the scalar level wrote other bytes");
    inv_mapping_close(&files[0]);
    inv_mapping_close(&files[1]);
    return status;
}

static inv_status build_and_open(index_check *check, const method *built, const char *path,
                                 opened_index *opened)
{
    INV_TRY(method_build(built, &check->made.source, path, check->error));
    return opened_index_open(opened, built, path, (uint64_t)PROBE_LISTS * INV_MAX_BLOCK,
                             check->error);
}

static inv_status check_queries(index_check *check, const experiment *kind)
{
    query_answer expected[MOST_QUERIES];
    for (size_t i = 0; i < check->log.count; i++)
        expected[i] = opened_index_answer(&check->reference, kind, &check->log, i, mode_variants);
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++)
        if (method_modes(check->tried, ~0U) >> mode & 1)
            INV_TRY(verify_answers(&check->opened, kind, &check->log, &mode_variants[mode],
                                   expected, check->error));
    return INV_OK;
}

static inv_status check_index(index_check *check, const inv_plugin *plugin, const probe *input)
{
    probe_note(check->stage, "building and opening an index");
    check->stage->isa = check->tried->isa;
    probe_collect(input, &check->made);
    INV_TRY(make_queries(check));
    INV_TRY(choose_parts(check->tried, plugin, check->error));
    INV_TRY(method_check(check->tried, check->error));
    INV_TRY(method_use_engine(check->plain, "plain", check->error));
    INV_TRY(build_and_open(check, check->plain, check->paths[2], &check->reference));
    INV_TRY(build_and_open(check, check->tried, check->paths[0], &check->opened));
    probe_note(check->stage, "decoding an index");
    INV_TRY(verify_lists(&check->opened, &check->made.source, check->error));
    probe_note(check->stage, "answering queries");
    for (experiment_list kind = check->known; *kind; kind++)
        if ((*kind)->ask && experiment_needs(*kind, NEEDS_LOG) &&
            !experiment_needs(*kind, NEEDS_SCORES) && (*kind)->suits(check->tried->engine))
            INV_TRY(check_queries(check, *kind));
    probe_note(check->stage, "building an index again");
    check->tried->isa = INV_ISA_SCALAR;
    INV_TRY(method_build(check->tried, &check->made.source, check->paths[1], check->error));
    return check_same_files(check);
}

inv_status probe_index(const inv_registry *registry, experiment_list known,
                       const inv_plugin *plugin, const probe *input, const char *folder,
                       probe_stage *stage, inv_error *error)
{
    index_check check = {.known = known,
                         .stage = stage,
                         .error = error,
                         .paths = {path_join(folder, "index"), path_join(folder, "again"),
                                   path_join(folder, "plain")},
                         .tried = method_create(registry, plugin->name),
                         .plain = method_create(registry, "plain")};
    inv_status status = check_index(&check, plugin, input);
    opened_index_close(&check.opened);
    opened_index_close(&check.reference);
    method_destroy(check.tried);
    method_destroy(check.plain);
    query_log_free(&check.log);
    for (size_t i = 0; i < INV_COUNT(check.paths); i++)
        free(check.paths[i]);
    return status;
}
