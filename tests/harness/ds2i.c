/* The ds2i reader and writer: round trips in any order, and each way in which a file is wrong. */
#include "tests/support/test.h"

#include "base/random.h"
#include "harness/collections/ds2i.h"
#include "harness/collections/ds2i_writer.h"

#include <unistd.h>

enum { TERMS = 300, DOCUMENTS = 400000 };

static inv_status read_made(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    (void)error;
    uint32_t *docids = self;
    uint32_t *freqs = docids + DOCUMENTS;
    inv_random random = {term};
    /* Some lists are empty, and some longer than the reader's window. */
    uint32_t spread = term % 100 == 7 ? 2 : term % 10 == 0 ? 100 : DOCUMENTS;
    uint32_t length = 0;
    for (uint32_t at = inv_random_below(&random, 2 * spread); at < DOCUMENTS;
         at += 1 + inv_random_below(&random, spread)) {
        docids[length] = at;
        freqs[length++] = 1 + inv_random_below(&random, 9);
    }
    *list = (inv_list){docids, freqs, length};
    return INV_OK;
}

static void round_trips_in_any_order(void **state)
{
    (void)state;
    inv_error error;
    inv_source made = {DOCUMENTS, TERMS, true, test_allocate(8 * (size_t)DOCUMENTS), read_made};
    for (int pass = 0; pass < 2; pass++, made.has_freqs = false) {
        ds2i_reader *reader;
        ASSERT_OK(ds2i_write(&made, test_path("c"), NULL, true, &error));
        ASSERT_OK(ds2i_open(test_path(pass ? "c.docs" : "c"), &reader, &error));
        const inv_source *source = ds2i_source(reader);
        assert_int_equal(source->documents, DOCUMENTS);
        assert_int_equal(source->terms, TERMS);
        assert_int_equal(source->has_freqs, made.has_freqs);
        inv_random random = {1};
        uint64_t postings = 0;
        inv_list got;
        for (uint32_t step = 0; step < 3 * TERMS; step++) {
            uint32_t term = step < TERMS ? step : inv_random_below(&random, TERMS);
            inv_list wanted;
            ASSERT_OK(made.read(made.self, term, &wanted, &error));
            ASSERT_OK(source->read(source->self, term, &got, &error));
            assert_int_equal(got.length, wanted.length);
            assert_true(!memcmp(got.docids, wanted.docids, 4 * (size_t)got.length));
            assert_true(made.has_freqs ? !memcmp(got.freqs, wanted.freqs, 4 * (size_t)got.length)
                                       : !got.freqs);
            postings += step < TERMS ? got.length : 0;
            if (step % 250 == 0)
                ds2i_evict(reader);
        }
        assert_int_equal(ds2i_postings(reader), postings);
        ASSERT_FAILS(source->read(source->self, TERMS, &got, &error), "no term 300");
        ds2i_close(reader);
    }
    free(made.self);
}

static inv_status read_all(const char *base, inv_error *error)
{
    ds2i_reader *reader;
    INV_TRY(ds2i_open(base, &reader, error));
    const inv_source *source = ds2i_source(reader);
    inv_status status = INV_OK;
    for (uint32_t term = 0; term < source->terms && status == INV_OK; term++)
        status = source->read(source->self, term, &(inv_list){0}, error);
    ds2i_close(reader);
    return status;
}

static void names_each_fault(void **state)
{
    (void)state;
    static const struct {
        uint32_t docs[8], freqs[8];
        size_t docs_bytes, freqs_bytes;
        const char *message;
    } cases[] = {
        {{1, 9, 2, 5, 3},
         {2, 1, 1},
         20,
         12,
         "bad.docs: term 0, byte 16: the docIDs are not sorted"},
        {{1, 9, 0, 2, 5, 5}, {0, 2, 1, 1}, 24, 16, "term 1, byte 20: docID 5 is repeated"},
        {{1, 9, 2, 5, 9}, {2, 1, 1}, 20, 12, "byte 16: docID 9 is not below the document count"},
        {{1, 9, 2, 1U << 31, 3}, {2, 1, 1}, 20, 12, "docID 2147483648 is not below"},
        {{1, 9, 2, 3, 5}, {2, 1, 0}, 20, 12, "bad.freqs: term 0, byte 8: a frequency of 0"},
        {{1, 9, 2, 3, 5}, {1, 1, 0}, 20, 12, "bad.freqs: term 0, byte 0: 1 frequencies, but"},
        {{1, 9, 1, 3, 1, 4}, {1, 1}, 24, 8, "bad.freqs: term 1, byte 8: the file ends here"},
        {{1, 9, 1, 3}, {1, 1, 1, 1}, 16, 16, "bad.freqs: term 1, byte 8: the file goes on"},
        {{1, 9, UINT32_MAX, 3}, {1, 1}, 16, 8, "bad.docs: term 0, byte 8: a list of 4294967295"},
        {{1, 9, 2, 3, 5}, {2, 1}, 20, 8, "bad.freqs: term 0, byte 0: a list of 2 runs past"},
        {{1, 9, 1, 3}, {1, 1}, 15, 8, "bad.docs: byte 15: the file ends inside"},
        {{2, 9, 1, 3}, {1, 1}, 16, 8, "not a ds2i collection"},
        {{0}, {0}, 0, 0, "not a ds2i collection"},
    };
    inv_error error;
    for (size_t i = 0; i < INV_COUNT(cases); i++) {
        test_file("bad.docs", cases[i].docs, cases[i].docs_bytes);
        test_file("bad.freqs", cases[i].freqs, cases[i].freqs_bytes);
        ASSERT_FAILS(read_all(test_path("bad"), &error), cases[i].message);
    }
    ASSERT_FAILS(read_all(test_path("absent"), &error), "absent.docs: cannot open");
}

static void a_failed_write_keeps_the_old_collection(void **state)
{
    (void)state;
    inv_error error;
    const uint32_t old[] = {1, 9, 1, 3};
    test_file("kept.docs", old, sizeof old);
    inv_source made = {100, TERMS, true, test_allocate(8 * (size_t)DOCUMENTS), read_made};
    ASSERT_FAILS(ds2i_write(&made, test_path("kept"), NULL, true, &error),
                 "past the last document");
    ASSERT_OK(read_all(test_path("kept"), &error));
    assert_int_equal(access(test_path("kept.freqs"), F_OK), -1);
    free(made.self);
}

int main(void)
{
    const struct CMUnitTest tests[] = {cmocka_unit_test(round_trips_in_any_order),
                                       cmocka_unit_test(names_each_fault),
                                       cmocka_unit_test(a_failed_write_keeps_the_old_collection)};
    return cmocka_run_group_tests(tests, NULL, NULL);
}
