/* The requests that a contender's worker serves, and the parent's side of them. */
#include "harness/experiments/contender.h"

#include "harness/engines/engines.h"
#include "harness/experiments/cold_pass.h"
#include "harness/measure/machine.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "index/read/index.h"

#include <stdio.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <unistd.h>

typedef enum request_kind { REQUEST_OPEN, REQUEST_VERIFY, REQUEST_SAMPLE } request_kind;

/* Pointers serve, since a worker has a copy of all that existed when it started. */
typedef struct request {
    request_kind kind;
    step step;
    inv_mode mode;
    uint64_t passes;
} request;

typedef struct opening {
    inv_index_size size;
    uint64_t tail_postings;
} opening;

typedef struct timed_work {
    contender *self;
    request asked;
    char *path; /* for a build */
} timed_work;

index_pass contender_pass(const contender *self, const step *at, inv_mode mode)
{
    const query_log *chosen = at->collection->decode_min_length ? &at->collection->decoded : NULL;
    return (index_pass){.opened = &self->opened,
                        .decodes = !at->log,
                        .log = at->log ? &at->log->log : chosen,
                        .op = step_op(at),
                        .mode = mode,
                        .terms = at->collection->source->terms,
                        .expected = at->log ? trial_total(self->trial, at).count
                                            : at->collection->decoded_postings};
}

static inv_status prepare_build(void *context, inv_error *error)
{
    (void)error;
    const timed_work *work = context;
    unlink(work->path);
    if (work->asked.step.collection->reader)
        ds2i_evict(work->asked.step.collection->reader);
    machine_reset_peak_memory();
    return INV_OK;
}

static inv_status build_pass(void *context, inv_error *error)
{
    const timed_work *work = context;
    return method_build(work->self->method, work->asked.step.collection->source, work->path, error);
}

static inv_status take_sample(timed_work *work, inv_buffer *reply, inv_error *error)
{
    const trial *shared = work->self->trial;
    const step *at = &work->asked.step;
    index_pass pass = contender_pass(work->self, at, work->asked.mode);
    sample_work timed = {.pass = index_pass_run,
                         .context = &pass,
                         .warm_up = true,
                         .passes = work->asked.passes,
                         .least_seconds = shared->config->measure.sample_seconds};
    if (at->experiment == EXPERIMENT_BUILD)
        timed = (sample_work){
            .prepare = prepare_build, .pass = build_pass, .context = work, .waits_for_disk = true};
    if (!work->self->counters.plan)
        counters_open(&work->self->counters, shared->counters);
    sample taken = {0};
    const counter_sets *counters = &work->self->counters;
    INV_TRY(shared->evictor && timed.warm_up
                ? cold_pass_sample(&pass, shared->evictor, counters, &taken, error)
                : sample_take(&timed, counters, &taken, error));
    return inv_buffer_append(reply, &taken, sizeof taken, error);
}

static inv_status open_and_verify(contender *self, inv_buffer *reply, inv_error *error)
{
    const collection *input = self->trial->collection;
    self->opened.engine = self->method->engine;
    INV_TRY(method_open(self->method, self->path, &self->opened.index, error));
    INV_TRY(opened_index_reserve(&self->opened, input->source->documents, input->postings, error));
    INV_TRY(verify_lists(&self->opened, input->source, error));
    inv_index_size size = {.model_bits = {INV_NO_MODEL_BITS, INV_NO_MODEL_BITS}};
    self->opened.engine->size(self->opened.index, &size);
    struct stat file = {0};
    uint64_t bytes = size.bytes[INV_STREAM_DOCS] + size.bytes[INV_STREAM_FREQS];
    if (stat(self->path, &file) != 0 || bytes != (uint64_t)file.st_size)
        return INV_FAIL_PLUGIN(error, "its engine reports %llu bytes for a file of %lld",
                               (unsigned long long)bytes, (long long)file.st_size);
    opening found = {size, 0};
    if (method_is_partitioned(self->method))
        found.tail_postings = inv_index_tail_postings(engine_partitioned_index(self->opened.index));
    return inv_buffer_append(reply, &found, sizeof found, error);
}

