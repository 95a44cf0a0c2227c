/* Ranked queries against the formulas, worked out here in long doubles, and against each other. */
#include "base/bits.h"
#include "tests/support/lists.h"

#include <math.h>

enum { ALL_RANKINGS = (2 << INV_RANK_BLOCK) - 1, MOST_TERMS = 1100 };

typedef struct query {
    uint32_t terms[MOST_TERMS];
    size_t count, k;
} query;

typedef struct setting {
    inv_source source;
    inv_scoring scoring;
    const query *queries;
    size_t query_count;
} setting;

static long double posting_score(const setting *at, long double average, const inv_list *list,
                                 size_t i)
{
    long double documents = at->source.documents;
    long double freq = list->freqs[i];
    if (at->scoring.scorer == INV_SCORER_IMPACT)
        return freq;
    REQUIRE(at->scoring.lengths, "BM25 needs lengths");
    uint32_t length = at->scoring.lengths[list->docids[i]];
    long double odds = (documents - list->length + 0.5L) / (list->length + 0.5L);
    long double weight = fmaxl(1e-6L, logl(odds)) * (1 + at->scoring.k1);
    if (at->scoring.scorer == INV_SCORER_LUCENE) {
        uint32_t step = 1;
        while (length >= 24 && (length - 24) / step >= 16)
            step *= 2;
        length -= length >= 24 ? (length - 24) % step : 0;
        weight = logl(1 + odds);
    }
    return weight * freq /
           (freq + at->scoring.k1 * (1 - at->scoring.b + at->scoring.b * length / average));
}

/* Each document's score, or -1 if it does not match. */
static long double *score_all(const setting *at, const query *asked, bool conjunctive)
{
    uint32_t documents = at->source.documents;
    long double average = 0;
    for (size_t i = 0; at->scoring.lengths && i < documents; i++)
        average += (long double)at->scoring.lengths[i] / documents;
    long double *scores = test_allocate(documents * sizeof *scores);
    size_t *held = test_allocate(documents * sizeof *held);
    for (size_t i = 0; i < asked->count; i++) {
        bool repeated = false;
        for (size_t k = 0; k < i; k++)
            repeated |= asked->terms[k] == asked->terms[i];
        const inv_list *lists = at->source.self;
        const inv_list *list =
            asked->terms[i] < at->source.terms ? &lists[asked->terms[i]] : &(inv_list){0};
        for (size_t k = 0; k < list->length; k++) {
            held[list->docids[k]]++;
            if (!repeated || at->scoring.scorer != INV_SCORER_PISA)
                scores[list->docids[k]] += posting_score(at, average, list, k);
        }
    }
    for (size_t i = 0; i < documents; i++)
        scores[i] = held[i] >= (conjunctive ? asked->count : 1) ? scores[i] : -1;
    free(held);
    return scores;
}

/* The hits have the formula's scores, are in order, and leave out no better document. */
static void check_hits(const setting *at, const query *asked, bool conjunctive, const inv_hit *hits,
                       size_t count)
{
    long double *scores = score_all(at, asked, conjunctive);
    for (size_t i = 0; i < count; i++) {
        REQUIRE(fabsl(scores[hits[i].docid] - hits[i].score) < 1e-7L,
                "document %u scores %.9f, not %.9Lf", hits[i].docid, hits[i].score,
                scores[hits[i].docid]);
        assert_true(i == 0 || hits[i - 1].score > hits[i].score ||
                    (hits[i - 1].score == hits[i].score && hits[i - 1].docid < hits[i].docid));
    }
    long double worst = count ? scores[hits[count - 1].docid] : 0;
    for (size_t i = 0; i < count; i++)
        scores[hits[i].docid] = -1;
    for (uint32_t docid = 0; docid < at->source.documents; docid++)
        REQUIRE(scores[docid] < 0 || (count == asked->k && scores[docid] < worst + 1e-7L &&
                                      (scores[docid] != worst || docid > hits[count - 1].docid)),
                "document %u is left out", docid);
    free(scores);
}

