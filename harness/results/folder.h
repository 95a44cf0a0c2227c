/* The folder of a run, which one process at a time may write to. */
#ifndef HARNESS_RESULTS_FOLDER_H
#define HARNESS_RESULTS_FOLDER_H

#include "base/error.h"

/* All zero is a folder that is not held. */
typedef struct results_folder {
    char *path;
    bool locked;
    int lock;
} results_folder;

/* Creates the folder and holds it until it is released or the process ends. Unless `may_exist`,
 * fails if it has results already. Release it even after a failure. */
inv_status results_folder_claim(results_folder *folder, const char *path, bool may_exist,
                                inv_error *error);
/* Also removes the folder if it is empty. */
void results_folder_release(results_folder *folder);
/* Sets the paths alone, and touches nothing. */
void results_folder_name(results_folder *folder, const char *path);

#endif
