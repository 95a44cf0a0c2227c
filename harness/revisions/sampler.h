/* The measuring end of protocol.h. */
#ifndef HARNESS_REVISIONS_SAMPLER_H
#define HARNESS_REVISIONS_SAMPLER_H

#include "harness/run/options.h"

/* A run of one round: all that needs no clock, and every index in the cache. */
inv_status sampler_run_once(run_options options, inv_error *error);
/* Answers the requests on standard input until it is closed. */
inv_status sampler_serve(run_options options, inv_error *error);

#endif
