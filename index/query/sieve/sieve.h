/* Candidates on their way through a list. */
#ifndef INV_INDEX_QUERY_SIEVE_SIEVE_H
#define INV_INDEX_QUERY_SIEVE_SIEVE_H

#include "codecs/kernels/set_bits.h"
#include "index/query/search.h"

/* The candidates ascend, and INV_PADDING of INV_END follow the last. As many values may be written
 * past the end of each output. */
typedef struct inv_sieve {
    const uint32_t *next;
    uint32_t *kept;
    /* Unless this is a constant NULL, the sieve also notes each kept candidate's number, counted
     * from `first`, and its position in the list. */
    const uint32_t *first;
    uint32_t *numbers, *positions;
} inv_sieve;

/* Takes one candidate. */
INV_INLINE void inv_sieve_take(inv_sieve *sieve, bool found, uint32_t position)
{
    *sieve->kept = *sieve->next;
    sieve->kept += found;
    if (sieve->first) {
        *sieve->numbers = (uint32_t)(sieve->next - sieve->first);
        *sieve->positions = position;
        sieve->numbers += found;
        sieve->positions += found;
    }
    sieve->next++;
}

/* Each level has three kernels. They take the candidates up to the last docID of a stretch, of
 * which there is one at least. No branch in them depends on whether a candidate is kept, and none
 * gathers: Intel's microcode against Downfall makes that slow.
 *
 *   inv_keep_in_run(sieve, last)                     keeps all
 *   inv_keep_in_bits(sieve, bits, base, last)        keeps those in a bit-vector from `base` on
 *   inv_keep_in_values(sieve, values, count, begin)  keeps those among 1 to 128 values
 *
 * The values have INV_PADDING of INV_END after them, or more values, and room for 128. `begin` is
 * the position of the first. The other two kernels note the docIDs in place of positions. */

#endif
