/* Every method, at every vector level, against plain arrays: bytes, decoding, cursors, AND, OR. */
#include "base/bits.h"
#include "tests/support/lists.h"

enum { QUERIES = 120, MOST_TERMS = 5 };

typedef struct query {
    uint32_t terms[MOST_TERMS];
    size_t count;
    uint32_t *answers[2]; /* AND, OR */
    size_t sizes[2];
    size_t shortest;
    uint64_t freq_sum; /* at the matches of the AND */
} query;

static const inv_setting tiny_skips[] = {{"skip_interval", 5}, {"fixed_cost", 3}};
static const inv_setting wide_skips[] = {{"skip_interval", 1000}};
static const inv_setting odd_blocks[] = {{"block_size", 301}, {"ans_lanes_log2", 2}};
static const inv_setting one_state[] = {{"block_size", 13}, {"ans_lanes_log2", 0}};
static const inv_setting split_blocks[] = {{"block_size", 300}, {"skip_interval", 64}};
static const inv_method combinations[] = {
    {"tiny-skips", NULL, {"stream-vbyte", "bitmap"}, "optimal", NULL, tiny_skips, 2},
    {"wide-skips", NULL, {"vbyte", "run"}, "viterbi", NULL, wide_skips, 1},
    {"odd-ans", NULL, {"ans"}, "uniform", "qmx", odd_blocks, 2},
    {"one-state", NULL, {"ans"}, "uniform", NULL, one_state, 2},
    {"split", NULL, {"elias-fano", "gamma", "bitmap"}, "uniform", "bic", split_blocks, 2},
    {"single-pfd", NULL, {"optpfd"}, "single", "vbyte", NULL, 0},
    {"filtering", NULL, {"filtering", "bitmap"}, "optimal", NULL, NULL, 0},
    {"seeking", NULL, {"vbyte", "seeking"}, "optimal", NULL, NULL, 0},
    {"bare-pfd", NULL, {"optpfd"}, "uniform", NULL, NULL, 0},
    {"mixed", NULL, {"delta", "elias-fano", "run", "varint-gb", "bitmap"}, "eps-dp", NULL, NULL, 0},
};

static const inv_method *method_at(size_t number)
{
    return number < INV_COUNT(combinations) ? &combinations[number]
                                            : inv_preset_at(number - INV_COUNT(combinations));
}

static int ascending(const void *left, const void *right)
{
    uint32_t a = *(const uint32_t *)left;
    uint32_t b = *(const uint32_t *)right;
    return (a > b) - (a < b);
}

/* Sorts all the postings: a docID that occurs once for each term is in the AND. */
static void answer(const test_collection *collection, query *made)
{
    size_t total = 0;
    made->shortest = SIZE_MAX;
    for (size_t i = 0; i < made->count; i++) {
        total += collection->lists[made->terms[i]].length;
        made->shortest = INV_MIN(made->shortest, collection->lists[made->terms[i]].length);
    }
    uint32_t *all = made->answers[1] = test_allocate(total * sizeof *all);
    made->answers[0] = test_allocate(total * sizeof *all);
    for (size_t i = 0, at = 0; i < made->count; i++) {
        const inv_list *list = &collection->lists[made->terms[i]];
        memcpy(all + at, list->docids, list->length * sizeof *all);
        at += list->length;
    }
    qsort(all, total, sizeof *all, ascending);
    for (size_t i = 0, end = 0; i < total; i = end) {
        while (end < total && all[end] == all[i])
            end++;
        if (end - i == made->count)
            made->answers[0][made->sizes[0]++] = all[i];
        all[made->sizes[1]++] = all[i];
    }
    for (size_t i = 0; i < made->count; i++) {
        const inv_list *list = &collection->lists[made->terms[i]];
        for (size_t at = 0, match = 0; match < made->sizes[0]; at++) {
            bool matches = list->docids[at] == made->answers[0][match];
            made->freq_sum += !matches ? 0 : list->freqs ? list->freqs[at] : 1;
            match += matches;
        }
    }
}

