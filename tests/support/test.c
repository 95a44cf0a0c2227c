/* Failing a test. */
#include "tests/support/test.h"

void test_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void *test_allocate(size_t size)
{
    void *memory = calloc(size ? size : 1, 1);
    REQUIRE(memory, "out of memory");
    return memory;
}
