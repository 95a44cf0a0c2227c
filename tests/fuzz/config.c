/* Reads any bytes as a config. A refusal must name the file. */
#include "tests/fuzz/support/fuzz.h"

#include "harness/config/load.h"
#include "harness/engines/engines.h"
#include "harness/experiments/experiments.h"

#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    /* It would load whatever library an input happens to name. */
    if (memmem(data, size, ".so", strlen(".so")))
        return 0;
    static config read;
    inv_error error;
    const char *path = test_file("config.json", data, size);
    inv_registry *registry = NULL;
    fuzz_require(engines_create_registry(&registry, &error) == INV_OK, "no registry");
    if (config_load(&read, path, registry, experiments, &error) == INV_OK)
        fuzz_require(read.collection_count > 0 && read.baseline, "an incomplete config");
    else
        fuzz_require(strstr(error.message, path), "a refusal that does not name the file");
    config_free(&read);
    return 0;
}
