/* A damaged index is refused with its cause. With its checksum made right again, it is refused or
 * else reads consistently and within bounds. */
#include "base/bits.h"
#include "tests/support/exercise.h"
#include "tests/support/lists.h"

#include <stdio.h>

enum { ALTERATIONS = 400 };

static uint8_t *build_bytes(const inv_method *method, size_t *size)
{
    inv_error error;
    inv_random random = {5};
    test_collection collection = {.documents = 70000};
    for (size_t i = 0; i < 35; i++)
        test_add_random_list(&collection, &random, i < 3 ? 700U >> i : i % 6, 0, 3 + i % 8 * 2);
    inv_source source = test_source(&collection);
    ASSERT_OK(inv_index_build(test_registry(), method, &source, test_path("whole"), INV_ISA_AUTO, 1,
                              &error));
    test_collection_free(&collection);
    return test_read_file(test_path("whole"), size);
}

static inv_status try_bytes(const uint8_t *bytes, size_t size, inv_isa isa, inv_error *error)
{
    /* Rewriting a file in place makes some file systems sync it. */
    remove(test_path("damaged"));
    return exercise_index(test_registry(), test_file("damaged", bytes, size), isa, error);
}

static void each_kind_of_damage_is_named(void **state)
{
    (void)state;
    inv_error error;
    size_t size = 0;
    uint8_t *bytes = build_bytes(inv_preset_find("vbyte-opt"), &size);
    ASSERT_OK(try_bytes(bytes, size, INV_ISA_AUTO, &error));
    ASSERT_FAILS(try_bytes(bytes, 0, INV_ISA_AUTO, &error),
                 "damaged: not an invbench index: the file is empty");
    ASSERT_FAILS(try_bytes(bytes + 1, size - 1, INV_ISA_AUTO, &error), "not an invbench index");
    for (size_t kept = 8; kept < size; kept++)
        ASSERT_FAILS(try_bytes(bytes, kept, INV_ISA_AUTO, &error), "truncated");
    for (size_t at = 16; at < size; at++) {
        bytes[at] ^= 1 << at % 8;
        ASSERT_FAILS(try_bytes(bytes, size, INV_ISA_AUTO, &error), "damaged: the index is");
        bytes[at] ^= 1 << at % 8;
    }
    bytes[8] = 2;
    ASSERT_FAILS(try_bytes(bytes, size, INV_ISA_AUTO, &error),
                 "version 2, and this invbench reads version 1; use a newer");
    ASSERT_FAILS(exercise_index(test_registry(), test_path(""), INV_ISA_AUTO, &error), "a folder");
    free(bytes);
}

static void a_right_checksum_is_not_trusted(void **state)
{
    (void)state;
    inv_error error;
    inv_random random = {6};
    inv_isa isa = INV_ISA_AUTO;
    size_t tried = 0;
    size_t refused = 0;
    for (size_t number = 0; inv_preset_at(number); number++) {
        size_t size = 0;
        uint8_t *whole = build_bytes(inv_preset_at(number), &size);
        uint8_t *bytes = test_allocate(size);
        for (size_t i = 0; i < ALTERATIONS; i++, tried++) {
            memcpy(bytes, whole, size);
            for (size_t hits = 1 + i % 3; hits > 0; hits--) {
                size_t at = size - 1 - inv_random_below(&random, (uint32_t)(i % 4 ? size : 300));
                bytes[at] = i % 2 ? bytes[at] ^ 1 << inv_random_below(&random, 8)
                                  : (uint8_t)inv_random_next(&random);
            }
            exercise_mend_checksum(bytes, size);
            isa = test_next_isa(isa);
            refused += try_bytes(bytes, size, isa, &error) != INV_OK;
        }
        free(bytes);
        free(whole);
    }
    print_message("%zu altered files, %zu refused\n", tried, refused);
    assert_true(refused > tried / 2 && refused < tried);
}

int main(void)
{
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(each_kind_of_damage_is_named),
        cmocka_unit_test(a_right_checksum_is_not_trusted),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
