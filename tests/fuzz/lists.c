/* Imports any bytes as lists of integers, in text or in binary. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("lists", data, size);
    return 0;
}