static void check_queries(const inv_index *index, const query *queries, const char *name)
{
    inv_error error;
    inv_searcher *searcher = NULL;
    ASSERT_OK(inv_searcher_create(index, &searcher, &error));
    for (const query *asked = queries; asked < queries + QUERIES; asked++) {
        for (size_t op = 0; op < 2; op++) {
            size_t room = (op ? asked->sizes[1] : asked->shortest) + INV_SLACK;
            uint32_t *found = test_allocate(room * sizeof *found);
            for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++) {
                size_t size =
                    (op ? inv_or : inv_and)(searcher, asked->terms, asked->count, mode, found);
                REQUIRE(size == asked->sizes[op] && !memcmp(found, asked->answers[op], size * 4),
                        "%s: query %td, op %zu, mode %d: %zu results for %zu", name,
                        asked - queries, op, mode, size, asked->sizes[op]);
                if (op)
                    continue;
                uint64_t sum = 7;
                memset(found, 0, size * sizeof *found);
                REQUIRE(inv_and_freqs(searcher, asked->terms, asked->count, mode, found, &sum) ==
                                size &&
                            !memcmp(found, asked->answers[0], size * 4) && sum == asked->freq_sum,
                        "%s: query %td with frequencies, mode %d", name, asked - queries, mode);
            }
            free(found);
        }
    }
    inv_searcher_destroy(searcher);
}

static void check_cursor(inv_cursor *cursor, uint32_t term, const inv_list *list,
                         inv_random *random, const char *name)
{
    uint32_t longest_jump = 1U << inv_random_below(random, 12);
    uint32_t docid = inv_cursor_start(cursor, term);
    for (uint32_t at = 0; at < list->length;) {
        REQUIRE(docid == list->docids[at], "%s: term %u, posting %u: docID %u", name, term, at,
                docid);
        assert_int_equal(inv_cursor_next_geq(cursor, docid / 2), docid);
        if (inv_random_below(random, 3)) {
            assert_int_equal(inv_cursor_position(cursor), at);
            assert_int_equal(inv_cursor_freq(cursor), list->freqs ? list->freqs[at] : 1);
        }
        if (inv_random_below(random, 3) == 0) {
            docid = inv_cursor_next(cursor);
            at++;
            continue;
        }
        at += 1 + inv_random_below(random, longest_jump);
        at = INV_MIN(at, list->length);
        uint32_t least = list->docids[at - 1] + 1;
        uint32_t most = at < list->length ? list->docids[at] : least;
        docid = inv_cursor_next_geq(cursor, least + inv_random_below(random, most - least + 1));
    }
    assert_int_equal(docid, INV_END);
    assert_int_equal(inv_cursor_next(cursor), INV_END);
    assert_int_equal(inv_cursor_position(cursor), list->length);
    assert_int_equal(inv_cursor_freq(cursor), 0);
}

static void check_lists(const inv_index *index, const test_collection *collection, const char *name)
{
    inv_error error;
    inv_random random = {7};
    inv_cursor *cursor = NULL;
    ASSERT_OK(inv_cursor_create(index, &cursor, &error));
    for (uint32_t term = 0; term < collection->terms; term++) {
        const inv_list *list = &collection->lists[term];
        size_t bytes = list->length * sizeof(uint32_t);
        uint32_t *values = test_allocate(bytes + INV_SLACK * sizeof *values);
        assert_int_equal(inv_index_list_length(index, term), list->length);
        assert_int_equal(inv_index_decode_docids(index, term, values), list->length);
        REQUIRE(!memcmp(values, list->docids, bytes), "%s: docIDs of term %u", name, term);
        assert_int_equal(inv_index_decode_freqs(index, term, values), list->length);
        REQUIRE(!list->freqs || !memcmp(values, list->freqs, bytes), "%s: term %u", name, term);
        free(values);
        for (int round = 0; round < 3; round++)
            check_cursor(cursor, term, list, &random, name);
    }
    assert_int_equal(inv_cursor_start(cursor, collection->terms), INV_END);
    inv_cursor_destroy(cursor);
}

