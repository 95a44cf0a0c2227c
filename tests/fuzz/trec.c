/* Imports any bytes as TREC's <DOC> files. */
#include "tests/fuzz/support/fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    fuzz_import("trec", data, size);
    return 0;
}
