/* The requests that a contender's worker serves, and the parent's side of them. */
#include "harness/experiments/trial/contender.h"

#include "harness/engines/engines.h"
#include "harness/engines/ranking.h"
#include "harness/engines/witness.h"
#include "harness/experiments/trial/answers.h"
#include "harness/experiments/trial/blame.h"
#include "harness/experiments/trial/cold_pass.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "index/method/registry.h"
#include "index/read/index.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

/* Pointers serve, since a worker has a copy of all that existed when it started. */
typedef struct request {
    inv_status (*serve)(contender *self, const struct request *asked, inv_buffer *reply,
                        inv_error *error);
    const step *at;
    const variant *how;
    uint64_t passes;
    const char *path;  /* for a build */
    const char *doing; /* for messages */
    bool timed;        /* and so not traced */
    contender_work *work;
    contender_state state; /* for the work */
} request;

index_pass contender_pass(const contender *self, const step *at, const variant *how)
{
    const collection *input = at->collection;
    const query_log *log = at->log                    ? at->queries
                           : input->decode_min_length ? &input->decoded
                                                      : NULL;
    return (index_pass){&self->opened,
                        at->kind->ask,
                        how,
                        log,
                        log ? log->count : input->source->terms,
                        .expected = answers_total(at, how)};
}

static inv_status serve(void *context, const void *sent, inv_buffer *reply, inv_error *error)
{
    contender *self = context;
    const request *asked = sent;
    inv_registry_set_trace(self->trial->config->registry, asked->timed ? NULL : self->trace);
    if (asked->timed)
        opened_index_untrace(&self->opened);
    return asked->serve(self, asked, reply, error);
}

static inv_status serve_build(contender *self, const request *asked, inv_buffer *reply,
                              inv_error *error)
{
    (void)reply;
    return method_build(self->method, self->trial->collection->source, asked->path, error);
}

static inv_status serve_open(contender *self, const request *asked, inv_buffer *reply,
                             inv_error *error)
{
    (void)asked;
    INV_TRY(opened_index_open(&self->opened, self->method, self->path,
                              trial_most_values(self->trial), error));
    INV_TRY(verify_lists(&self->opened, self->trial->collection->source, error));
    if (self->trial->bounds && ranking_suits(self->method->engine))
        INV_TRY(ranking_open(&self->opened, self->trial->bounds,
                             self->trial->config->ranking.most_k, error));
    struct index_facts facts = {.size.model_bits = {INV_NO_MODEL_BITS, INV_NO_MODEL_BITS}};
    self->trace->term = 0;
    inv_trace_enter(self->trace, &self->opened.engine->plugin, INV_HOOK_SIZE);
    self->opened.engine->size(self->opened.index, &facts.size);
    inv_trace_leave(self->trace);
    struct stat file = {0};
    uint64_t bytes = facts.size.bytes[INV_STREAM_DOCS] + facts.size.bytes[INV_STREAM_FREQS];
    if (stat(self->path, &file) != 0 || bytes != (uint64_t)file.st_size)
        return INV_FAIL_PLUGIN(error, "its engine reports %llu bytes for a file of %lld",
                               (unsigned long long)bytes, (long long)file.st_size);
    if (method_is_partitioned(self->method)) {
        const inv_index *index = engine_partitioned_index(self->opened.index);
        facts.tail_postings = inv_index_tail_postings(index);
        facts.service = service_measure(index, self->opened.values);
    }
    return inv_buffer_append(reply, &facts, sizeof facts, error);
}

static inv_status serve_verify(contender *self, const request *asked, inv_buffer *reply,
                               inv_error *error)
{
    (void)reply;
    const step *at = asked->at;
    inv_status status = verify_answers(&self->opened, at->kind, at->queries, asked->how,
                                       answers_of(at, asked->how), error);
    if (status != INV_OK)
        inv_error_prefix(error, "log \"%s\"", at->log->name);
    return status;
}

static inv_status time_pass(const contender *self, const step *at, sample_work work, sample *taken,
                            inv_error *error)
{
    const eviction *evictor = self->trial->evictor;
    return evictor ? cold_pass_sample(work.context, at->log ? at->collection->source->terms : 0,
                                      evictor, &self->counters, taken, error)
                   : sample_take(&work, &self->counters, taken, error);
}

static inv_status serve_sample(contender *self, const request *asked, inv_buffer *reply,
                               inv_error *error)
{
    if (!self->counters.plan)
        counters_open(&self->counters, self->trial->counters);
    sample taken = {0};
    if (asked->at->kind->take) {
        INV_TRY(asked->at->kind->take(self, &taken, error));
    } else {
        index_pass pass = contender_pass(self, asked->at, asked->how);
        sample_work work = {.pass = index_pass_run,
                            .context = &pass,
                            .warm_up = true,
                            .passes = asked->passes,
                            .least_seconds = self->trial->config->measure.sample_seconds};
        INV_TRY(time_pass(self, asked->at, work, &taken, error));
    }
    return inv_buffer_append(reply, &taken, sizeof taken, error);
}

/* It follows a sample, which has warmed the caches for a pass that is too long to be repeated. */
static inv_status serve_clock(contender *self, const request *asked, inv_buffer *reply,
                              inv_error *error)
{
    index_pass pass = contender_pass(self, asked->at, asked->how);
    INV_TRY(inv_buffer_reserve(reply, pass.count * sizeof(double), error));
    reply->size = pass.count * sizeof(double);
    pass.seconds = memset(reply->data, 0, reply->size);
    contender uncounted = *self;
    static const counter_plan none;
    uncounted.counters = (counter_sets){.plan = &none};
    sample_work work = {
        .pass = index_pass_run, .context = &pass, .warm_up = asked->passes > 1, .passes = 1};
    return time_pass(&uncounted, asked->at, work, &(sample){0}, error);
}

