/* Stands in for libFuzzer: runs a target on each file named, in a buffer of exactly its size. */
#include "tests/fuzz/support/fuzz.h"

#include "base/mapping.h"
#include "harness/support/memory.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>

int main(int count, char **paths)
{
    for (int i = 1; i < count; i++) {
        inv_mapping file;
        inv_error error;
        printf("%s\n", paths[i]);
        fflush(stdout);
        fuzz_require(inv_mapping_open(&file, paths[i], &error) == INV_OK, error.message);
        uint8_t *data = memcpy(allocate(file.size, 1), file.data, file.size);
        LLVMFuzzerTestOneInput(data, file.size);
        free(data);
        inv_mapping_close(&file);
    }
    return count < 2;
}
