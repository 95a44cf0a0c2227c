/* The files with each query's time, one for each experiment, collection and log, in the folder
 * query-times of a run. They are too large for results.json. */
#ifndef HARNESS_RESULTS_QUERY_TIMES_H
#define HARNESS_RESULTS_QUERY_TIMES_H

#include "harness/results/results.h"

inv_status query_times_open(const char *folder, results_key key, inv_output *output,
                            inv_error *error);
/* Copies the files of the run's records from one run's folder to another's. */
inv_status query_times_copy(const results *run, const char *from, const char *to, inv_error *error);
/* Removes the files that are not of the run's records. */
void query_times_tidy(const results *run, const char *folder);

#endif
