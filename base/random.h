/* SplitMix64 (Steele, Lea and Flood, 2014): the same seed gives the same numbers everywhere. */
#ifndef INV_BASE_RANDOM_H
#define INV_BASE_RANDOM_H

#include <stdint.h>

typedef struct inv_random {
    uint64_t state; /* the seed, at first */
} inv_random;

static inline uint64_t inv_random_next(inv_random *random)
{
    uint64_t mixed = random->state += UINT64_C(0x9E3779B97F4A7C15);
    mixed = (mixed ^ (mixed >> 30)) * UINT64_C(0xBF58476D1CE4E5B9);
    mixed = (mixed ^ (mixed >> 27)) * UINT64_C(0x94D049BB133111EB);
    return mixed ^ (mixed >> 31);
}

/* Uniform in [0, bound), to within 2^-32. */
static inline uint32_t inv_random_below(inv_random *random, uint32_t bound)
{
    __extension__ typedef unsigned __int128 wide;
    return (uint32_t)(((wide)inv_random_next(random) * bound) >> 64);
}

#endif
