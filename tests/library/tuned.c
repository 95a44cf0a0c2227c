/* The optimiser of "tuned" against brute force, and the promises of its budget. */
#include "index/method/coder.h"
#include "index/read/blocks.h"
#include "partitioners/tuned/path.h"
#include "tests/support/lists.h"
#include "tests/support/scratch.h"

#include <math.h>
#include <stdlib.h>
#include <unistd.h>

enum { LONGEST = 200, LIMIT = 64, DOCUMENTS = 40000, TWIN = 0, OTHER_TWIN = 1, SHORT_LIST = 2 };

typedef struct problem {
    inv_coders coders;
    const inv_codec *codecs[INV_MAX_CODECS];
    inv_block blocks[INV_MAX_CODECS];
    inv_pace paces[INV_MAX_CODECS];
    inv_use use;
    inv_prices prices;
    inv_partition_job job;
    uint32_t gaps[LONGEST];
} problem;

static problem *create_problem(void)
{
    inv_error error;
    problem *self = calloc(1, sizeof *self);
    inv_isa isa = INV_ISA_AUTO;
    ASSERT_OK(inv_coders_init(&self->coders, test_registry(), inv_preset_find("tuned"), UINT32_MAX,
                              &isa, &error));
    for (size_t i = 0; i < self->coders.count; i++) {
        inv_coder *coder = &self->coders.of[INV_STREAM_DOCS][i];
        ASSERT_OK(inv_coder_open(coder, NULL, 0, &error));
        self->codecs[i] = &coder->codec;
        self->blocks[i].setup = &coder->setup;
        self->paces[i] = inv_pace_of(&coder->codec, 1);
    }
    self->job = (inv_partition_job){.gaps = self->gaps,
                                    .codec_count = (uint32_t)self->coders.count,
                                    .codecs = self->codecs,
                                    .blocks = self->blocks};
    return self;
}

static void destroy_problem(problem *self)
{
    inv_coders_close(&self->coders);
    free(self);
}

/* A random list, and prices from none for time to more than for bits. */
static void pose(problem *self, inv_random *random, uint32_t count, double entry_bits)
{
    self->job.count = count;
    for (uint32_t i = 0, widest = 1; i < count; i++) {
        if (i == 0 || inv_random_below(random, count / 3 + 1) == 0)
            widest = 1U << inv_random_below(random, 4) * 4;
        self->gaps[i] = 1 + inv_random_below(random, widest);
    }
    self->use.reads = inv_random_below(random, 3);
    self->use.candidates = inv_random_below(random, 40);
    for (int step = 0; step <= INV_SHARE_STEPS; step++)
        self->use.touches[step] = 1 - 1 / (1 + ldexp(self->use.candidates, -step));
    self->prices = (inv_prices){.skip_interval = LIMIT,
                                .table_bits = entry_bits / 2,
                                .entry_bits = entry_bits,
                                .docid_bits = entry_bits / 2,
                                .paces = self->paces,
                                .use = &self->use,
                                .weight = 0.03 * (1 << inv_random_below(random, 6)) - 0.03,
                                .value_share = 1.0 / count};
    for (size_t i = 0; i < self->job.codec_count; i++)
        self->prices.limits[i] = LIMIT;
}

/* Always by encoding, whatever cost the codec declares. */
static double block_price(const problem *self, uint32_t codec, uint32_t begin, uint32_t end)
{
    static uint8_t room[1 << 12];
    const inv_codec *hooks = self->codecs[codec];
    inv_block block = self->blocks[codec];
    for (; block.count < end - begin; block.count++)
        block.universe += self->gaps[begin + block.count];
    if ((hooks->flags & INV_CODEC_RUN && block.universe != block.count) ||
        hooks->bound(&block) > sizeof room)
        return INFINITY;
    inv_traffic traffic = inv_traffic_of(&self->prices, block.count, (double)block.universe);
    double price = 8 * (double)hooks->encode(&block, self->gaps + begin, room) +
                   inv_time_bits(&traffic, &self->paces[codec]);
    if (block.count < self->job.count)
        return price + self->prices.entry_bits + (begin == 0 ? self->prices.table_bits : 0);
    return price + (hooks->flags & INV_CODEC_DOCS_UNIVERSE ? self->prices.docid_bits : 0);
}

