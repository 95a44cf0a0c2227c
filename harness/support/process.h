/* Runs another program, with no shell in between. */
#ifndef HARNESS_SUPPORT_PROCESS_H
#define HARNESS_SUPPORT_PROCESS_H

#include "base/buffer.h"

#include <sys/types.h>

/* Looks for words[0] on the PATH and runs it in `folder` (NULL: here), with no standard input.
 * `words` ends with NULL. Appends what it prints, on either stream, to `output`, and a NUL that
 * `size` does not count. Fails if it cannot start or exits with another status than 0. */
inv_status process_run(const char *const *words, const char *folder, inv_buffer *output,
                       inv_error *error);

/* Starts it without waiting. It reads the descriptor `input` (-1: nothing), and both of its streams
 * go to `output`. */
inv_status process_start(const char *const *words, const char *folder, int input, int output,
                         pid_t *child, inv_error *error);
/* Its exit status as a shell gives it: 128 and more for a signal. */
int process_wait(pid_t child);

#endif
