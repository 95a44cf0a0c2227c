/* Tells what a loaded plugin was doing in a child process, also after that has crashed. */
#ifndef HARNESS_ENGINES_WITNESS_H
#define HARNESS_ENGINES_WITNESS_H

#include "harness/collections/query_log.h"
#include "index/method/trace.h"

#include <invbench/invbench.h>

/* An empty trace, in memory that this process shares with the children that it starts later. */
inv_status witness_create(inv_trace **trace, inv_error *error);
void witness_destroy(inv_trace *trace);

/* New text, such as `decode of codec "mine", at term 3, on 7 docIDs`. NULL if the trace
 * is empty. `log` is the one whose queries are being answered, or NULL. */
char *witness_account(inv_trace *trace, const inv_registry *registry, const query_log *log);
/* The loaded plugin whose hook is running, or NULL. */
const inv_plugin *witness_suspect(inv_trace *trace, const inv_registry *registry);

#endif
