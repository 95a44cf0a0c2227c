/* Loads, shifts, look-ups and stores in four independent chains. Like a decoder, that keeps a core
 * full, and so it suffers as a decoder does from a neighbour on the core's other thread. */
#include "harness/measure/calibration.h"

#include "base/random.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"

enum { WORDS = 1 << 15, TABLE = 1 << 10, WRITTEN = 1 << 10, CHAINS = 4 };

/* Volatile, so that every compiler keeps each access and vectorizes none. */
struct calibration {
    volatile uint64_t words[WORDS];
    volatile uint32_t table[TABLE];
    volatile uint32_t written[WRITTEN][CHAINS];
};

calibration *calibration_create(void)
{
    calibration *self = allocate(1, sizeof *self);
    inv_random random = {CALIBRATION_WORKLOAD};
    for (size_t i = 0; i < WORDS; i++)
        self->words[i] = inv_random_next(&random);
    for (size_t i = 0; i < TABLE; i++)
        self->table[i] = (uint32_t)inv_random_next(&random);
    return self;
}

/* Aligned, so that its speed does not follow the size of the code that is linked before it. */
__attribute__((noinline, aligned(64))) static void work(calibration *self)
{
    uint32_t sums[CHAINS] = {0};
    for (size_t i = 0; i < WORDS; i++) {
        uint64_t word = self->words[i];
        volatile uint32_t *out = self->written[i % WRITTEN];
        out[0] = sums[0] += self->table[word % TABLE];
        out[1] = sums[1] ^= self->table[(word >> 16) % TABLE];
        out[2] = sums[2] += (uint32_t)(word >> 32) & 0x7F7F;
        out[3] = sums[3] -= (uint32_t)(word >> 48) | 1;
    }
}

double calibration_time(calibration *self, double seconds)
{
    work(self);
    double started = seconds_now();
    for (uint64_t passes = 1;; passes++) {
        work(self);
        double spent = seconds_now() - started;
        if (spent > seconds)
            return 1e9 * spent / (double)passes;
    }
}
