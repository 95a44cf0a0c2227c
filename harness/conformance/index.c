/* Checks any kind of plugin inside a whole index: the input as a list, beside three lists made from
 * it. The index must be built the same way twice, decode, and answer as plain does. */
#include "harness/conformance/index.h"

#include "base/mapping.h"
#include "harness/engines/verify.h"
#include "harness/support/paths.h"
#include "partitioners/costs.h"

#include <stdlib.h>

enum { LISTS = 4, QUERIES = (1 << LISTS) - 1 };

typedef struct index_check {
    experiment_list known;
    probe_stage *stage;
    inv_error *error;
    uint32_t docids[LISTS][INV_MAX_BLOCK];
    inv_list lists[LISTS];
    inv_source source;
    query_log log;
    char *paths[3]; /* the plugin's index, its second build, and plain's */
    method *tried, *plain;
    opened_index opened, reference;
} index_check;

/* The whole input, every third docID, its first half moved down by one, and an empty list. */
static inv_status make_collection(index_check *check, const probe *input)
{
    uint32_t docid = input->base - 1;
    uint32_t lengths[LISTS] = {0};
    for (uint32_t i = 0; i < input->count; i++) {
        docid += input->stream == INV_STREAM_DOCS ? input->gaps[i] : 1 + i % 3;
        check->docids[0][lengths[0]++] = docid;
        if (i % 3 == 0)
            check->docids[1][lengths[1]++] = docid;
        if (i <= input->count / 2 && docid > 0)
            check->docids[2][lengths[2]++] = docid - 1;
    }
    for (size_t term = 0; term < LISTS; term++)
        check->lists[term] = (inv_list){check->docids[term], input->gaps, lengths[term]};
    inv_source_from_lists(&check->source, check->lists, LISTS, docid + 1);
    for (unsigned set = 1; set <= QUERIES; set++) {
        uint32_t terms[LISTS];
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
    static const char *const point_wise[INV_MAX_CODECS] = {"vbyte", "bitmap", "gamma",    "delta",
                                                           "run",   "golomb", "varint-gb"};
    if (plugin->kind == INV_PLUGIN_ENGINE)
        return method_use_engine(tried, plugin->name, error);
    if (plugin->kind == INV_PLUGIN_CODEC) {
        tried->parts.codecs[0] = plugin->name;
        if (inv_has_cost((const inv_codec *)plugin) && strcmp(plugin->name, "vbyte") != 0)
            tried->parts.codecs[1] = "vbyte";
        return INV_OK;
    }
    /* A partitioner that asks for no costs cannot learn that a codec is unable to hold a gap. */
    static const char *const for_any_gap[INV_MAX_CODECS] = {
        "vbyte", "gamma", "delta", "varint-gb", "stream-vbyte", "simple16", "simple8b"};
    const inv_partitioner *cutter = (const inv_partitioner *)plugin;
    uint32_t count = cutter->codec_count;
    bool blind = count > 0 && cutter->needs == INV_NEEDS_NO_COSTS;
    for (size_t i = 0; i < INV_MIN(count ? count : 2, INV_MAX_CODECS); i++)
        tried->parts.codecs[i] = blind ? for_any_gap[i] : point_wise[i];
    tried->parts.partitioner = plugin->name;
    return INV_OK;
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
    INV_TRY(method_build(built, &check->source, path, check->error));
    return opened_index_open(opened, built, path, (uint64_t)LISTS * INV_MAX_BLOCK, check->error);
}

static inv_status check_queries(index_check *check, const experiment *kind)
{
    query_answer expected[QUERIES];
    for (size_t i = 0; i < QUERIES; i++)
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
    INV_TRY(make_collection(check, input));
    INV_TRY(choose_parts(check->tried, plugin, check->error));
    INV_TRY(method_check(check->tried, check->error));
    INV_TRY(method_use_engine(check->plain, "plain", check->error));
    INV_TRY(build_and_open(check, check->plain, check->paths[2], &check->reference));
    INV_TRY(build_and_open(check, check->tried, check->paths[0], &check->opened));
    probe_note(check->stage, "decoding an index");
    INV_TRY(verify_lists(&check->opened, &check->source, check->error));
    probe_note(check->stage, "answering queries");
    for (experiment_list kind = check->known; *kind; kind++)
        if ((*kind)->ask && experiment_needs(*kind, NEEDS_LOG) &&
            !experiment_needs(*kind, NEEDS_SCORES) && (*kind)->suits(check->tried->engine))
            INV_TRY(check_queries(check, *kind));
    probe_note(check->stage, "building an index again");
    check->tried->isa = INV_ISA_SCALAR;
    INV_TRY(method_build(check->tried, &check->source, check->paths[1], check->error));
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
