/* The table of set bits, which the compiler works out. */
#include "codecs/kernels/set_bits.h"

/* Bit b of m, if it is set, turns the 0x80 in its byte into b. */
#define PLACE(m, b)                                                                                \
    ((uint64_t)((m) >> (b)&1) * (0x80 ^ (b)) << 8 * __builtin_popcount((m) & ((1 << (b)) - 1)))
#define ENTRY(m)                                                                                   \
    (UINT64_C(0x8080808080808080) ^ PLACE(m, 0) ^ PLACE(m, 1) ^ PLACE(m, 2) ^ PLACE(m, 3) ^        \
     PLACE(m, 4) ^ PLACE(m, 5) ^ PLACE(m, 6) ^ PLACE(m, 7))
#define ENTRIES_4(m) ENTRY(m), ENTRY((m) + 1), ENTRY((m) + 2), ENTRY((m) + 3)
#define ENTRIES_16(m) ENTRIES_4(m), ENTRIES_4((m) + 4), ENTRIES_4((m) + 8), ENTRIES_4((m) + 12)
#define ENTRIES_64(m)                                                                              \
    ENTRIES_16(m), ENTRIES_16((m) + 16), ENTRIES_16((m) + 32), ENTRIES_16((m) + 48)

const uint64_t inv_set_bits[256] = {ENTRIES_64(0), ENTRIES_64(64), ENTRIES_64(128),
                                    ENTRIES_64(192)};
