/* What fuzz targets share. A target ends the program, through abort, when it finds a fault. */
#ifndef TESTS_FUZZ_SUPPORT_FUZZ_H
#define TESTS_FUZZ_SUPPORT_FUZZ_H

#include "base/error.h"
#include "tests/support/scratch.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);

void fuzz_require(bool condition, const char *what);
/* Imports the bytes in a format. A refusal must name the file and leave no collection, and what is
 * written must read back. */
void fuzz_import(const char *format, const uint8_t *data, size_t size);

#endif
