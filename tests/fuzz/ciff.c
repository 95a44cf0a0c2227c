/* Imports any bytes as CIFF. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("ciff", data, size);
    return 0;
}
