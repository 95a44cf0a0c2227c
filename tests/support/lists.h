/* Seeded lists for tests, and a collection to keep them in. */
#ifndef TESTS_SUPPORT_LISTS_H
#define TESTS_SUPPORT_LISTS_H

#include "base/random.h"
#include "tests/support/test.h"

enum { TEST_MAX_LISTS = 256 };

typedef struct test_collection {
    inv_list lists[TEST_MAX_LISTS];
    uint32_t terms, documents;
} test_collection;

/* Stretches of runs, dense gaps and sparse gaps, none above 2^max_bits. */
void test_random_gaps(inv_random *random, uint32_t *gaps, size_t count, unsigned max_bits);
/* Adds a list with these docID gaps, as far as they stay below the document count. */
void test_add_list(test_collection *collection, const uint32_t *gaps, const uint32_t *freqs,
                   size_t count);
/* Adds a random list of at most `count` postings, whose first docID is at least `from`. */
void test_add_random_list(test_collection *collection, inv_random *random, size_t count,
                          uint32_t from, unsigned max_bits);
void test_collection_free(test_collection *collection);
inv_source test_source(const test_collection *collection);

/* Holds the built-in plugins, and lives until the program ends. */
inv_registry *test_registry(void);
/* The next vector level of this CPU after `isa`; start with INV_ISA_AUTO, which also ends. */
inv_isa test_next_isa(inv_isa isa);
/* The whole file. Release with free. */
uint8_t *test_read_file(const char *path, size_t *size);

#endif