static double cheapest_block(const problem *self, uint32_t begin, uint32_t end)
{
    double least = INFINITY;
    for (uint32_t codec = 0; codec < self->job.codec_count; codec++)
        least = fmin(least, block_price(self, codec, begin, end));
    return least;
}

static double chosen_price(problem *self, size_t *cuts)
{
    inv_partition partitions[LONGEST];
    self->job.scratch = malloc(inv_tuned_scratch_bytes(&self->job));
    uint32_t count = inv_tuned_cut(&self->job, &self->prices, partitions, &(double){0});
    free(self->job.scratch);
    double price = 0;
    for (uint32_t i = 0, begin = 0; i < count; begin = partitions[i++].end)
        price += block_price(self, partitions[i].codec, begin, partitions[i].end);
    assert_int_equal(partitions[count - 1].end, self->job.count);
    *cuts += count - 1;
    return price;
}

static double brute_force(const problem *self)
{
    uint32_t count = self->job.count;
    double prices[INV_TUNED_EXACT][INV_TUNED_EXACT + 1] = {{0}};
    for (uint32_t begin = 0; begin < count; begin++)
        for (uint32_t end = begin + 1; end <= count; end++)
            prices[begin][end] = cheapest_block(self, begin, end);
    double least = INFINITY;
    /* Bit i of `ends` ends a block after gap i. */
    for (uint32_t ends = (1U << count) / 2; ends < 1U << count; ends++) {
        double price = 0;
        for (uint32_t begin = 0, end = 1; end <= count; end++) {
            price += ends >> (end - 1) & 1 ? prices[begin][end] : 0;
            begin = ends >> (end - 1) & 1 ? end : begin;
        }
        least = fmin(least, price);
    }
    return least;
}

static void short_lists_are_cut_exactly(void **state)
{
    (void)state;
    problem *self = create_problem();
    inv_random random = {5};
    size_t cuts = 0;
    for (size_t number = 0; number < 600; number++) {
        pose(self, &random, 1 + inv_random_below(&random, INV_TUNED_EXACT),
             1 + 6.0 * (double)(number % 3));
        double least = brute_force(self);
        double price = chosen_price(self, &cuts);
        REQUIRE(fabs(price - least) < 1e-6, "list %zu: %f for %f", number, price, least);
    }
    assert_true(cuts > 50);
    destroy_problem(self);
}

/* There the search tries only some places, with estimated sizes, and loses about 3%. */
static void longer_lists_come_close(void **state)
{
    (void)state;
    problem *self = create_problem();
    inv_random random = {6};
    double excess = 0;
    enum { LISTS = 12 };
    for (size_t number = 0; number < LISTS; number++) {
        pose(self, &random, LONGEST - inv_random_below(&random, 40), 48);
        double least[LONGEST + 1] = {0};
        for (uint32_t end = 1; end <= self->job.count; end++) {
            least[end] = INFINITY;
            for (uint32_t begin = end > LIMIT ? end - LIMIT : 0; begin < end; begin++)
                least[end] = fmin(least[end], least[begin] + cheapest_block(self, begin, end));
        }
        double ratio = chosen_price(self, &(size_t){0}) / least[self->job.count];
        REQUIRE(ratio > 1 - 1e-9 && ratio < 1.15, "list %zu: %f times the least", number, ratio);
        excess += ratio - 1;
    }
    REQUIRE(excess / LISTS < 0.04, "%f above the least", excess / LISTS);
    destroy_problem(self);
}

/* The twins are the same list, of gaps at which a bit-vector is faster and much larger. */
static void make_collection(test_collection *made, size_t twins)
{
    *made = (test_collection){.documents = DOCUMENTS};
    inv_random random = {7};
    uint32_t gaps[2000];
    for (size_t i = 0; i < INV_COUNT(gaps); i++)
        gaps[i] = 1 + inv_random_below(&random, 36);
    for (size_t i = 0; i < twins; i++)
        test_add_list(made, gaps, gaps, INV_COUNT(gaps));
    for (uint32_t term = 0; term < 120; term++) {
        for (size_t i = 0; i < INV_COUNT(gaps); i++)
            gaps[i] = 1 + inv_random_below(&random, 8 + term);
        test_add_list(made, gaps, gaps, 100 + 2 * term);
    }
}