static void require_same(const inv_hit *hits, size_t count, const inv_hit *expected,
                         size_t expected_count, const char *method, inv_ranking ranking)
{
    REQUIRE(count == expected_count, "%s, algorithm %d: %zu hits for %zu", method, ranking, count,
            expected_count);
    for (size_t i = 0; i < count; i++)
        REQUIRE(hits[i].docid == expected[i].docid && hits[i].score == expected[i].score,
                "%s, algorithm %d: hit %zu is document %u, not %u", method, ranking, i,
                hits[i].docid, expected[i].docid);
}

typedef struct answer {
    inv_hit *hits;
    size_t count;
} answer;

/* The first ranker's answers are checked against the formula, and all later ones against those. */
static void check_ranker(const setting *at, inv_ranker *ranker, const char *method,
                         answer (*known)[2])
{
    for (size_t number = 0; number < at->query_count; number++) {
        const query *asked = &at->queries[number];
        for (inv_ranking ranking = 0; ranking <= INV_RANK_BLOCK; ranking++) {
            answer *expected = &known[number][ranking == INV_RANK_AND];
            answer got = {test_allocate(asked->k * sizeof(inv_hit)), 0};
            got.count = inv_top_k(ranker, asked->terms, asked->count, ranking, asked->k, got.hits);
            if (expected->hits) {
                require_same(got.hits, got.count, expected->hits, expected->count, method, ranking);
                free(got.hits);
            } else {
                check_hits(at, asked, ranking == INV_RANK_AND, got.hits, got.count);
                *expected = got;
            }
        }
    }
}

/* The methods, which NULL ends, take the vector levels in turn. Every third has bounds for two
 * terms and one algorithm only. */
static void check_setting(const setting *at, const char *const *methods)
{
    inv_error error;
    inv_bounds *bounds[2] = {0};
    inv_scoring scoring = at->scoring;
    scoring.rankings = ALL_RANKINGS;
    ASSERT_OK(inv_bounds_create(&at->source, &scoring, &bounds[0], &error));
    scoring = (inv_scoring){
        scoring.scorer,           scoring.k1, scoring.b, scoring.lengths, 1 << INV_RANK_BLOCK,
        (const uint32_t[]){0, 3}, 2};
    answer(*known)[2] = test_allocate(at->query_count * sizeof *known);
    static inv_isa isa;
    for (size_t i = 0; methods[i]; i++) {
        isa = test_next_isa(isa) ? test_next_isa(isa) : INV_ISA_SCALAR;
        const char *path = test_path("ranked");
        inv_index *index = NULL;
        inv_ranker *ranker = NULL;
        ASSERT_OK(inv_index_build(test_registry(), inv_preset_find(methods[i]), &at->source, path,
                                  isa, 1, &error));
        ASSERT_OK(inv_index_open(test_registry(), path, isa, INV_OPEN_TRUSTED, &index, &error));
        if (!bounds[1])
            ASSERT_OK(inv_bounds_from_index(index, &scoring, &bounds[1], &error));
        ASSERT_OK(inv_ranker_create(index, bounds[i % 3 == 2], &ranker, &error));
        check_ranker(at, ranker, methods[i], known);
        inv_ranker_destroy(ranker);
        inv_index_close(index);
    }
    for (size_t i = 0; i < 2 * at->query_count; i++)
        free(known[i / 2][i % 2].hits);
    free((void *)known);
    inv_bounds_destroy(bounds[0]);
    inv_bounds_destroy(bounds[1]);
}

static const char *const few_methods[] = {"vbyte-opt", "vbyte-opt", "vbyte-opt", "vbyte-opt",
                                          "ef",        "optpfd",    NULL};

static void add_steady_list(test_collection *collection, uint32_t gap, uint32_t freq)
{
    uint32_t *values = test_allocate(2 * sizeof *values * collection->documents);
    for (size_t i = 0; i < collection->documents; i++) {
        values[i] = gap;
        values[collection->documents + i] = freq;
    }
    test_add_list(collection, values, values + collection->documents, collection->documents);
    free(values);
}

