/* The density, jumps and next-geq experiments, on lists whose answers are worked out here. */
#include "tests/support/test.h"

#include "harness/engines/engines.h"
#include "harness/experiments/experiments.h"
#include "harness/experiments/trial/trial.h"
#include "harness/results/file.h"

#include <math.h>
#include <sys/stat.h>
#include <unistd.h>

static int create_registry(void **state)
{
    inv_error error;
    return (int)engines_create_registry((inv_registry **)state, &error);
}

static int destroy_registry(void **state)
{
    inv_registry_destroy(*state);
    return 0;
}

static void assert_json(const cJSON *object, const char *key, const char *wanted)
{
    char *got = cJSON_PrintUnformatted(json_member(object, key));
    REQUIRE(got, "there is no \"%s\"", key);
    assert_string_equal(got, wanted);
    free(got);
}

/* The records of a survey, as they are written. `who` has an index of the source, or is NULL. */
static cJSON *survey(const experiment *kind, inv_registry *registry, const inv_source *source,
                     const query_log *log, contender *who, const char *scratch)
{
    inv_error error;
    static config from;
    from = (config){.registry = registry,
                    .method_count = who != NULL,
                    .baseline = &(method){.name = "any"},
                    .measure.rounds = 1};
    static const query_log none;
    collection input = {"made", .source = source};
    collection_log asked = {.name = "log"};
    results run = {0};
    trial shared = {&from, &run, .collection = &input, .scratch = scratch, .contenders = who};
    ASSERT_OK(
        kind->survey(&shared, &(step){kind, &input, &asked, .queries = log ? log : &none}, &error));
    char *text = results_print_records(&run, 0);
    cJSON *root = cJSON_Parse(text);
    cJSON *records = cJSON_DetachItemFromObject(root, "records");
    cJSON_Delete(root);
    free(text);
    results_free(&run);
    return records;
}

static cJSON *measure_density(inv_registry *registry, const inv_list *lists, uint32_t terms,
                              uint32_t documents)
{
    inv_source source;
    inv_source_from_lists(&source, lists, terms, documents);
    cJSON *records = survey(&experiment_density, registry, &source, NULL, NULL, NULL);
    assert_int_equal(cJSON_GetArraySize(records), 1);
    return records;
}

static void density_counts_each_kind_of_region(void **state)
{
    /* A block of gaps of 2, one of 20 and one of 2 again; and a list of one gap of 640. */
    uint32_t docids[384];
    for (uint32_t i = 0, next = 0; i < 384; i++) {
        next += i / 128 == 1 ? 20 : 2;
        docids[i] = next - 1;
    }
    const inv_list lists[] = {{NULL, NULL, 0}, {(uint32_t[]){639}, NULL, 1}, {docids, NULL, 384}};
    cJSON *records = measure_density(*state, lists, 3, 246223);
    const cJSON *metrics = json_member(records->child, "metrics");
    assert_json(metrics, "postings", "385");
    assert_float_equal(json_number(metrics, "dense_share"), 256.0 / 385, 1e-6);
    assert_json(metrics, "dense_average_gap", "2");
    assert_float_equal(json_number(metrics, "sparse_average_gap"), 3200.0 / 129, 1e-6);
    assert_json(metrics, "medium_from", "100");
    assert_json(metrics, "long_from", "70000");
    assert_json(records->child, "scaled", "true");
    assert_json(records->child, "classes",
                "[{\"name\":\"short\",\"lists\":1,\"postings\":1,\"dense_postings\":0},"
                "{\"name\":\"medium\",\"lists\":1,\"postings\":384,\"dense_postings\":256},"
                "{\"name\":\"long\",\"lists\":0,\"postings\":0,\"dense_postings\":0}]");
    const cJSON *gain = json_member(records->child, "gain");
    assert_json(gain, "term", "2");
    assert_json(gain, "partitions",
                "[{\"end\":128,\"codec\":\"bitmap\"},{\"end\":256,\"codec\":\"vbyte\"},"
                "{\"end\":384,\"codec\":\"bitmap\"}]");
    assert_int_equal(cJSON_GetArrayItem(json_member(gain, "bits"), 127)->valueint, 128 * 6);
    assert_int_equal(cJSON_GetArrayItem(json_member(gain, "bits"), 255)->valueint, -128 * 6);
    cJSON_Delete(records);
}

