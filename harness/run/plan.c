/* The weights here only share out the progress bar: the time left comes from the time spent. */
#include "harness/run/plan.h"

#include "harness/support/memory.h"

#include <math.h>
#include <stdio.h>
#include <stdlib.h>

/* What next-geq writes. */
static const double next_geq_bytes = 250e6;

static void add_step(plan *self, step added)
{
    self->steps = reallocate(self->steps, self->count + 1, sizeof added);
    self->steps[self->count++] = added;
}

void plan_create(plan *self, const config *from, uint32_t shard, uint32_t shards)
{
    *self = (plan){.config = from};
    for (size_t number = 0; number < from->collection_count; number++) {
        collection *input = &from->collections[number];
        for (experiment kind = 0; kind < EXPERIMENT_NEXT_GEQ; kind++) {
            if (config_runs(from, kind) && !(EXPERIMENTS_WITH_LOG >> kind & 1))
                add_step(self, (step){kind, input, NULL});
            for (size_t i = 0; i < input->log_count; i++)
                if (config_runs(from, kind) && input->logs[i].experiments >> kind & 1)
                    add_step(self, (step){kind, input, &input->logs[i]});
        }
    }
    if (config_runs(from, EXPERIMENT_NEXT_GEQ))
        add_step(self, (step){EXPERIMENT_NEXT_GEQ, NULL, NULL});
    /* Neighbouring steps share a shard, and with it their indexes. */
    self->wanted = allocate(self->count, sizeof *self->wanted);
    for (size_t i = 0; i < self->count; i++)
        self->wanted[i] = i * shards / self->count + 1 == shard;
}

void plan_free(plan *self)
{
    free(self->steps);
    free(self->wanted);
}

bool plan_needs_indexes(const plan *self, const collection *input)
{
    for (size_t i = 0; input && i < self->count; i++)
        if (self->wanted[i] && self->steps[i].collection == input &&
            self->steps[i].experiment != EXPERIMENT_DENSITY)
            return true;
    return false;
}

static uint32_t rounds_of(const plan *self, const step *at)
{
    const measure_config *measure = &self->config->measure;
    if (at->experiment == EXPERIMENT_BUILD)
        return measure->build_rounds;
    return at->experiment >= EXPERIMENT_DECODE && at->experiment <= EXPERIMENT_OR ? measure->rounds
                                                                                  : 0;
}

/* How often a step announces itself. */
static double pieces_of(const plan *self, const step *at)
{
    const config *run = self->config;
    double samples = 0;
    for (size_t i = 0; i < run->method_count; i++)
        samples += at->log ? __builtin_popcount(config_modes_of(run, run->methods[i])) : 1;
    return rounds_of(self, at) ? samples * rounds_of(self, at) : at->experiment != EXPERIMENT_SPACE;
}

/* Of one piece. */
static double weight_of(const plan *self, const step *at)
{
    if (!at->collection)
        return 0.3 * self->config->measure.rounds;
    double postings = (double)at->collection->postings;
    double queries = at->log ? (double)at->log->log.count * at->collection->source->documents : 0;
    double pass = at->experiment == EXPERIMENT_DECODE ? 2e-9 * postings
                  : at->experiment == EXPERIMENT_OR   ? 1e-9 * queries
                  : at->log                           ? 1e-10 * queries
                                                      : 15e-9 * postings;
    return pass + fmax(pass, self->config->measure.sample_seconds);
}

void plan_begin(plan *self)
{
    const config *run = self->config;
    for (size_t i = 0; i < self->count; i++)
        if (self->wanted[i])
            self->work += pieces_of(self, &self->steps[i]) * weight_of(self, &self->steps[i]);
    for (size_t i = 0; i < run->collection_count; i++) {
        step first_build = {EXPERIMENT_SPACE, &run->collections[i], NULL};
        if (plan_needs_indexes(self, first_build.collection))
            self->work += (double)run->method_count * weight_of(self, &first_build);
    }
    progress_begin(&self->bar);
}

void plan_announce(void *listener, const step *at, const method *who, uint32_t round)
{
    plan *self = listener;
    double share = self->work_done / self->work;
    self->work_done += weight_of(self, at);
    const char *place = at->collection ? at->collection->name : "synthetic";
    const char *name = experiment_names[at->experiment];
    if (!who)
        progress_show(&self->bar, share, "%s: %s", place, name);
    else if (at->experiment == EXPERIMENT_SPACE)
        progress_show(&self->bar, share, "%s: building and verifying %s", place, who->name);
    else
        progress_show(&self->bar, share, "%s: %s%s%s, round %u of %u: %s", place, name,
                      at->log ? " " : "", at->log ? at->log->name : "", round + 1,
                      rounds_of(self, at), who->name);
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
    return bytes +
           (input->generator && !input->streamed ? 8 * (double)input->generated.postings : 0);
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
        if (!self->wanted[i])
            continue;
        wanted++;
        bytes += at->collection ? 0 : next_geq_bytes;
        printf("step %zu: %s", i + 1, experiment_names[at->experiment]);
        if (at->collection)
            printf(" on %s (%llu postings)", at->collection->name,
                   (unsigned long long)at->collection->postings);
        if (at->log)
            printf(", log %s (%zu queries)", at->log->name, at->log->log.count);
        if (rounds_of(self, at))
            printf(", %.0f samples in %u rounds", pieces_of(self, at), rounds_of(self, at));
        putchar('\n');
    }
    for (size_t i = 0; i < run->collection_count; i++)
        bytes += disk_bytes(self, &run->collections[i]);
    printf("%zu of %zu steps to do; they need up to about %.0f MB of disk\n", wanted, self->count,
           ceil(bytes / 1e6));
}