/* Gives the bits of a docID. */
static inv_status build(const test_collection *lists, double bits, const inv_queries *training,
                        const char *name, double *spent, inv_error *error)
{
    inv_method method = *inv_preset_find(name);
    inv_setting settings[] = {{"skip_interval", 512}, {"bits", bits}};
    method.settings = bits > 0 ? settings : method.settings;
    method.setting_count = bits > 0 ? 2 : method.setting_count;
    inv_source source = test_source(lists);
    const char *path = test_path("tuned.index");
    INV_TRY(inv_index_build_trained(test_registry(), &method, &source, training, path, INV_ISA_AUTO,
                                    1, error));
    inv_index *index = NULL;
    INV_TRY(inv_index_open(test_registry(), path, INV_ISA_AUTO, 0, &index, error));
    const inv_index_info *info = inv_index_describe(index);
    *spent = 8 * (double)info->size.bytes[INV_STREAM_DOCS] / (double)info->postings;
    inv_index_close(index);
    return INV_OK;
}

static void the_budget_is_kept_and_used(void **state)
{
    (void)state;
    inv_error error;
    test_collection lists;
    make_collection(&lists, 0);
    double spent = 0;
    unlink(test_path("tuned.index"));
    assert_int_equal(build(&lists, 0.5, NULL, "tuned", &spent, &error), INV_ERROR_INPUT);
    assert_true(access(test_path("tuned.index"), F_OK) != 0);
    double least = strtod(strrchr(error.message, ' '), NULL);
    assert_int_equal(build(&lists, least - 0.02, NULL, "tuned", &spent, &error), INV_ERROR_INPUT);
    for (int step = 0; step < 6; step++) {
        double bits = least + 0.1 * step * step;
        ASSERT_OK(build(&lists, bits, NULL, "tuned", &spent, &error));
        REQUIRE(spent <= bits && spent > 0.95 * bits, "%f bits of %f", spent, bits);
    }
    double yardstick = 0;
    ASSERT_OK(build(&lists, 0, NULL, "vbyte-opt", &yardstick, &error));
    ASSERT_OK(build(&lists, 0, NULL, "tuned", &spent, &error));
    REQUIRE(spent <= yardstick && spent > 0.95 * yardstick, "%f bits of %f", spent, yardstick);
    test_collection_free(&lists);
}

static size_t list_bytes(uint32_t term)
{
    inv_error error;
    inv_index *index = NULL;
    ASSERT_OK(
        inv_index_open(test_registry(), test_path("tuned.index"), INV_ISA_AUTO, 0, &index, &error));
    size_t bytes = (size_t)(inv_list_start(index, term + 1) - inv_list_start(index, term));
    inv_index_close(index);
    return bytes;
}

static void a_training_log_moves_the_bytes_to_its_terms(void **state)
{
    (void)state;
    inv_error error;
    test_collection lists;
    make_collection(&lists, 2);
    double spent = 0;
    ASSERT_OK(build(&lists, 0, NULL, "bic", &spent, &error));
    double bits = spent + 1.5;
    ASSERT_OK(build(&lists, bits, NULL, "tuned", &spent, &error));
    assert_int_equal(list_bytes(TWIN), list_bytes(OTHER_TWIN));

    uint32_t terms[2000];
    size_t ends[1000];
    for (uint32_t i = 0; i < INV_COUNT(ends); i++) {
        terms[2 * i] = OTHER_TWIN;
        terms[2 * i + 1] = i ? SHORT_LIST + i % 120 : UINT32_MAX;
        ends[i] = 2 * i + 2;
    }
    inv_queries training = {terms, ends, INV_COUNT(ends)};
    ASSERT_OK(build(&lists, bits, &training, "tuned", &spent, &error));
    assert_true(spent <= bits);
    assert_true(list_bytes(OTHER_TWIN) > list_bytes(TWIN) + 1000);
    assert_int_equal(build(&lists, 0, &training, "bic", &spent, &error), INV_ERROR_INPUT);
    test_collection_free(&lists);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(short_lists_are_cut_exactly),
        cmocka_unit_test(longer_lists_come_close),
        cmocka_unit_test(the_budget_is_kept_and_used),
        cmocka_unit_test(a_training_log_moves_the_bytes_to_its_terms),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
