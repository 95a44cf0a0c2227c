/* Opens any bytes as an index, with the checksum made right. What is accepted must be consistent.
 */
#include "tests/fuzz/support/fuzz.h"

#include "tests/support/exercise.h"

#include <stdlib.h>
#include <string.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    inv_error error;
    static inv_registry *registry;
    fuzz_require(registry || inv_registry_create(&registry, &error) == INV_OK, "no registry");
    uint8_t *bytes = malloc(size + 1);
    if (!bytes)
        return 0;
    memcpy(bytes, data, size);
    exercise_mend_checksum(bytes, size);
    const char *path = test_file("index", bytes, size);
    free(bytes);
    for (inv_isa isa = INV_ISA_SCALAR; inv_isa_name(isa); isa++)
        if (inv_isa_supported(isa) && exercise_index(registry, path, isa, &error) != INV_OK)
            fuzz_require(strstr(error.message, path), "a refusal that does not name the file");
    return 0;
}