static inv_status serve(void *context, const void *bytes, inv_buffer *reply, inv_error *error)
{
    contender *self = context;
    const request *asked = bytes;
    if (asked->kind == REQUEST_OPEN)
        return open_and_verify(self, reply, error);
    if (asked->kind == REQUEST_SAMPLE)
        return take_sample(&(timed_work){.self = self, .asked = *asked}, reply, error);
    inv_status status =
        verify_answers(&self->opened, &asked->step.log->log, step_op(&asked->step), asked->mode,
                       trial_answers(self->trial, &asked->step)->data, error);
    if (status != INV_OK)
        inv_error_prefix(error, "log \"%s\"", asked->step.log->name);
    return status;
}

static inv_status serve_build(void *context, const void *bytes, inv_buffer *reply, inv_error *error)
{
    (void)bytes, (void)reply;
    const timed_work *work = context;
    return method_build(work->self->method, work->self->trial->collection->source, work->path,
                        error);
}

static inv_status serve_timed_build(void *context, const void *bytes, inv_buffer *reply,
                                    inv_error *error)
{
    (void)bytes;
    return take_sample(context, reply, error);
}

static inv_status ask(contender *self, request asked, void *reply, size_t size)
{
    return worker_ask(&self->worker, &asked, sizeof asked, self->trial->time_limit, reply, size,
                      &self->error);
}

static inv_status open_index(contender *self)
{
    worker_stop(&self->worker);
    INV_TRY(worker_start(&self->worker, serve, self, &self->error));
    opening found = {0};
    INV_TRY(ask(self, (request){.kind = REQUEST_OPEN}, &found, sizeof found));
    self->size = found.size;
    self->tail_postings = found.tail_postings;
    return INV_OK;
}

/* Other runs may share the cache and have its files open, which on NFS does not keep a replaced
 * file alive. So an index is built under a name of its own and then linked, and the first to arrive
 * stays. `damaged` is the inode of a file that was found unsound, and may go, or 0. */
static inv_status build_index(contender *self, ino_t damaged)
{
    timed_work work = {self, .path = path_unique(self->path)};
    inv_status status =
        worker_once(serve_build, &work, self->trial->time_limit, NULL, &self->error);
    if (status == INV_OK && link(work.path, self->path) != 0) {
        ino_t there = path_inode(self->path);
        if ((there == 0 || there == damaged) && rename(work.path, self->path) != 0)
            status = INV_FAIL_ERRNO(&self->error, "%s: cannot write", self->path);
    }
    unlink(work.path);
    free(work.path);
    return status;
}

static inv_status verify_step(contender *self, step at)
{
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++)
        if (config_modes_of(self->trial->config, self->method) >> mode & 1 &&
            trial_answers(self->trial, &at)->size > 0)
            INV_TRY(ask(self, (request){REQUEST_VERIFY, at, mode, 0}, NULL, 0));
    return INV_OK;
}

static inv_status start(contender *self)
{
    collection *input = self->trial->collection;
    ino_t cached = path_inode(self->path);
    if (!cached || open_index(self) != INV_OK) {
        INV_TRY(build_index(self, cached));
        INV_TRY(open_index(self));
    }
    for (const collection_log *log = input->logs; log < input->logs + input->log_count; log++) {
        INV_TRY(verify_step(self, (step){EXPERIMENT_AND, input, log}));
        INV_TRY(verify_step(self, (step){EXPERIMENT_OR, input, log}));
    }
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
    free(self->path);
}

/* A build gets a fresh process, whose peak memory is the build's own. */
static inv_status sample_build(contender *self, request asked, sample *taken)
{
    timed_work work = {self, asked, path_join(self->trial->scratch, "timed.index")};
    worker builder = {0};
    inv_status status = worker_start(&builder, serve_timed_build, &work, &self->error);
    if (status == INV_OK)
        status = worker_ask(&builder, NULL, 0, self->trial->time_limit, taken, sizeof *taken,
                            &self->error);
    worker_stop(&builder);
    unlink(work.path);
    free(work.path);
    return status;
}

bool contender_sample(contender *self, const step *at, inv_mode mode, uint64_t passes,
                      sample *taken)
{
    request asked = {REQUEST_SAMPLE, *at, mode, passes};
    return !self->failed && carry_on(self, at->experiment == EXPERIMENT_BUILD
                                               ? sample_build(self, asked, taken)
                                               : ask(self, asked, taken, sizeof *taken));
}
