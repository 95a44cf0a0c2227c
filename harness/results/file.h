/* The one reader and writer of results.json. Keys that it does not know are written back. */
#ifndef HARNESS_RESULTS_FILE_H
#define HARNESS_RESULTS_FILE_H

#include "harness/results/results.h"

/* Whether the folder has a results.json. */
bool results_exist(const char *folder);
/* Reads and checks it. Free the results even after a failure. */
inv_status results_load(results *run, const char *folder, experiment_list known, inv_error *error);
inv_status results_save(const results *run, const char *folder, inv_error *error);

/* Carry records from one process to another: a new string with those from `first` on. */
char *results_print_records(const results *run, size_t first);
inv_status results_parse_records(results *run, const char *text, inv_error *error);
/* Gives loaded results the keys at the top of another run's file that theirs lacks. */
void results_adopt_keys(results *run, const results *other);

#endif