/* List 0 has every document, list 1 two thirds, and list 2 none. Term 99 is past the lexicon. */
static void clustered_lists_by_every_scorer(void **state)
{
    (void)state;
    enum { DOCUMENTS = 24000, QUERIES = 24 };
    test_collection collection = {.documents = DOCUMENTS};
    inv_random random = {21};
    add_steady_list(&collection, 1, 2);
    test_add_random_list(&collection, &random, DOCUMENTS * 2 / 3, 0, 1);
    assert_true(collection.lists[1].length > DOCUMENTS / 2);
    add_steady_list(&collection, DOCUMENTS + 1, 1);
    for (size_t i = 0; i < 13; i++)
        test_add_random_list(&collection, &random, 6000 >> i % 9, 0, 4 + i % 9);
    static uint32_t lengths[DOCUMENTS];
    for (size_t i = 0; i < DOCUMENTS; i++)
        lengths[i] = inv_random_below(&random, 2U << inv_random_below(&random, 12));
    static query queries[QUERIES] = {
        {{0}, 1, 10},   {{2}, 1, 10},    {{2, 5}, 2, 3},          {{99, 4, 4, 6}, 4, 10},
        {{11}, 1, 500}, {{0, 1}, 2, 10}, {{10, 11}, 2, DOCUMENTS}};
    for (query *made = queries + 7; made < queries + QUERIES; made++) {
        made->k = (size_t[]){1, 2, 10, 10, 100, 1000}[(made - queries) % 6];
        for (made->count = 0; made->count < 2 + (size_t)(made - queries) % 7; made->count++)
            made->terms[made->count] = inv_random_below(&random, collection.terms);
    }
    const inv_scoring scorings[] = {{INV_SCORER_PISA, 0.9, 0.4, .lengths = lengths},
                                    {INV_SCORER_LUCENE, 1.2, 1, .lengths = lengths},
                                    {.scorer = INV_SCORER_IMPACT}};
    for (size_t i = 0; i < INV_COUNT(scorings); i++)
        check_setting(&(setting){test_source(&collection), scorings[i], queries, QUERIES},
                      few_methods);
    test_collection_free(&collection);
}

static void equal_scores_go_by_docid_on_every_preset(void **state)
{
    (void)state;
    enum { DOCUMENTS = 3000 };
    test_collection collection = {.documents = DOCUMENTS};
    static uint32_t lengths[DOCUMENTS];
    for (size_t i = 0; i < DOCUMENTS; i++)
        lengths[i] = 7;
    /* Lists of one length, of which a later one starts earlier. */
    static uint32_t gaps[300];
    for (uint32_t first = 5; first > 0; first--) {
        for (size_t i = 0; i < INV_COUNT(gaps); i++)
            gaps[i] = i ? 9 : first;
        test_add_list(&collection, gaps, lengths, INV_COUNT(gaps));
    }
    add_steady_list(&collection, 1, 7);
    static const query queries[] = {{{0}, 1, 10},
                                    {{0, 1, 2, 3, 4}, 5, 7},
                                    {{4, 2, 0}, 3, 400},
                                    {{5}, 1, 10},
                                    {{5, 1, 3}, 3, 700}};
    const char *methods[64] = {0};
    for (size_t i = 0; inv_preset_at(i); i++)
        methods[i] = inv_preset_at(i)->name;
    inv_scoring scoring = {INV_SCORER_PISA, 0.9, 0.4, .lengths = lengths};
    check_setting(&(setting){test_source(&collection), scoring, queries, INV_COUNT(queries)},
                  methods);
    scoring.scorer = INV_SCORER_IMPACT;
    check_setting(&(setting){test_source(&collection), scoring, queries, INV_COUNT(queries)},
                  few_methods);
    test_collection_free(&collection);
}

