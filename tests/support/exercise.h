/* Opens index bytes of any quality, and reads all that the library lets it. */
#ifndef TESTS_SUPPORT_EXERCISE_H
#define TESTS_SUPPORT_EXERCISE_H

#include <invbench/invbench.h>

/* Makes the checksum right for the bytes before it. */
void exercise_mend_checksum(uint8_t *bytes, size_t size);
/* Fails if the index is refused. One that is accepted must be consistent: the program aborts if its
 * decoders, cursors and queries disagree. */
inv_status exercise_index(const inv_registry *registry, const char *path, inv_isa isa,
                          inv_error *error);

#endif
