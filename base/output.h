/* Writes a file so that it appears whole or not at all: beside its place, synced, then renamed. */
#ifndef INV_BASE_OUTPUT_H
#define INV_BASE_OUTPUT_H

#include <invbench/plugin.h>
#include <stdio.h>

/* All zero is a closed output. */
typedef struct inv_output {
    FILE *file; /* write here, by any stdio call; a failed write makes the commit fail */
    char *path;
    char *temporary;
    bool named; /* the file exists as `temporary`; where it can, it has no name until the commit */
    char *buffer;
} inv_output;

inv_status inv_output_open(inv_output *output, const char *path, inv_error *error);
inv_status inv_output_write(inv_output *output, const void *bytes, size_t size, inv_error *error);
/* Flushes and syncs. With several files that belong together, sync all before committing any. */
inv_status inv_output_sync(inv_output *output, inv_error *error);
/* Puts the file in its place. Closes the output, whether it succeeds or not. */
inv_status inv_output_commit(inv_output *output, inv_error *error);
/* Drops the file. Does nothing to a closed output. */
void inv_output_abort(inv_output *output);
/* Commits if `status` is INV_OK, and otherwise aborts and returns it. */
inv_status inv_output_finish(inv_output *output, inv_status status, inv_error *error);

inv_status inv_write_file(const char *path, const void *bytes, size_t size, inv_error *error);

#endif
