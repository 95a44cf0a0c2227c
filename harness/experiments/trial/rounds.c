/* In each round every entrant is measured once, in an order that is shuffled anew, so that drift
 * and neighbours favour nobody. The calibration workload runs between any two samples. */
#include "harness/experiments/trial/rounds.h"

#include "harness/experiments/trial/contender.h"
#include "harness/measure/calibration.h"
#include "harness/support/message.h"
#include "harness/support/statistics.h"

#include <math.h>

/* Every third round, up to three, also clocks each query. */
enum { CLOCK_EVERY = 3, MOST_CLOCKED = 3 };

/* The calibration takes this share of sample_seconds, up to a limit. */
static const double calibration_share = 0.25;
static const double calibration_most_seconds = 0.1;

typedef struct turn {
    const step *at;
    entrant *next;
    calibration *yardstick;
    double yardstick_seconds;
    double speed; /* the calibration's latest time */
} turn;

/* Every round repeats the pass as often as the first did. */
static bool take_turn(void *context, sample *taken)
{
    turn *self = context;
    const entrant *next = self->next;
    if (!contender_sample(next->who, self->at, next->how, next->samples->passes, taken))
        return false;
    double after = calibration_time(self->yardstick, self->yardstick_seconds);
    taken->calibration = ceil((self->speed + after) / 2);
    self->speed = after;
    return true;
}

static void clock_queries(turn *self)
{
    entrant *next = self->next;
    double *seconds = next->query_seconds + next->clocked++ * self->at->queries->count;
    if (contender_clock(next->who, self->at, next->how, next->samples->passes, seconds))
        self->speed = calibration_time(self->yardstick, self->yardstick_seconds);
}

static void list_entrants(const trial *shared, const step *at, rounds *taken)
{
    arena *memory = &taken->memory;
    size_t clocks = at->log ? MOST_CLOCKED * at->queries->count : 0;
    for (const variant *how = at->variants; how < at->variants + at->variant_count; how++)
        for (size_t i = 0; i < shared->config->method_count; i++)
            if (step_takes(at, how, shared->config, shared->contenders[i].method))
                *APPEND(memory, taken->entrants, taken->entrant_count) = (entrant){
                    &shared->contenders[i], how,
                    arena_keep(memory, allocate(taken->count, sizeof(sample))),
                    .query_seconds = arena_keep(memory, allocate(clocks, sizeof(double)))};
}

void rounds_take(const trial *shared, const step *at, rounds *taken)
{
    *taken = (rounds){.count = step_rounds(at, shared->config)};
    list_entrants(shared, at, taken);
    if (taken->count == 0)
        return;
    turn work = {at, .yardstick = arena_keep(&taken->memory, calibration_create()),
                 .yardstick_seconds =
                     fmin(calibration_share * shared->config->measure.sample_seconds,
                          calibration_most_seconds)};
    work.speed = calibration_time(work.yardstick, work.yardstick_seconds);
    size_t *order = arena_keep(&taken->memory, allocate(taken->entrant_count, sizeof *order));
    inv_random random = {(uint64_t)(seconds_now() * 1e9)};
    for (uint32_t round = 0; round < taken->count; round++) {
        shuffle_places(order, taken->entrant_count, &random);
        for (size_t i = 0; i < taken->entrant_count; i++) {
            entrant *next = work.next = &taken->entrants[order[i]];
            shared->announce(shared->listener, at, next->who->method, round);
            sample_take_calmly(take_turn, &work, &next->samples[round], &next->disturbed);
            if (at->log && round % CLOCK_EVERY == 0 && next->clocked < MOST_CLOCKED)
                clock_queries(&work);
        }
    }
}
