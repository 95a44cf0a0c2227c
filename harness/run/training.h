/* The training logs of a run's methods. No method is ever trained on a query that is timed. */
#ifndef HARNESS_RUN_TRAINING_H
#define HARNESS_RUN_TRAINING_H

#include "harness/config/config.h"

/* Reads each for each surveyed collection, and sets what the results say of it. Refuses one that is
 * also a timed log. */
inv_status training_check(config *run, inv_error *error);
/* Gives the methods their logs for this collection, less the timed queries. */
inv_status training_attach(const config *run, const collection *input, inv_error *error);

#endif
