/* The folder that a report is written into. It lists what it wrote in a file there, so that the
 * next report can remove the tables and figures that it no longer has, and nothing of the user's.
 */
#ifndef HARNESS_SUPPORT_OUTPUT_FOLDER_H
#define HARNESS_SUPPORT_OUTPUT_FOLDER_H

#include "base/output.h"

/* Start with {.path = ...}. */
typedef struct report_folder {
    const char *path;
    char *written; /* a name a line */
} report_folder;

/* `name` is relative to the folder. Creates the folders on the way. Commit or abort the output. */
inv_status folder_open(report_folder *folder, const char *name, inv_output *output,
                       inv_error *error);
/* Lists a file that another program wrote. */
void folder_keep(report_folder *folder, const char *name);
/* Removes the files that only the previous report wrote, and saves the list. */
inv_status folder_tidy(const report_folder *folder, inv_error *error);
void folder_free(report_folder *folder);

#endif
