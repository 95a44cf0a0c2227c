/* The time of NextGEQ against the size of its jump, for VByte, the bit-vector and Elias-Fano, on a
 * dense and a sparse synthetic sequence (Figure 7).
 *
 * Each sequence has a million integers whose gaps are drawn uniformly around the paper's average.
 * A sample is a fixed number of calls of the public cursor, each to the posting `jump` places on;
 * all methods get the same targets. A target lies anywhere in the gap before its answer, as in an
 * AND: exact hits alone would spare the bit-vector its search for the next one. */
#include "base/random.h"
#include "harness/experiments/trial/trial.h"

#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { INTEGERS = 1000000, CALLS = 16384, JUMPS = 11, METHODS = 3 };

typedef struct sequence_kind {
    const char *name;
    uint32_t widest_gap;
    uint64_t seed;
} sequence_kind;

static const sequence_kind sequences[] = {{"synthetic-dense", 4, 1}, {"synthetic-sparse", 3699, 2}};
static const inv_method bitmap = {.name = "bitmap", .codecs = {"bitmap"}, .partitioner = "single"};
static const char *const method_names[METHODS] = {"vbyte", "bitmap", "ef"};

typedef struct call {
    uint32_t target, answer;
} call;

typedef struct curve {
    inv_index *index;
    inv_cursor *cursor;
    inv_status status;
    inv_error error;
    double *samples; /* the rounds of one jump size, then those of the next */
    bool disturbed;
} curve;

typedef struct bench {
    const inv_registry *registry;
    results *run;
    inv_isa isa;
    uint32_t rounds;
    const char *folder;
    uint32_t *docids;
    /* A target below the one before it starts the list again. A warm-up has targets of its own, so
     * that the CPU cannot learn the timed ones. */
    call *calls, *warm_up;
    curve curves[METHODS];
    curve *timed;
} bench;

static void generate(uint32_t *docids, const sequence_kind *kind)
{
    inv_random random = {kind->seed};
    for (uint32_t i = 0, next = 0; i < INTEGERS; i++) {
        docids[i] = next + inv_random_below(&random, kind->widest_gap);
        next = docids[i] + 1;
    }
}

static inv_status prepare(const bench *work, const char *name, curve *one)
{
    const inv_method *chosen = strcmp(name, bitmap.name) == 0 ? &bitmap : inv_preset_find(name);
    if (!chosen)
        return INV_FAIL(&one->error, "there is no method %s", name);
    inv_list list = {work->docids, NULL, INTEGERS};
    inv_source source;
    inv_source_from_lists(&source, &list, 1, work->docids[INTEGERS - 1] + 1);
    char *path = format_text("%s/next-geq-%ld.index", work->folder, (long)getpid());
    inv_status status =
        inv_index_build(work->registry, chosen, &source, path, work->isa, 1, &one->error);
    if (status == INV_OK)
        status = inv_index_open(work->registry, path, work->isa, INV_OPEN_TRUSTED, &one->index,
                                &one->error);
    unlink(path);
    free(path);
    return status == INV_OK ? inv_cursor_create(one->index, &one->cursor, &one->error) : status;
}

/* Each pass over the list starts at another offset, so that no pass repeats the one before. */
static void choose_targets(const bench *work, uint32_t jump, uint64_t seed, call *calls)
{
    inv_random random = {seed * INTEGERS + jump};
    for (uint32_t i = 0, pass = 0, position = jump; i < CALLS; i++, position += jump) {
        if (position >= INTEGERS)
            position = jump + ++pass * 37 % jump;
        uint32_t answer = work->docids[position];
        uint32_t gap = answer - work->docids[position - 1];
        calls[i] = (call){answer - inv_random_below(&random, gap), answer};
    }
}

/* Returns the number of wrong answers. */
static uint32_t seek_targets(inv_cursor *cursor, const call *calls)
{
    uint32_t wrong = 0;
    for (uint32_t i = 0, previous = INV_END; i < CALLS; previous = calls[i++].target) {
        if (calls[i].target < previous)
            inv_cursor_start(cursor, 0);
        wrong += inv_cursor_next_geq(cursor, calls[i].target) != calls[i].answer;
    }
    return wrong;
}

static void verify(bench *work, curve *one)
{
    for (uint32_t size = 0; size < JUMPS && one->status == INV_OK; size++) {
        choose_targets(work, 1U << size, 0, work->calls);
        if (seek_targets(one->cursor, work->calls) != 0)
            one->status = INV_FAIL(&one->error, "NextGEQ is wrong at jumps of %u", 1U << size);
    }
}

