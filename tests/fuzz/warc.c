/* Imports any bytes as WARC. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("warc", data, size);
    return 0;
}
