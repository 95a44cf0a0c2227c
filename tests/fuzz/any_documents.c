/* Imports any bytes in the format and the encoding that are detected. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("auto", data, size);
    return 0;
}