static inv_status warm_up(void *context, inv_error *error)
{
    (void)error;
    const bench *work = context;
    seek_targets(work->timed->cursor, work->warm_up);
    return INV_OK;
}

static inv_status seek_timed(void *context, inv_error *error)
{
    const bench *work = context;
    return seek_targets(work->timed->cursor, work->calls) ? INV_FAIL(error, "NextGEQ is wrong")
                                                          : INV_OK;
}

static bool take_sample(void *context, sample *taken)
{
    static const counter_plan no_counters;
    curve *one = ((bench *)context)->timed;
    one->status = sample_take(&(sample_work){warm_up, seek_timed, context, .parts = 1},
                              &(counter_sets){.plan = &no_counters}, taken, &one->error);
    return one->status == INV_OK;
}

static void time_round(bench *work, uint32_t size, uint32_t round)
{
    for (uint32_t turn = 0; turn < METHODS; turn++) {
        curve *one = work->timed = &work->curves[(turn + round) % METHODS];
        sample kept;
        if (one->status == INV_OK && sample_take_calmly(take_sample, work, &kept, &one->disturbed))
            one->samples[(size_t)size * work->rounds + round] = kept.seconds * 1e9 / CALLS;
    }
}

static void add_record(const bench *work, const char *sequence, size_t which)
{
    const curve *one = &work->curves[which];
    results *run = work->run;
    results_record *record =
        results_add_record(run, (results_key){"next-geq", sequence, .method = method_names[which]},
                           one->status == INV_OK ? NULL : &one->error);
    if (one->status != INV_OK)
        return;
    record->passes = 1;
    record->disturbed = one->disturbed;
    results_put(run, record, "integers", INTEGERS);
    results_put(run, record, "average_gap", (work->docids[INTEGERS - 1] + 1.0) / INTEGERS);
    for (uint32_t size = 0; size < JUMPS; size++) {
        char name[32];
        snprintf(name, sizeof name, "ns_jump_%u", 1U << size);
        *APPEND(&run->memory, record->jumps.at, record->jumps.count) = 1U << size;
        results_put_rounds(run, record, name,
                           (numbers){one->samples + (size_t)size * work->rounds, work->rounds});
    }
}

static void measure_sequence(bench *work, const sequence_kind *kind)
{
    generate(work->docids, kind);
    for (size_t i = 0; i < METHODS; i++) {
        curve *one = &work->curves[i];
        *one = (curve){.samples = allocate((size_t)JUMPS * work->rounds, sizeof(double))};
        one->status = prepare(work, method_names[i], one);
        verify(work, one);
    }
    for (uint32_t round = 0; round < work->rounds; round++) {
        for (uint32_t size = 0; size < JUMPS; size++) {
            choose_targets(work, 1U << size, 2 * (uint64_t)round + 1, work->warm_up);
            choose_targets(work, 1U << size, 2 * (uint64_t)round + 2, work->calls);
            time_round(work, size, round);
        }
    }
    for (size_t i = 0; i < METHODS; i++) {
        add_record(work, kind->name, i);
        inv_cursor_destroy(work->curves[i].cursor);
        inv_index_close(work->curves[i].index);
        free(work->curves[i].samples);
    }
}

static inv_status measure(const trial *shared, const step *at, inv_error *error)
{
    (void)at, (void)error;
    const config *from = shared->config;
    bench work = {from->registry,
                  shared->run,
                  from->measure.isa,
                  from->measure.rounds,
                  shared->scratch,
                  .docids = allocate(INTEGERS, sizeof(uint32_t)),
                  .calls = allocate(CALLS, sizeof(call)),
                  .warm_up = allocate(CALLS, sizeof(call))};
    for (size_t i = 0; i < INV_COUNT(sequences); i++)
        measure_sequence(&work, &sequences[i]);
    free(work.docids);
    free(work.calls);
    free(work.warm_up);
    return INV_OK;
}

static const metric_spec metrics[] = {{"integers", "docIDs", .kind = METRIC_ANSWER}, {0}};

const experiment experiment_next_geq = {
    .name = "next-geq",
    .help = "The time of NextGEQ on two synthetic sequences, for Figure 7",
    .metrics = metrics,
    .cost = 2,
    .disk_bytes = 250e6,
    .survey = measure,
};