static void queries_of_the_most_terms(void **state)
{
    (void)state;
    enum { DOCUMENTS = 400, LENGTH = 12, TERMS = INV_MAX_QUERY_TERMS + 1 };
    static uint32_t docids[TERMS][LENGTH];
    static uint32_t freqs[TERMS][LENGTH];
    static uint32_t lengths[DOCUMENTS];
    static inv_list lists[TERMS];
    static query queries[] = {{.count = INV_MAX_QUERY_TERMS, .k = 10},
                              {.count = MOST_TERMS, .k = 1000},
                              {.count = 32, .k = 5}};
    inv_random random = {22};
    for (size_t term = 0; term < TERMS; term++) {
        for (size_t i = 0; i < LENGTH; i++) {
            docids[term][i] = i ? docids[term][i - 1] + 1 + inv_random_below(&random, 35) : 0;
            lengths[docids[term][i]] += freqs[term][i] = 1 + inv_random_below(&random, 9);
        }
        lists[term] = (inv_list){docids[term], freqs[term], LENGTH};
    }
    for (uint32_t i = 0; i < MOST_TERMS; i++)
        queries[0].terms[i] = queries[1].terms[i] = queries[2].terms[i] = i % INV_MAX_QUERY_TERMS;
    setting at = {
        .scoring = {INV_SCORER_LUCENE, 0.9, 0.4, .lengths = lengths}, queries, INV_COUNT(queries)};
    inv_source_from_lists(&at.source, lists, TERMS, DOCUMENTS);
    check_setting(&at, few_methods + 3);
}

/* PISA's test_scorer.cpp has these two scores, for 10 of 1,000 documents whose mean length is 50.
 */
static void scores_are_those_of_pisa(void **state)
{
    (void)state;
    inv_error error;
    uint32_t lengths[1000];
    for (size_t i = 0; i < INV_COUNT(lengths); i++)
        lengths[i] = i == 1 ? 40 : i == 999 ? 60 : 50;
    const uint32_t docids[] = {0, 1, 2, 3, 4, 5, 6, 7, 8, 9};
    const uint32_t freqs[] = {10, 20, 1, 1, 1, 1, 1, 1, 1, 1};
    const inv_list list = {docids, freqs, 10};
    inv_source source;
    inv_source_from_lists(&source, &list, 1, 1000);
    inv_scoring scoring = {INV_SCORER_PISA, 0.9, 0.4, .lengths = lengths};
    inv_bounds *bounds = NULL;
    inv_index *index = NULL;
    inv_ranker *ranker = NULL;
    ASSERT_OK(inv_index_build(test_registry(), inv_preset_find("vbyte"), &source, test_path("ten"),
                              INV_ISA_AUTO, 1, &error));
    ASSERT_OK(inv_index_open(test_registry(), test_path("ten"), INV_ISA_AUTO, 0, &index, &error));
    ASSERT_OK(inv_bounds_create(&source, &scoring, &bounds, &error));
    ASSERT_OK(inv_ranker_create(index, bounds, &ranker, &error));
    inv_hit hits[2];
    assert_int_equal(inv_top_k(ranker, docids, 1, INV_RANK_BLOCK, 0, hits), 0);
    assert_int_equal(inv_top_k(ranker, docids, 1, INV_RANK_BLOCK, 2, hits), 2);
    assert_true(fabs(hits[0].score - 8.29555) < 1e-5 && fabs(hits[1].score - 7.92568) < 1e-5);
    inv_ranker_destroy(ranker);
    inv_bounds_destroy(bounds);

    source.documents = 999;
    ASSERT_OK(inv_bounds_create(&source, &scoring, &bounds, &error));
    ASSERT_FAILS(inv_ranker_create(index, bounds, &ranker, &error), "of 999 documents");
    inv_bounds_destroy(bounds);
    scoring.b = NAN;
    ASSERT_FAILS(inv_bounds_create(&source, &scoring, &bounds, &error), "b from 0 to 1");
    scoring = (inv_scoring){.scorer = INV_SCORER_LUCENE};
    ASSERT_FAILS(inv_bounds_create(&source, &scoring, &bounds, &error), "needs the lengths");
    source.has_freqs = false;
    ASSERT_FAILS(inv_bounds_create(&source, &scoring, &bounds, &error), "needs frequencies");
    inv_index_close(index);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(clustered_lists_by_every_scorer),
        cmocka_unit_test(equal_scores_go_by_docid_on_every_preset),
        cmocka_unit_test(queries_of_the_most_terms),
        cmocka_unit_test(scores_are_those_of_pisa),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
