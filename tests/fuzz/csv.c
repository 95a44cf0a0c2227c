/* Imports any bytes as CSV, in any separator. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("csv", data, size);
    return 0;
}
