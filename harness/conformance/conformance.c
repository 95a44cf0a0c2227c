/* Feeds a plugin the inputs until one fails, and then makes that one as small as it can. */
#include "harness/conformance/conformance.h"

#include "harness/conformance/block.h"
#include "harness/conformance/failure.h"
#include "harness/conformance/index.h"
#include "harness/conformance/threads.h"
#include "harness/engines/witness.h"
#include "harness/measure/worker.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "index/method/registry.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SHRINKING_SECONDS = 15 };

/* Lies in memory that the worker shares. */
typedef struct exchange {
    probe input;
    probe_stage stage;
    inv_trace trace;
} exchange;

typedef struct suite {
    inv_registry *registry;
    experiment_list known;
    const inv_plugin *plugin;
    double time_limit;
    char *folder;
    exchange *shared;
    worker worker;
    probe_buffers buffers; /* in the worker only */

    double deadline; /* of shrinking */
    probe smallest;  /* before it is fitted */
    failure found;
} suite;

static inv_status serve(void *context, const void *request, inv_buffer *reply, inv_error *error)
{
    (void)request, (void)reply;
    suite *self = context;
    const probe *input = &self->shared->input;
    probe_stage *stage = &self->shared->stage;
    inv_registry_set_trace(self->registry,
                           input->kind == PROBE_INDEX ? &self->shared->trace : NULL);
    if (input->kind == PROBE_INDEX)
        return probe_index(self->registry, self->known, self->plugin, input, self->folder, stage,
                           error);
    if (self->plugin->kind == INV_PLUGIN_PARTITIONER)
        return threads_check_partitioner(self->registry, self->plugin, input, stage, error);
    return probe_block((const inv_codec *)self->plugin, input, &self->buffers, stage, error);
}

/* Makes it the input to try next. False if the plugin need not take it. */
static bool fit(suite *self, const probe *input)
{
    self->shared->input = *input;
    return probe_fit(&self->shared->input, self->plugin);
}

static void name_hook(const suite *self, failure *found)
{
    /* During queries, the term is that of the last list decoded before them. */
    self->shared->trace.term = self->shared->trace.query ? 0 : self->shared->trace.term;
    char *account = witness_account(&self->shared->trace, self->registry, NULL);
    if (account)
        inv_error_append(&found->cause, ", in %s", account);
    free(account);
}

/* Fills `found` if it does not. */
static bool passes(suite *self, failure *found)
{
    self->shared->trace = (struct inv_trace){0};
    inv_status status =
        self->worker.process ? INV_OK : worker_start(&self->worker, serve, self, &found->cause);
    if (status == INV_OK)
        status = worker_ask(&self->worker, NULL, 0, self->time_limit, NULL, 0, &found->cause);
    if (status == INV_OK)
        return true;
    if (!self->worker.process)
        name_hook(self, found);
    worker_stop(&self->worker);
    found->input = self->shared->input;
    found->stage = self->shared->stage;
    return false;
}

/* An input that fails at the same stage becomes the smallest so far. */
static bool still_fails(suite *self, const probe *smaller)
{
    failure found;
    if (seconds_now() >= self->deadline || !fit(self, smaller) || passes(self, &found) ||
        strncmp(found.stage.doing, self->found.stage.doing, sizeof found.stage.doing) != 0)
        return false;
    self->smallest = *smaller;
    self->found = found;
    return true;
}

static bool drop_lists(suite *self)
{
    unsigned before = self->smallest.lists;
    for (unsigned list = PROBE_LISTS; self->smallest.kind == PROBE_INDEX && list-- > 0;) {
        probe smaller = self->smallest;
        smaller.lists &= ~(1U << list);
        if (smaller.lists != self->smallest.lists)
            still_fails(self, &smaller);
    }
    return self->smallest.lists != before;
}

static bool drop_gaps(suite *self)
{
    uint32_t before = self->smallest.count;
    for (uint32_t length = (before + 1) / 2; length > 0; length /= 2) {
        for (uint32_t at = 0;
             at + length <= self->smallest.count && length < self->smallest.count;) {
            probe smaller = self->smallest;
            smaller.count -= length;
            memmove(smaller.gaps + at, smaller.gaps + at + length,
                    (smaller.count - at) * sizeof(uint32_t));
            at += still_fails(self, &smaller) ? 0 : length;
        }
    }
    return self->smallest.count < before;
}

/* Lowers the base, for `number` equal to the count, or else that gap, by ever smaller steps. */
static bool lower_value(suite *self, uint32_t number)
{
    bool is_base = number == self->smallest.count;
    probe smaller = self->smallest;
    uint32_t *value = is_base ? &smaller.base : &smaller.gaps[number];
    uint32_t before = *value;
    for (uint32_t step = before - !is_base; step > 0; step /= 2) {
        while (*value - !is_base >= step && (*value -= step, still_fails(self, &smaller)))
            continue;
        smaller = self->smallest;
    }
    return *value < before;
}

static void shrink(suite *self)
{
    self->deadline = seconds_now() + SHRINKING_SECONDS;
    for (bool smaller = true; smaller;) {
        smaller = drop_lists(self);
        smaller |= drop_gaps(self);
        for (uint32_t number = self->smallest.count + 1; number-- > 0;)
            smaller |= lower_value(self, number);
    }
}

static bool passes_all(suite *self)
{
    printf("%s %s: ", inv_plugin_kind_name(self->plugin->kind), self->plugin->name);
    size_t tried = 0;
    probe input;
    /* Blocks come first: their checks say best what is wrong. */
    for (probe_kind kind = PROBE_BLOCK; kind <= PROBE_INDEX; kind++) {
        for (size_t number = 0; probe_make(kind, number, &input); number++) {
            if (!fit(self, &input))
                continue;
            tried++;
            if (passes(self, &self->found))
                continue;
            self->smallest = input;
            if (!self->found.stage.overlapping)
                shrink(self);
            failure_print(&self->found, self->plugin);
            return false;
        }
    }
    printf("ok, %zu inputs\n", tried);
    return true;
}

inv_status conformance_check(inv_registry *registry, experiment_list known,
                             const inv_plugin *plugin, double time_limit, bool *passed,
                             inv_error *error)
{
    suite self = {.registry = registry, .known = known, .plugin = plugin, .time_limit = time_limit};
    self.shared =
        mmap(NULL, sizeof(exchange), PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0);
    if (self.shared == MAP_FAILED)
        return INV_FAIL_MEMORY(error);
    const char *temporary = getenv("TMPDIR");
    /* The many small indexes are each synced, which is quick only in memory. */
    if (!temporary || !*temporary)
        temporary = access("/dev/shm", W_OK) == 0 ? "/dev/shm" : "/tmp";
    self.folder = format_text("%s/invbench-XXXXXX", temporary);
    inv_status status = mkdtemp(self.folder)
                            ? INV_OK
                            : INV_FAIL_ERRNO(error, "%s: cannot create the folder", self.folder);
    if (status == INV_OK) {
        *passed = passes_all(&self);
        worker_stop(&self.worker);
        path_remove_tree(self.folder);
    }
    free(self.folder);
    munmap(self.shared, sizeof(exchange));
    return status;
}
