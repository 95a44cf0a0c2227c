/* Work in a child process, so that a crash or a hang costs only that work. */
#ifndef HARNESS_MEASURE_WORKER_H
#define HARNESS_MEASURE_WORKER_H

#include "base/buffer.h"

#include <sys/types.h>

enum { WORKER_MAX_REQUEST = 256 };

/* Runs in the child, on its own copy of the parent's memory, and appends its reply. */
typedef inv_status worker_handler(void *context, const void *request, inv_buffer *reply,
                                  inv_error *error);

/* All zero is a stopped worker. */
typedef struct worker {
    pid_t process;
    int socket;
    /* May be set once it has started. Called every second of a long wait for a reply. */
    void (*waiting)(void *listener, double seconds);
    void *listener;
} worker;

/* The child inherits the CPU binding, prints only to standard error, and dies with its parent. */
inv_status worker_start(worker *self, worker_handler *handler, void *context, inv_error *error);
/* Sends a request, and takes a reply of a known size. If the child dies, or takes more than
 * `time_limit` seconds, stops it and fails with INV_ERROR_PLUGIN. */
inv_status worker_ask(worker *self, const void *request, size_t size, double time_limit,
                      void *reply, size_t reply_size, inv_error *error);
void worker_stop(worker *self);

/* One call, with no request, in a child of its own. Replaces the contents of `reply`, unless that
 * is NULL. */
inv_status worker_once(worker_handler *handler, void *context, double time_limit, inv_buffer *reply,
                       inv_error *error);

#endif