/* The program's argument, if any: one level to try, beside AVX2 for the bytes. */
static inv_isa only_level;

static void check_method(const inv_method *method, const test_collection *collection,
                         const query *queries)
{
    inv_error error;
    inv_source source = test_source(collection);
    const char *path = test_path("index");
    uint8_t *first = NULL;
    size_t first_size = 0;
    unsigned threads = 1;
    for (inv_isa isa = INV_ISA_AUTO; (isa = test_next_isa(isa)); threads++) {
        if (only_level && isa != only_level && isa != INV_ISA_AVX2)
            continue;
        ASSERT_OK(inv_index_build(test_registry(), method, &source, path, isa, threads, &error));
        size_t size = 0;
        uint8_t *bytes = test_read_file(path, &size);
        REQUIRE(!first || (size == first_size && !memcmp(bytes, first, size)),
                "%s: %s writes other bytes", method->name, inv_isa_name(isa));
        free(first);
        first = bytes;
        first_size = size;

        inv_index *index = NULL;
        REQUIRE(inv_index_open(test_registry(), path, isa, 0, &index, &error) == INV_OK, "%s: %s",
                method->name, error.message);
        const inv_index_info *info = inv_index_describe(index);
        assert_int_equal(info->size.bytes[0] + info->size.bytes[1], size);
        assert_string_equal(info->method->name, method->name);
        check_lists(index, collection, method->name);
        check_queries(index, queries, method->name);
        inv_index_close(index);
    }
    free(first);
}

/* The first queries pair neighbouring lists, which a caller makes alike on purpose. */
static void check_collection(test_collection *collection, bool expect_matches)
{
    inv_random random = {collection->terms};
    query *queries = test_allocate(QUERIES * sizeof *queries);
    size_t matches = 0;
    for (uint32_t i = 0; i < QUERIES; i++) {
        bool pair = i + 1 < collection->terms && i < QUERIES / 2;
        queries[i].count = pair ? 2 : 1 + inv_random_below(&random, MOST_TERMS);
        for (uint32_t k = 0; k < queries[i].count; k++)
            queries[i].terms[k] = pair ? i + k : inv_random_below(&random, collection->terms);
        answer(collection, &queries[i]);
        matches += queries[i].count > 1 ? queries[i].sizes[0] : 0;
    }
    assert_true(!expect_matches || matches > 1000);
    for (size_t number = 0; method_at(number); number++)
        check_method(method_at(number), collection, queries);
    for (size_t i = 0; i < QUERIES; i++) {
        free(queries[i].answers[0]);
        free(queries[i].answers[1]);
    }
    free(queries);
    test_collection_free(collection);
}

static void add_steady_list(test_collection *collection, uint32_t first, uint32_t gap,
                            uint32_t freq, size_t count)
{
    uint32_t *gaps = test_allocate(2 * (count + 1) * sizeof *gaps);
    for (size_t i = 0; i < count; i++) {
        gaps[i] = i ? gap : first + 1;
        gaps[count + i] = freq;
    }
    test_add_list(collection, gaps, gaps + count, count);
    free(gaps);
}

static void lengths_around_every_block_size(void **state)
{
    (void)state;
    test_collection collection = {.documents = 9000};
    inv_random random = {1};
    add_steady_list(&collection, 3, 2, 1, 200);
    add_steady_list(&collection, 3, 2, 1, 200);
    static const size_t sizes[] = {1, 4, 8, 11, 16, 32, 64, 128, 136, 256, 301, 512};
    for (size_t i = 0; i < 3 * INV_COUNT(sizes); i++) {
        test_add_random_list(&collection, &random, sizes[i / 3] + i % 3 - 1, 0, 4);
        add_steady_list(&collection, 0, 1 + i % 2, 1 + i % 2, sizes[i / 3] + i % 3 - 1);
    }
    check_collection(&collection, true);
}

