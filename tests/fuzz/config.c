/* Reads any bytes as a config. A refusal must name the file. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/config/config.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* It would load whatever library an input happens to name. */
    if (memmem(data, size, ".so", strlen(".so")))
        return 0;
    static config read;
    inv_error error;
    const char *path = test_file("config.json", data, size);
    if (config_load(&read, path, &error) == INV_OK)
        fuzz_require(read.collection_count > 0 && read.baseline, "an incomplete config");
    else
        fuzz_require(strstr(error.message, path), "a refusal that does not name the file");
    config_free(&read);
    return 0;
}
