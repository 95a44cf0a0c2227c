/* cmocka, and what most tests need beside it. */
#ifndef TESTS_SUPPORT_TEST_H
#define TESTS_SUPPORT_TEST_H

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include "base/error.h"
#include "tests/support/scratch.h"

#include <cmocka.h>
#include <invbench/invbench.h>
#include <stdlib.h>
#include <string.h>

/* Ends the test, like fail_msg, and tells the compiler so. */
_Noreturn void test_fail(const char *file, int line, const char *format, ...) INV_PRINTF(3, 4);

#define REQUIRE(condition, ...) ((condition) ? (void)0 : test_fail(__FILE__, __LINE__, __VA_ARGS__))
/* These two expect an inv_error named `error`. */
#define ASSERT_OK(call) REQUIRE((call) == INV_OK, "%s", error.message)
#define ASSERT_FAILS(call, words)                                                                  \
    (REQUIRE((call) != INV_OK, "no failure; expected \"%s\"", words),                              \
     REQUIRE(strstr(error.message, words), "\"%s\" lacks \"%s\"", error.message, words))

/* Zeroed memory, or the end of the test. */
void *test_allocate(size_t size);

#endif