static void long_clustered_lists(void **state)
{
    (void)state;
    test_collection collection = {.documents = 200000};
    inv_random random = {2};
    /* The first leads their AND, and its run goes on for several windows. */
    add_steady_list(&collection, 100, 1, 1, 140000);
    add_steady_list(&collection, 0, 1, 1, 141000);
    add_steady_list(&collection, 17, 5, 2, 20000);
    for (size_t i = 0; i < 24; i++)
        test_add_random_list(&collection, &random, 20000 >> i % 8, 0, 3 + i % 8 + i / 8 * 2);
    check_collection(&collection, true);
}

/* Runs that start anywhere, end a list or not, and are broken at and beside a block's edge. */
static void runs_of_every_extent(void **state)
{
    (void)state;
    test_collection collection = {.documents = 20000};
    inv_random random = {5};
    static const uint32_t lengths[] = {127, 128, 129, 256, 385, 1024, 1153, 9000};
    uint32_t *gaps = test_allocate(9000 * sizeof *gaps);
    for (size_t i = 0; i < 4 * INV_COUNT(lengths); i++) {
        uint32_t length = lengths[i / 4];
        for (size_t at = 0; at < length; at++)
            gaps[at] = 1;
        gaps[0] += i % 4 ? inv_random_below(&random, 300) : 0;
        for (size_t breaks = i % 4; breaks > 1; breaks--)
            gaps[(128 * inv_random_below(&random, 70) + inv_random_below(&random, 3)) % length]++;
        test_add_list(&collection, gaps, gaps, length);
    }
    free(gaps);
    check_collection(&collection, true);
}

static size_t decoded_blocks;

static size_t decode_counted(const inv_block *block, uint32_t *gaps)
{
    decoded_blocks++;
    return ((const inv_codec *)inv_registry_find(test_registry(), INV_PLUGIN_CODEC, "gamma"))
        ->decode(block, gaps);
}

static void queries_decode_no_run_whatever_its_codec(void **state)
{
    (void)state;
    inv_error error;
    test_collection collection = {.documents = 20000};
    add_steady_list(&collection, 0, 1, 1, 12000);
    add_steady_list(&collection, 5000, 1, 1, 13000);
    inv_source source = test_source(&collection);
    const char *path = test_path("runs");
    const inv_method method = {"counted", NULL, {"counted"}, "uniform", NULL, NULL, 0};
    ASSERT_OK(inv_index_build(test_registry(), &method, &source, path, INV_ISA_AUTO, 1, &error));
    inv_index *index = NULL;
    inv_searcher *searcher = NULL;
    ASSERT_OK(inv_index_open(test_registry(), path, INV_ISA_AUTO, 0, &index, &error));
    ASSERT_OK(inv_searcher_create(index, &searcher, &error));
    uint32_t *found = test_allocate((collection.documents + INV_SLACK) * sizeof *found);
    const uint32_t terms[] = {0, 1};
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++) {
        decoded_blocks = 0;
        assert_int_equal(inv_and(searcher, terms, 1, mode, found), 12000);
        assert_int_equal(inv_and(searcher, terms, 2, mode, found), 7000);
        assert_int_equal(inv_or(searcher, terms, 2, mode, found), 18000);
        /* Twice the second list's first block, whose range starts at 0. */
        assert_int_equal(decoded_blocks, 2);
    }
    free(found);
    inv_searcher_destroy(searcher);
    inv_index_close(index);
    test_collection_free(&collection);
}

static void values_at_the_limits(void **state)
{
    (void)state;
    test_collection collection = {.documents = UINT32_MAX};
    inv_random random = {3};
    add_steady_list(&collection, 1, INT32_MAX, UINT32_MAX, 2);
    add_steady_list(&collection, 1U << 31, 1, UINT32_MAX, 1);
    add_steady_list(&collection, (1U << 31) - 300, 1, UINT32_MAX, 600);
    add_steady_list(&collection, UINT32_MAX - 1, 1, 1, 1);
    add_steady_list(&collection, UINT32_MAX - 700, 1, 1U << 31, 700);
    add_steady_list(&collection, UINT32_MAX - 1 - 3 * 400, 3, 1U << 28, 401);
    add_steady_list(&collection, 0, UINT32_MAX - 1, 1, 2);
    for (size_t i = 0; i < 6; i++) {
        test_add_random_list(&collection, &random, 1500, (1U << 31) - 2000, 5);
        test_add_random_list(&collection, &random, 1500, UINT32_MAX - 4000, 5);
        test_add_random_list(&collection, &random, 900, 0, 22 + 2 * i);
    }
    check_collection(&collection, true);
}

