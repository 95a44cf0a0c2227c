/* Files for a test or a fuzz target, in a folder that goes when the program exits. A failure to
 * make one ends the program. */
#ifndef TESTS_SUPPORT_SCRATCH_H
#define TESTS_SUPPORT_SCRATCH_H

#include <stddef.h>

/* The last 16 results stay valid. */
const char *test_path(const char *name);
/* Writes a file at test_path(name), and returns that. */
const char *test_file(const char *name, const void *bytes, size_t size);

#endif
