/* Imports any bytes as JSON documents. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("json", data, size);
    return 0;
}
