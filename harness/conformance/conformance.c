/* Feeds a plugin the inputs until one fails, and then makes that one as small as it can. */
#include "harness/conformance/conformance.h"

#include "harness/conformance/block.h"
#include "harness/conformance/index.h"
#include "harness/measure/worker.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/mman.h>
#include <unistd.h>

enum { SHRINKING_SECONDS = 15, GAPS_A_LINE = 16 };

/* Lies in memory that the worker shares. */
typedef struct exchange {
    probe input;
    probe_stage stage;
} exchange;

typedef struct suite {
    const inv_registry *registry;
    experiment_list known;
    const inv_plugin *plugin;
    double time_limit;
    char *folder;
    exchange *shared;
    worker worker;
    probe_buffers buffers; /* in the worker only */

    double deadline; /* of shrinking */
    probe smallest;
    probe_stage stage;
    inv_error cause;
} suite;

static inv_status serve(void *context, const void *request, inv_buffer *reply, inv_error *error)
{
    (void)request, (void)reply;
    suite *self = context;
    const probe *input = &self->shared->input;
    probe_stage *stage = &self->shared->stage;
    return input->in_index
               ? probe_index(self->registry, self->known, self->plugin, input, self->folder, stage,
                             error)
               : probe_block((const inv_codec *)self->plugin, input, &self->buffers, stage, error);
}

/* A failing input becomes the smallest so far. */
static bool fails(suite *self, const probe *input)
{
    self->shared->input = *input;
    inv_error error;
    inv_status status =
        self->worker.process ? INV_OK : worker_start(&self->worker, serve, self, &error);
    if (status == INV_OK)
        status = worker_ask(&self->worker, NULL, 0, self->time_limit, NULL, 0, &error);
    if (status == INV_OK)
        return false;
    worker_stop(&self->worker);
    self->smallest = *input;
    self->stage = self->shared->stage;
    self->cause = error;
    return true;
}

static bool still_fails(suite *self, const probe *smaller)
{
    return seconds_now() < self->deadline && fails(self, smaller);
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
        smaller = drop_gaps(self);
        for (uint32_t number = self->smallest.count + 1; number-- > 0;)
            smaller |= lower_value(self, number);
    }
}

static void print_failure(const suite *self)
{
    const probe *input = &self->smallest;
    const char *level = inv_isa_name(self->stage.isa);
    printf("FAILED\n  in %.90s, at level %s:\n  %s\n", self->stage.doing, level ? level : "?",
           self->cause.message);
    printf("  smallest failing input: %u %s", input->count,
           input->stream == INV_STREAM_DOCS ? "docID gap" : "frequency value");
    printf("%s, base %u", input->count == 1 ? "" : "s", input->base);
    for (uint32_t i = 0; i < input->count; i++)
        printf("%s%u", i % GAPS_A_LINE ? " " : "\n    ", input->gaps[i]);
    putchar('\n');
}

static bool passes_all(suite *self)
{
    printf("%s %s: ", inv_plugin_kind_name(self->plugin->kind), self->plugin->name);
    size_t tried = 0;
    probe input;
    /* Blocks come first: their checks say best what is wrong. */
    for (int in_index = self->plugin->kind != INV_PLUGIN_CODEC; in_index <= 1; in_index++) {
        for (size_t number = 0; probe_make(number, &input); number++) {
            if (in_index && !input.in_index)
                continue;
            input.in_index = in_index;
            tried++;
            if (fails(self, &input)) {
                shrink(self);
                print_failure(self);
                return false;
            }
        }
    }
    printf("ok, %zu inputs\n", tried);
    return true;
}

inv_status conformance_check(const inv_registry *registry, experiment_list known,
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