/* Each block of 128 has a few gaps near a limit of the 16-bit kernels, and small ones otherwise.
 * Every second list has some of the docIDs of the one before, and their neighbours. */
static void sums_at_the_limits_of_16_bits(void **state)
{
    (void)state;
    enum { LENGTH = 12 * 128 };
    static const uint32_t large[] = {128,   129,   256,   257,   512,   513,  16256,
                                     16383, 16384, 16385, 32640, 48700, 65300};
    test_collection collection = {.documents = 1 << 24};
    inv_random random = {6};
    for (size_t kind = 0; kind < INV_COUNT(large); kind++) {
        uint32_t gaps[2][LENGTH];
        for (size_t i = 0; i < LENGTH; i++)
            gaps[0][i] = 1 + inv_random_below(&random, 3);
        for (size_t block = 0; block < LENGTH / 128; block++)
            for (size_t i = 0, at = inv_random_below(&random, 120); i <= block % 6; i++)
                gaps[0][128 * block + at + i] =
                    large[kind] + (block > 5 ? inv_random_below(&random, 2) : 0);
        size_t count = 0;
        for (uint32_t i = 0, docid = 0, before = 0; i < LENGTH; i++) {
            docid += gaps[0][i];
            uint32_t near = docid + inv_random_below(&random, 3) - 1;
            if (near > before && inv_random_below(&random, 3)) {
                gaps[1][count++] = near - before;
                before = near;
            }
        }
        test_add_list(&collection, gaps[0], gaps[0], LENGTH);
        test_add_list(&collection, gaps[1], gaps[1], count);
    }
    check_collection(&collection, true);
}

/* List i has every docID below 3,000 but 2i + 1, each with the frequency 1 + i % 3. */
static void queries_of_the_most_terms(void **state)
{
    (void)state;
    enum { DOCUMENTS = 3000, MATCHES = DOCUMENTS - INV_MAX_QUERY_TERMS };
    static uint32_t docids[INV_MAX_QUERY_TERMS][DOCUMENTS - 1];
    static uint32_t freqs[3][DOCUMENTS];
    static inv_list lists[INV_MAX_QUERY_TERMS];
    uint32_t terms[INV_MAX_QUERY_TERMS];
    uint64_t freq_sum = 0;
    for (uint32_t term = 0; term < INV_MAX_QUERY_TERMS; term++) {
        for (uint32_t i = 0; i < DOCUMENTS - 1; i++) {
            docids[term][i] = i + (i > 2 * term);
            freqs[term % 3][i] = 1 + term % 3;
        }
        lists[terms[term] = term] = (inv_list){docids[term], freqs[term % 3], DOCUMENTS - 1};
        freq_sum += (uint64_t)MATCHES * (1 + term % 3);
    }
    inv_error error;
    inv_source source;
    inv_source_from_lists(&source, lists, INV_MAX_QUERY_TERMS, DOCUMENTS);
    const char *path = test_path("most");
    ASSERT_OK(inv_index_build(test_registry(), inv_preset_find("vbyte-uniform"), &source, path,
                              INV_ISA_AUTO, 1, &error));
    inv_index *index = NULL;
    inv_searcher *searcher = NULL;
    ASSERT_OK(
        inv_index_open(test_registry(), path, INV_ISA_AUTO, INV_OPEN_TRUSTED, &index, &error));
    ASSERT_OK(inv_searcher_create(index, &searcher, &error));
    uint32_t found[DOCUMENTS + INV_SLACK];
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++) {
        uint64_t sum = 0;
        assert_int_equal(inv_or(searcher, terms, INV_MAX_QUERY_TERMS, mode, found), DOCUMENTS);
        assert_int_equal(inv_and(searcher, terms, INV_MAX_QUERY_TERMS, mode, found), MATCHES);
        assert_int_equal(inv_and_freqs(searcher, terms, INV_MAX_QUERY_TERMS, mode, found, &sum),
                         MATCHES);
        assert_int_equal(sum, freq_sum);
        for (uint32_t i = 0; i < MATCHES; i++)
            assert_int_equal(found[i], i < INV_MAX_QUERY_TERMS ? 2 * i : i + INV_MAX_QUERY_TERMS);
    }
    inv_searcher_destroy(searcher);
    inv_index_close(index);
}