static void density_takes_empty_and_huge_collections(void **state)
{
    cJSON *records = measure_density(*state, &(inv_list){NULL, NULL, 0}, 1, 5);
    assert_json(json_member(records->child, "metrics"), "dense_share", "null");
    assert_json(records->child, "gain", "null");
    cJSON_Delete(records);

    records =
        measure_density(*state, &(inv_list){(uint32_t[]){UINT32_MAX - 1}, NULL, 1}, 1, UINT32_MAX);
    assert_json(json_member(records->child, "metrics"), "long_from", "7000000");
    assert_json(json_member(records->child, "metrics"), "sparse_average_gap", "4294967295");
    assert_json(records->child, "scaled", "false");
    cJSON_Delete(records);
}

static void jumps_follow_the_shortest_list(void **state)
{
    uint32_t every[100];
    for (uint32_t i = 0; i < 100; i++)
        every[i] = i;
    const inv_list lists[] = {{every, NULL, 100}, {(uint32_t[]){0, 1, 16, 32, 99}, NULL, 5}};
    inv_error error;
    inv_source source;
    inv_source_from_lists(&source, lists, 2, 100);
    query_log log = {0};
    ASSERT_OK(query_log_add(&log, (uint32_t[]){0, 1}, 2, &error));
    ASSERT_OK(query_log_add(&log, (uint32_t[]){1}, 1, &error));
    const char *const methods[] = {"vbyte", "vbyte-opt"};
    for (size_t i = 0; i < INV_COUNT(methods); i++) {
        const char *path = test_path("jumps.index");
        ASSERT_OK(inv_index_build(*state, inv_preset_find(methods[i]), &source, path, INV_ISA_AUTO,
                                  1, &error));
        contender who = {.method = &(method){.engine = &engine_partitioned}, .path = (char *)path};
        cJSON *records = survey(&experiment_jumps, *state, &source, &log, &who, NULL);
        /* The long list stays once, and then jumps by 1, 15, 16 and 67. */
        assert_json(records->child, "buckets", "[1,1,0,0,1,1,0,1]");
        assert_json(records->child, "metrics",
                    "{\"results\":10,\"jumps\":4,\"calls\":5,\"below_16_share\":0.5}");
        cJSON_Delete(records);
    }
    query_log_free(&log);
}

static void next_geq_times_every_method_and_jump(void **state)
{
    const char *folder = test_path("scratch");
    assert_int_equal(mkdir(folder, 0777), 0);
    cJSON *records = survey(&experiment_next_geq, *state, NULL, NULL, NULL, folder);
    assert_int_equal(rmdir(folder), 0);
    assert_int_equal(cJSON_GetArraySize(records), 6);
    for (const cJSON *record = records->child; record; record = record->next) {
        REQUIRE(!json_string(record, "error"), "%s", json_string(record, "error"));
        double gap = strstr(json_string(record, "collection"), "dense") ? 2.5 : 1850;
        assert_true(fabs(json_number(json_member(record, "metrics"), "average_gap") / gap - 1) <
                    0.005);
        assert_json(record, "jumps", "[1,2,4,8,16,32,64,128,256,512,1024]");
        assert_int_equal(cJSON_GetArraySize(json_member(record, "samples")), 11);
    }
    cJSON_Delete(records);

    records = survey(&experiment_next_geq, *state, NULL, NULL, NULL, folder);
    assert_json(records->child, "status", "\"failed\"");
    assert_non_null(strstr(json_string(records->child, "error"), folder));
    cJSON_Delete(records);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(density_counts_each_kind_of_region),
        cmocka_unit_test(density_takes_empty_and_huge_collections),
        cmocka_unit_test(jumps_follow_the_shortest_list),
        cmocka_unit_test(next_geq_times_every_method_and_jump),
    };
    return cmocka_run_group_tests(tests, create_registry, destroy_registry);
}
