/* The weights here only share out the progress bar: the time left comes from the time spent. */
#include "harness/run/plan.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

static step make_step(const config *from, const experiment *kind, collection *input,
                      const collection_log *log)
{
    bool ranks = experiment_needs(kind, NEEDS_SCORES);
    step made = {kind,
                 input,
                 log,
                 log ? &log->forms[ranks ? LOG_RANKED : LOG_MATCHED].log : NULL,
                 kind->variants ? mode_variants : &mode_variants[INV_MODE_BLOCK],
                 .variant_count = kind->variants ? INV_COUNT(mode_variants) : 1};
    if (ranks) {
        made.variants = from->ranking.variants;
        made.variant_count = from->ranking.variant_count;
    }
    return made;
}

static void add_steps(plan *self, collection *input)
{
    const config *from = self->config;
    for (size_t number = 0; from->known[number]; number++) {
        const experiment *kind = from->known[number];
        bool has_log = experiment_needs(kind, NEEDS_LOG);
        if (!(from->experiments >> number & 1) ||
            !input != !experiment_needs(kind, NEEDS_COLLECTION))
            continue;
        if (input && experiment_needs(kind, NEEDS_FREQS) && !input->source->has_freqs)
            continue;
        if (input && experiment_needs(kind, NEEDS_SCORES) && input->unrankable)
            continue;
        for (size_t i = 0; i < (input && has_log ? input->log_count : 1); i++) {
            const collection_log *log = input && has_log ? &input->logs[i] : NULL;
            if (log && !(log->experiments >> number & 1))
                continue;
            self->steps = reallocate(self->steps, self->count + 1, sizeof(step));
            self->steps[self->count++] = make_step(from, kind, input, log);
        }
    }
}

void plan_create(plan *self, const config *from, uint32_t shard, uint32_t shards)
{
    *self = (plan){.config = from};
    for (size_t number = 0; number < from->collection_count; number++)
        add_steps(self, &from->collections[number]);
    add_steps(self, NULL);
    /* Neighbouring steps share a shard, and with it their indexes. */
    for (size_t i = 0; i < self->count; i++)
        self->steps[i].wanted = i * shards / self->count + 1 == shard;
}

void plan_free(plan *self)
{
    for (size_t i = 0; i < self->count; i++)
        inv_buffer_free(&self->steps[i].answers);
    free(self->steps);
}

bool plan_needs_indexes(const plan *self, const collection *input)
{
    for (const step *at = self->steps; at && at < self->steps + self->count; at++)
        if (at->wanted && at->collection == input && experiment_needs(at->kind, NEEDS_INDEXES))
            return true;
    return false;
}

/* How often a step announces itself. */
static double pieces_of(const plan *self, const step *at)
{
    const config *run = self->config;
    double samples = 0;
    for (size_t i = 0; i < run->method_count; i++)
        for (size_t way = 0; way < at->variant_count; way++)
            samples += step_takes(at, &at->variants[way], run, run->methods[i]);
    return at->kind->survey ? 1 : samples * step_rounds(at, run);
}

/* Of one piece. */
static double weight_of(const plan *self, const step *at)
{
    double size = at->log          ? (double)at->queries->count * at->collection->source->documents
                  : at->collection ? (double)at->collection->postings
                                   : 1;
    return at->kind->cost * size +
           fmax(at->kind->cost * size, self->config->measure.sample_seconds);
}

static double weight_of_index(const collection *input)
{
    return 60e-9 * (double)input->postings;
}

void plan_begin(plan *self)
{
    const config *run = self->config;
    for (size_t i = 0; i < self->count; i++)
        if (self->steps[i].wanted)
            self->work += pieces_of(self, &self->steps[i]) * weight_of(self, &self->steps[i]);
    for (size_t i = 0; i < run->collection_count; i++)
        if (plan_needs_indexes(self, &run->collections[i]))
            self->work += (double)run->method_count * weight_of_index(&run->collections[i]);
    progress_begin(&self->bar);
}

void plan_announce(void *listener, const step *at, const method *who, uint32_t round)
{
    plan *self = listener;
    double share = self->share = self->work_done / self->work;
    self->work_done += at ? weight_of(self, at) : weight_of_index(self->indexing);
    if (!at) {
        progress_show(&self->bar, share, "%s: building and verifying %s", self->indexing->name,
                      who->name);
        return;
    }
    const char *place = at->collection ? at->collection->name : "synthetic";
    const char *name = at->kind->name;
    if (!who)
        progress_show(&self->bar, share, "%s: %s", place, name);
    else
        progress_show(&self->bar, share, "%s: %s%s%s, round %u of %u: %s", place, name,
                      at->log ? " " : "", at->log ? at->log->name : "", round + 1,
                      step_rounds(at, self->config), who->name);
}

void plan_announce_wait(void *listener, const char *what, double seconds, double limit)
{
    plan *self = listener;
    progress_show_wait(&self->bar, self->share, seconds, limit, what);
}

/* A generous size: twelve bits a value for a compressed index, and room for short lists. */
static double index_bytes(const collection *input, const method *who)
{
    double values = (double)input->postings * (1 + input->source->has_freqs);
    return values * (method_is_partitioned(who) ? 1.5 : 4) + 8.0 * input->source->terms;
}

static double disk_bytes(const plan *self, const collection *input)
{
    if (!plan_needs_indexes(self, input))
        return 0;
    double bytes = 0;
    double largest = 0;
    for (size_t i = 0; i < self->config->method_count; i++) {
        bytes += index_bytes(input, self->config->methods[i]);
        largest = fmax(largest, index_bytes(input, self->config->methods[i]));
    }
    /* A timed build, or plain's docIDs for a log, exists beside the others. */
    bytes += fmax(largest, input->log_count ? 4 * (double)input->postings : 0);
    return bytes + (input->order                           ? 8 * (double)input->postings
                    : input->generator && !input->streamed ? 8 * (double)input->generated.postings
                                                           : 0);
}

void plan_print(const plan *self)
{
    const config *run = self->config;
    fputs("methods:", stdout);
    for (size_t i = 0; i < run->method_count; i++)
        printf(" %s", run->methods[i]->name);
    putchar('\n');
    double bytes = 0;
    size_t wanted = 0;
    for (size_t i = 0; i < self->count; i++) {
        const step *at = &self->steps[i];
        if (!self->steps[i].wanted)
            continue;
        wanted++;
        bytes += at->kind->disk_bytes;
        printf("step %zu: %s", i + 1, at->kind->name);
        if (at->collection)
            printf(" on %s (%llu postings)", at->collection->name,
                   (unsigned long long)at->collection->postings);
        if (at->log)
            printf(", log %s (%zu queries)", at->log->name, at->queries->count);
        if (step_rounds(at, self->config))
            printf(", %.0f samples in %u rounds", pieces_of(self, at),
                   step_rounds(at, self->config));
        putchar('\n');
    }
    for (size_t i = 0; i < run->collection_count; i++)
        bytes += disk_bytes(self, &run->collections[i]);
    printf("%zu of %zu steps to do; they need up to about %.0f MB of disk\n", wanted, self->count,
           ceil(bytes / 1e6));
}
