/* A request is WORKER_MAX_REQUEST bytes. A reply is its status and size, and then its bytes, which
 * after a failure are the error. */
#include "harness/measure/worker.h"

#include "base/error.h"
#include "harness/support/message.h"

#include <errno.h>
#include <math.h>
#include <poll.h>
#include <signal.h>
#include <stdio.h>
#include <string.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/socket.h>
#include <sys/wait.h>
#include <unistd.h>

typedef union request_bytes {
    max_align_t alignment;
    char bytes[WORKER_MAX_REQUEST];
} request_bytes;

typedef struct reply_header {
    uint64_t status, size;
} reply_header;

static bool send_all(int socket, const void *bytes, size_t size)
{
    for (const char *at = bytes; size > 0;) {
        ssize_t sent = send(socket, at, size, MSG_NOSIGNAL);
        if (sent < 0 && errno != EINTR)
            return false;
        at += sent > 0 ? sent : 0;
        size -= sent > 0 ? (size_t)sent : 0;
    }
    return true;
}

/* False if the other end closes or the deadline passes. */
static bool receive_all(int socket, void *bytes, size_t size, double deadline)
{
    for (char *at = bytes; size > 0;) {
        double left = deadline - seconds_now();
        int ready = poll(&(struct pollfd){socket, POLLIN, 0}, 1,
                         (int)ceil(1000 * fmax(fmin(left, 3600), 0)));
        if (ready <= 0 && left <= 0)
            return false;
        ssize_t got = ready > 0 ? recv(socket, at, size, 0) : 0;
        if (ready > 0 && (got == 0 || (got < 0 && errno != EINTR)))
            return false;
        at += got > 0 ? got : 0;
        size -= got > 0 ? (size_t)got : 0;
    }
    return true;
}

/* Returns when a reply starts, the child ends or the deadline passes. */
static void await_reply(const worker *self, double deadline)
{
    double start = seconds_now();
    for (int milliseconds = 2000; self->waiting; milliseconds = 1000) {
        if (seconds_now() + milliseconds / 1e3 >= deadline ||
            poll(&(struct pollfd){self->socket, POLLIN, 0}, 1, milliseconds) != 0)
            return;
        self->waiting(self->listener, seconds_now() - start);
    }
}

static _Noreturn void serve(int socket, pid_t parent, worker_handler *handler, void *context)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    setrlimit(RLIMIT_CORE, &(struct rlimit){0, 0});
    dup2(STDERR_FILENO, STDOUT_FILENO);
    request_bytes request;
    inv_buffer reply = {0};
    while (getppid() == parent && receive_all(socket, &request, sizeof request, INFINITY)) {
        inv_error error = {""};
        reply.size = 0;
        inv_status status = handler(context, &request, &reply, &error);
        fflush(stdout);
        reply_header header = {status, status == INV_OK ? reply.size : sizeof error};
        if (!send_all(socket, &header, sizeof header) ||
            !send_all(socket, status == INV_OK ? reply.data : &error, header.size))
            break;
    }
    _exit(0);
}

inv_status worker_start(worker *self, worker_handler *handler, void *context, inv_error *error)
{
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return INV_FAIL_ERRNO(error, "cannot start a process");
    fflush(NULL);
    pid_t parent = getpid();
    pid_t child = fork();
    if (child == 0) {
        close(ends[0]);
        serve(ends[1], parent, handler, context);
    }
    inv_status status = child < 0 ? INV_FAIL_ERRNO(error, "cannot start a process") : INV_OK;
    close(ends[1]);
    if (status == INV_OK)
        *self = (worker){.process = child, .socket = ends[0]};
    else
        close(ends[0]);
    return status;
}

/* Returns how the child ended, as waitpid gives it. One that is already dying keeps its cause. */
static int reap(worker *self)
{
    int ending = 0;
    kill(self->process, SIGKILL);
    while (waitpid(self->process, &ending, 0) < 0 && errno == EINTR)
        continue;
    close(self->socket);
    *self = (worker){0};
    return ending;
}

void worker_stop(worker *self)
{
    if (self->process)
        reap(self);
}

static inv_status fail_lost(worker *self, double time_limit, bool late, inv_error *error)
{
    int ending = reap(self);
    if (late)
        return INV_FAIL_PLUGIN(error, "it took longer than the time limit of %g s", time_limit);
    if (WIFSIGNALED(ending))
        return INV_FAIL_PLUGIN(error, "it crashed: %s%s", strsignal(WTERMSIG(ending)),
                               WTERMSIG(ending) == SIGKILL ? ", perhaps for want of memory" : "");
    return INV_FAIL_PLUGIN(error, "it ended its process, with status %d", WEXITSTATUS(ending));
}

static inv_status worker_call(worker *self, const void *request, size_t size, double time_limit,
                              inv_buffer *reply, inv_error *error)
{
    request_bytes padded = {.bytes = ""};
    if (size > 0)
        memcpy(padded.bytes, request, size);
    double deadline = seconds_now() + time_limit;
    reply_header header = {0};
    reply->size = 0;
    bool received = send_all(self->socket, &padded, sizeof padded);
    if (received)
        await_reply(self, deadline);
    received = received && receive_all(self->socket, &header, sizeof header, deadline);
    if (received && header.status == INV_OK) {
        INV_TRY(inv_buffer_reserve(reply, header.size, error));
        reply->size = header.size;
        received = receive_all(self->socket, reply->data, reply->size, deadline);
    } else if (received) {
        received = receive_all(self->socket, error, sizeof *error, deadline);
        error->message[sizeof error->message - 1] = '\0';
    }
    return received ? (inv_status)header.status
                    : fail_lost(self, time_limit, seconds_now() >= deadline, error);
}

inv_status worker_ask(worker *self, const void *request, size_t size, double time_limit,
                      void *reply, size_t reply_size, inv_error *error)
{
    inv_buffer bytes = {0};
    inv_status status = worker_call(self, request, size, time_limit, &bytes, error);
    if (status == INV_OK && bytes.size != reply_size)
        status = INV_FAIL_PLUGIN(error, "its process gave a garbled reply");
    if (status == INV_OK && reply_size > 0)
        memcpy(reply, bytes.data, reply_size);
    inv_buffer_free(&bytes);
    return status;
}

inv_status worker_once(worker_handler *handler, void *context, double time_limit, inv_buffer *reply,
                       inv_error *error)
{
    worker child = {0};
    INV_TRY(worker_start(&child, handler, context, error));
    inv_buffer ignored = {0};
    inv_status status = worker_call(&child, NULL, 0, time_limit, reply ? reply : &ignored, error);
    inv_buffer_free(&ignored);
    worker_stop(&child);
    return status;
}
