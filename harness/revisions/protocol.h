/* How `invbench regress` talks to the program that measures a revision, which may be an earlier or
 * a later build of invbench. That program is started in three ways, where N is SAMPLER_PROTOCOL:
 *
 *   sampler N                                       exits with 0 if it speaks this protocol
 *   sampler N CONFIG --out DIR --cache DIR          is a run of one round, without a report
 *   sampler N CONFIG --out DIR --cache DIR --serve  takes samples when it is asked
 *
 * A server's standard input is a socket, with a JSON value on each line. It is first sent an array
 * of the records that it will be asked for, in the order of a run. A record is the array
 * [experiment, collection, method, queries, mode]. Then each request
 *
 *   {"record": PLACE_IN_THAT_ARRAY, "steps": N}
 *
 * asks for a slice of N steps, as slice.h defines it; with 0 the server only gets ready. The answer
 * is {"passes": N, "disturbed": BOOLEAN, "metrics": {NAME: NUMBER...}} or, if the method failed,
 * {"error": TEXT}. A sample is the sum of the slices up to one whose "passes" is not 0. Work that
 * cannot be sliced is done whole. Requests never go back to an earlier record. */
#ifndef HARNESS_REVISIONS_PROTOCOL_H
#define HARNESS_REVISIONS_PROTOCOL_H

#include "harness/results/results.h"

/* Goes up with any change to the above that an earlier build would misread. */
#define SAMPLER_PROTOCOL "1"

/* Sends the value, and deletes it. A peer that is gone shows at the next receiving. */
void protocol_send(FILE *socket, cJSON *value);
/* NULL if the peer is gone. */
cJSON *protocol_receive(FILE *socket);

cJSON *protocol_write_key(results_key key);
/* The strings stay the item's. */
results_key protocol_read_key(const cJSON *item);

#endif