static void docids_alone(void **state)
{
    (void)state;
    test_collection collection = {.documents = 256};
    inv_random random = {4};
    for (uint32_t term = 0; term < 40; term++) {
        test_add_random_list(&collection, &random, term * 6, 0, 2);
        free((void *)collection.lists[term].freqs);
        collection.lists[term].freqs = NULL;
    }
    check_collection(&collection, true);
}

static void one_document(void **state)
{
    (void)state;
    test_collection collection = {.documents = 1};
    add_steady_list(&collection, 0, 1, 1, 1);
    add_steady_list(&collection, 0, 1, 1, 0);
    check_collection(&collection, false);
}

static size_t filter_by_decoding(const inv_block *block, const uint32_t *candidates, size_t count,
                                 uint32_t *kept)
{
    uint32_t gaps[INV_MAX_BLOCK + INV_SLACK];
    ((const inv_codec *)inv_registry_find(test_registry(), INV_PLUGIN_CODEC, "gamma"))
        ->decode(block, gaps);
    size_t found = 0;
    uint32_t docid = block->base + gaps[0] - 1;
    for (size_t i = 0, at = 1; i < count; i++) {
        while (docid < candidates[i] && at < block->count)
            docid += gaps[at++];
        REQUIRE(candidates[i] >= block->base && candidates[i] <= docid,
                "a candidate outside its block");
        if (docid == candidates[i])
            kept[found++] = docid;
    }
    return found;
}

/* Two ways into a block that the index takes for no built-in codec, and a codec that counts. */
static void add_codecs(void)
{
    inv_error error;
    inv_codec filtering =
        *(const inv_codec *)inv_registry_find(test_registry(), INV_PLUGIN_CODEC, "gamma");
    filtering.plugin.name = "filtering";
    filtering.filter = filter_by_decoding;
    inv_codec seeking =
        *(const inv_codec *)inv_registry_find(test_registry(), INV_PLUGIN_CODEC, "bitmap");
    seeking.plugin.name = "seeking";
    seeking.flags = INV_CODEC_DOCS_UNIVERSE;
    inv_codec counted = filtering;
    counted.plugin.name = "counted";
    counted.decode = decode_counted;
    counted.decode_docids = NULL;
    counted.filter = NULL;
    counted.specialize = NULL;
    ASSERT_OK(inv_registry_add(test_registry(), &counted.plugin, &error));
    ASSERT_OK(inv_registry_add(test_registry(), &filtering.plugin, &error));
    ASSERT_OK(inv_registry_add(test_registry(), &seeking.plugin, &error));
}

int main(int count, char **arguments)
{
    if (count > 1 && inv_isa_parse(arguments[1], &only_level, &(inv_error){{0}}) != INV_OK)
        return 77;
    add_codecs();
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(lengths_around_every_block_size),
        cmocka_unit_test(long_clustered_lists),
        cmocka_unit_test(runs_of_every_extent),
        cmocka_unit_test(queries_decode_no_run_whatever_its_codec),
        cmocka_unit_test(values_at_the_limits),
        cmocka_unit_test(sums_at_the_limits_of_16_bits),
        cmocka_unit_test(queries_of_the_most_terms),
        cmocka_unit_test(docids_alone),
        cmocka_unit_test(one_document),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