static inv_status serve_work(contender *self, const request *asked, inv_buffer *reply,
                             inv_error *error)
{
    (void)self;
    contender_state state = asked->state;
    INV_TRY(asked->work(&state, error));
    return inv_buffer_append(reply, &state, sizeof state, error);
}

typedef struct pending {
    const contender *who;
    task asked;
} pending;

static void announce_wait(void *listener, double seconds)
{
    const pending *waited = listener;
    const trial *shared = waited->who->trial;
    char *place = blame_place(waited->who, &waited->asked);
    char *what =
        format_text("%s on %s, %s", waited->who->method->name, shared->collection->name, place);
    shared->announce_wait(shared->listener, what, seconds, shared->time_limit);
    free(what);
    free(place);
}

static inv_status ask_of(contender *self, worker *child, request asked, void *reply, size_t size)
{
    pending waited = {self, {asked.doing, asked.at, asked.how}};
    *self->trace = (struct inv_trace){0};
    child->waiting = announce_wait;
    child->listener = &waited;
    inv_status status =
        worker_ask(child, &asked, sizeof asked, self->trial->time_limit, reply, size, &self->error);
    child->listener = NULL;
    if (status != INV_OK && !child->process) {
        char *place = blame_place(self, &waited.asked);
        inv_error_append(&self->error, ", %s", place);
        free(place);
    }
    /* A build that fails for its input was refused, with the reason. */
    if (status == INV_ERROR_PLUGIN || (status == INV_ERROR_INPUT && !asked.path))
        blame_plugin(self);
    return status;
}

static inv_status ask(contender *self, request asked, void *reply, size_t size)
{
    return ask_of(self, &self->worker, asked, reply, size);
}

/* In a fresh process, whose peak memory is the work's own. */
static inv_status ask_once(contender *self, request asked, void *reply, size_t size)
{
    worker once = {0};
    INV_TRY(worker_start(&once, serve, self, &self->error));
    inv_status status = ask_of(self, &once, asked, reply, size);
    worker_stop(&once);
    return status;
}

static inv_status open_index(contender *self)
{
    worker_stop(&self->worker);
    INV_TRY(worker_start(&self->worker, serve, self, &self->error));
    return ask(self, (request){serve_open, .doing = "checking the index"}, &self->facts,
               sizeof self->facts);
}

/* Other runs may share the cache and have its files open, which on NFS does not keep a replaced
 * file alive. So an index is built under a name of its own and then linked, and the first to arrive
 * stays. `damaged` is the inode of a file that was found unsound, and may go, or 0. */
static inv_status build_index(contender *self, ino_t damaged)
{
    char *own = path_unique(self->path);
    inv_status status =
        ask_once(self, (request){serve_build, .path = own, .doing = "building the index"}, NULL, 0);
    if (status == INV_OK && link(own, self->path) != 0) {
        ino_t there = path_inode(self->path);
        if ((there == 0 || there == damaged) && rename(own, self->path) != 0)
            status = INV_FAIL_ERRNO(&self->error, "%s: cannot write", self->path);
    }
    unlink(own);
    free(own);
    return status;
}

static inv_status start(contender *self)
{
    if (!self->trace)
        INV_TRY(witness_create(&self->trace, &self->error));
    ino_t cached = path_inode(self->path);
    if (!cached || open_index(self) != INV_OK) {
        INV_TRY(build_index(self, cached));
        INV_TRY(open_index(self));
    }
    for (const step *at = self->trial->steps;
         at && at < self->trial->steps + self->trial->step_count; at++)
        for (const variant *how = at->variants; how < at->variants + at->variant_count; how++)
            if (at->answers.size > 0 && step_takes(at, how, self->trial->config, self->method))
                INV_TRY(ask(self, (request){serve_verify, at, how, .doing = "verifying"}, NULL, 0));
    return INV_OK;
}

static bool carry_on(contender *self, inv_status status)
{
    if (status == INV_OK)
        return true;
    self->failed = true;
    worker_stop(&self->worker);
    message("invbench: method \"%s\" failed on \"%s\": %s", self->method->name,
            self->trial->collection->name, self->error.message);
    return false;
}

inv_status contender_start(contender *self, inv_error *error)
{
    inv_status status = start(self);
    if (status == INV_ERROR_SYSTEM && method_is_partitioned(self->method)) {
        *error = self->error;
        return status;
    }
    carry_on(self, status);
    return INV_OK;
}

void contender_stop(contender *self)
{
    worker_stop(&self->worker);
    witness_destroy(self->trace);
    free(self->path);
}

bool contender_sample(contender *self, const step *at, const variant *how, uint64_t passes,
                      sample *taken)
{
    request asked = {serve_sample, at, how, passes, .doing = "timing", .timed = true};
    return !self->failed &&
           carry_on(self, (at->kind->take ? ask_once : ask)(self, asked, taken, sizeof *taken));
}

bool contender_clock(contender *self, const step *at, const variant *how, uint64_t passes,
                     double *seconds)
{
    request asked = {serve_clock, at, how, passes, .doing = "timing", .timed = true};
    return !self->failed &&
           carry_on(self, ask(self, asked, seconds, at->queries->count * sizeof *seconds));
}

bool contender_call(contender *self, const step *at, const variant *how, contender_work *work,
                    contender_state *state)
{
    _Static_assert(sizeof(request) <= WORKER_MAX_REQUEST, "a request is too large for a worker");
    request asked = {serve_work,     at, how, .doing = "timing", .timed = true, .work = work,
                     .state = *state};
    return !self->failed && carry_on(self, ask(self, asked, state, sizeof *state));
}
