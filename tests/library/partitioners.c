/* The partitioners against the quadratic recurrence, with costs written here from the cost model.
 */
#include "base/bits.h"
#include "tests/support/lists.h"

enum { LISTS = 10000, LONGEST = 1400 };

static const uint64_t impossible = UINT64_C(1) << 40;
static const uint32_t fixed_costs[] = {1, 8, 64, 1000};

static uint64_t cost_of(const char *codec, uint32_t gap)
{
    uint64_t length = inv_floor_log2(gap);
    if (strcmp(codec, "vbyte") == 0)
        return 8 * (inv_floor_log2((gap - 1) | 1) / 7 + 1);
    if (strcmp(codec, "gamma") == 0)
        return 2 * length + 1;
    if (strcmp(codec, "delta") == 0)
        return length + 2 * inv_floor_log2(length + 1) + 1;
    if (strcmp(codec, "run") == 0)
        return gap == 1 ? 0 : impossible;
    assert_string_equal(codec, "bitmap");
    return gap;
}

/* Tries every last partition, in every codec, for every prefix. */
static uint64_t least_bits(const inv_method *method, const uint32_t *gaps, size_t count, uint32_t f)
{
    static uint64_t sums[INV_MAX_CODECS][LONGEST + 1];
    static uint64_t least[LONGEST + 1];
    for (size_t end = 1; end <= count; end++) {
        uint64_t best = UINT64_MAX;
        for (size_t c = 0; method->codecs[c]; c++) {
            sums[c][end] = sums[c][end - 1] + cost_of(method->codecs[c], gaps[end - 1]);
            for (size_t begin = 0; begin < end; begin++)
                best = INV_MIN(best, least[begin] + f + sums[c][end] - sums[c][begin]);
        }
        least[end] = best;
    }
    return least[count];
}

/* The cost of the partitions that the method chooses, added up here and not by the library. */
static uint64_t planned_bits(inv_planner *planner, const uint32_t *gaps, size_t count, uint32_t f,
                             size_t *cuts)
{
    inv_error error;
    inv_list list = {.freqs = gaps, .length = (uint32_t)count};
    const inv_planned_partition *partitions = NULL;
    size_t partition_count = 0;
    ASSERT_OK(
        inv_planner_cut(planner, &list, INV_STREAM_FREQS, &partitions, &partition_count, &error));
    uint64_t total = 0;
    for (size_t p = 0, i = 0; p < partition_count; p++) {
        uint64_t bits = f;
        for (; i < partitions[p].end; i++)
            bits += cost_of(partitions[p].codec, gaps[i]);
        assert_int_equal(partitions[p].model_bits, bits);
        total += bits;
    }
    *cuts += partition_count - 1;
    return total;
}

/* A third of the lists are made of gaps whose gains tie, cancel, or land exactly on F and 2F. */
static size_t make_gaps(inv_random *random, uint32_t f, uint32_t *gaps)
{
    size_t count = 1 + inv_random_below(random, inv_random_below(random, 50) ? 150 : LONGEST);
    if (inv_random_below(random, 3)) {
        test_random_gaps(random, gaps, count, inv_random_below(random, 8) ? 9 : 32);
        return count;
    }
    const uint32_t ties[] = {8, 8, 7, 9, 4, 12, 1, 15, 8 + f, 16 + f, 8 + 2 * f, 16 + 2 * f};
    for (size_t i = 0; i < count; i++)
        gaps[i] = i && inv_random_below(random, 3)
                      ? gaps[i - 1]
                      : ties[inv_random_below(random, INV_COUNT(ties))];
    return count;
}

static void check(inv_method method, size_t lists, double allowance)
{
    inv_error error;
    inv_random random = {11};
    inv_source source = {.documents = UINT32_MAX, .has_freqs = true};
    size_t cuts = 0;
    for (size_t k = 0; k < INV_COUNT(fixed_costs); k++) {
        uint32_t f = fixed_costs[k];
        inv_setting setting = {"fixed_cost", f};
        method.settings = &setting;
        method.setting_count = 1;
        inv_planner *planner = NULL;
        ASSERT_OK(inv_planner_create(test_registry(), &method, &source, &planner, &error));
        for (size_t number = 0; number < lists; number++) {
            uint32_t gaps[LONGEST];
            size_t count = make_gaps(&random, f, gaps);
            uint64_t least = least_bits(&method, gaps, count, f);
            uint64_t bits = planned_bits(planner, gaps, count, f, &cuts);
            REQUIRE(bits >= least && (double)bits <= allowance * (double)least,
                    "%s, F = %u, list %zu: %llu bits for %llu", method.name, f, number,
                    (unsigned long long)bits, (unsigned long long)least);
        }
        inv_planner_destroy(planner);
    }
    /* The lists must be ones where cutting pays. */
    assert_true(cuts > lists);
}

static void optimal_is_exact(void **state)
{
    (void)state;
    check(*inv_preset_find("vbyte-opt"), LISTS, 1);
}

static void optimal_serves_any_two_point_wise_codecs(void **state)
{
    (void)state;
    check(*inv_preset_find("gamma-opt"), LISTS / 20, 1);
    check(*inv_preset_find("delta-opt"), LISTS / 20, 1);
    check((inv_method){"a", .codecs = {"delta", "vbyte"}, .partitioner = "optimal"}, LISTS / 20, 1);
    check((inv_method){"b", .codecs = {"run", "vbyte"}, .partitioner = "optimal"}, LISTS / 20, 1);
}

static void viterbi_is_exact(void **state)
{
    (void)state;
    check(*inv_preset_find("vbyte-opt-runs"), LISTS / 10, 1);
    check((inv_method){"c", .codecs = {"gamma", "run", "delta", "bitmap", "vbyte"},
                       .partitioner = "viterbi"},
          LISTS / 20, 1);
}

static void eps_dp_is_within_its_bound(void **state)
{
    (void)state;
    check(*inv_preset_find("vbyte-eps"), LISTS, 1.03 * 1.3);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(optimal_is_exact),
        cmocka_unit_test(optimal_serves_any_two_point_wise_codecs),
        cmocka_unit_test(viterbi_is_exact),
        cmocka_unit_test(eps_dp_is_within_its_bound),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
