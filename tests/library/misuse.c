/* What the library refuses: broken plugins, methods that make no sense, and invalid lists. */
#include "tests/support/lists.h"

#include <unistd.h>

static const inv_codec *built_in(const char *name)
{
    return (const inv_codec *)inv_registry_find(test_registry(), INV_PLUGIN_CODEC, name);
}

static void broken_plugins_are_refused(void **state)
{
    (void)state;
    inv_error error;
    inv_registry *registry = NULL;
    ASSERT_OK(inv_registry_create(&registry, &error));
    inv_codec sound = *built_in("bitmap");
    ASSERT_FAILS(inv_registry_add(registry, &sound.plugin, &error),
                 "codec \"bitmap\": there is already a codec");
    sound.plugin.name = "mine";

    inv_codec codec = sound;
    codec.plugin.abi_version = 2;
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error), "ABI version 2");
    codec = sound;
    codec.decode = NULL;
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error),
                 "codec \"mine\": it lacks the hook \"decode\"");
    codec = sound;
    codec.read = NULL;
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error), "lacks the hook \"read\"");
    codec = sound;
    codec.over_write = INV_SLACK + 1;
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error), "over_write");
    codec = sound;
    codec.plugin.name = "a b";
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error), "a name of 1 to 63");
    codec = sound;
    codec.plugin.options = (const inv_option[]){{"x", "help", 5, 0, 1, false}, {0}};
    ASSERT_FAILS(inv_registry_add(registry, &codec.plugin, &error), "starts out of range");
    const inv_partitioner partitioner = {INV_PARTITIONER("p", "")};
    ASSERT_FAILS(inv_registry_add(registry, &partitioner.plugin, &error),
                 "lacks the hook \"partition\"");
    const inv_engine engine = {INV_ENGINE("e", "")};
    ASSERT_FAILS(inv_registry_add(registry, &engine.plugin, &error), "lacks the hook \"build\"");
    ASSERT_FAILS(inv_registry_load(registry, "no-such.so", &error), "no-such.so: cannot load");
    assert_null(inv_registry_find(registry, INV_PLUGIN_CODEC, "mine"));

    /* A plugin built when the struct was shorter: what it lacks reads as zero. */
    sound.plugin.struct_size = offsetof(inv_codec, gap_costs);
    ASSERT_OK(inv_registry_add(registry, &sound.plugin, &error));
    const inv_codec *kept =
        (const inv_codec *)inv_registry_find(registry, INV_PLUGIN_CODEC, "mine");
    assert_true(kept && kept->decode == sound.decode && !kept->gap_costs && !kept->seek);
    inv_registry_destroy(registry);
}

static inv_status check(inv_method method, inv_setting setting, inv_error *error)
{
    method.name = "m";
    method.settings = &setting;
    method.setting_count = setting.name != NULL;
    return inv_method_check(test_registry(), &method, NULL, NULL, error);
}

static void senseless_methods_are_refused(void **state)
{
    (void)state;
    inv_error error;
    const inv_setting none = {0};
    ASSERT_FAILS(check((inv_method){.codecs = {"elias-fano", "bitmap"}, .partitioner = "optimal"},
                       none, &error),
                 "use \"eps-dp\"");
    ASSERT_FAILS(check((inv_method){.codecs = {"bic"}, .partitioner = "eps-dp"}, none, &error),
                 "\"bic\" declares none");
    ASSERT_FAILS(check((inv_method){.codecs = {"vbyte", "bitmap", "run"}, .partitioner = "optimal"},
                       none, &error),
                 "\"viterbi\" takes any number");
    ASSERT_FAILS(
        check((inv_method){.codecs = {"vbyte", "vbyte"}, .partitioner = "uniform"}, none, &error),
        "listed twice");
    ASSERT_FAILS(check((inv_method){.codecs = {"vbtye"}, .partitioner = "uniform"}, none, &error),
                 "did you mean \"vbyte\"?");
    ASSERT_FAILS(check((inv_method){.codecs = {"vbyte"}}, none, &error), "needs a partitioner");
    ASSERT_FAILS(check((inv_method){.codecs = {"vbyte"}, .partitioner = "uniform", .tail = "run"},
                       none, &error),
                 "its tail needs");
    ASSERT_FAILS(check(*inv_preset_find("optpfd"), (inv_setting){"tail_below", 500}, &error),
                 "lower tail_below");
    ASSERT_FAILS(check(*inv_preset_find("pef"), (inv_setting){"eps2", 0}, &error),
                 "eps2 must be a number from 0.01 to 1");
    ASSERT_FAILS(check(*inv_preset_find("pef"), (inv_setting){"fixedcost", 8}, &error),
                 "did you mean \"fixed_cost\"?");
    assert_ptr_equal(inv_preset_find("masked-vbyte"), inv_preset_find("vbyte"));
    inv_isa isa = INV_ISA_AUTO;
    ASSERT_FAILS(inv_isa_parse(inv_isa_supported(INV_ISA_NEON) ? "avx2" : "neon", &isa, &error),
                 "this CPU lacks");
}

static inv_status build_second(const inv_method *method, inv_list list, unsigned threads,
                               inv_error *error)
{
    static const uint32_t one[] = {1};
    const inv_list lists[] = {{one, one, 1}, list};
    inv_source source;
    inv_source_from_lists(&source, lists, 2, 10);
    return inv_index_build(test_registry(), method, &source, test_path("index"), INV_ISA_AUTO,
                           threads, error);
}

static void invalid_lists_leave_no_file(void **state)
{
    (void)state;
    inv_error error;
    const uint32_t sorted[] = {1, 2, 9};
    for (unsigned threads = 1; threads <= 2; threads++) {
        const inv_method *method = inv_preset_find(threads == 1 ? "ans" : "vbyte-opt");
        ASSERT_FAILS(
            build_second(method, (inv_list){(uint32_t[]){1, 5, 5}, sorted, 3}, threads, &error),
            "term 1: posting 2: docID 5 follows 5");
        ASSERT_FAILS(
            build_second(method, (inv_list){(uint32_t[]){1, 10}, sorted, 2}, threads, &error),
            "docID 10 is not below the document count");
        ASSERT_FAILS(
            build_second(method, (inv_list){sorted, (uint32_t[]){1, 0, 1}, 3}, threads, &error),
            "posting 1: a frequency of 0");
        ASSERT_FAILS(build_second(method, (inv_list){sorted, NULL, 3}, threads, &error),
                     "term 1: it has no frequencies");
    }
    const inv_method bits = {"bits", .codecs = {"bitmap"}, .partitioner = "single"};
    ASSERT_FAILS(build_second(&bits, (inv_list){sorted, (uint32_t[]){UINT32_MAX}, 1}, 1, &error),
                 "codec \"bitmap\" cannot hold their frequencies");
    assert_int_not_equal(access(test_path("index"), F_OK), 0);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(broken_plugins_are_refused),
        cmocka_unit_test(senseless_methods_are_refused),
        cmocka_unit_test(invalid_lists_leave_no_file),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
