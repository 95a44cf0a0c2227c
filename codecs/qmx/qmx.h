/* QMX (Trotman, 2014). Values (gap - 1) are packed into units of one or two 128-bit words, all at
 * the unit's width. Value i lies in 32-bit lane i mod 4; in a unit of two words a lane runs on from
 * the first into the second. The last unit may hold more values than the block, which are zero.
 *
 *   varint     the number of selectors
 *   selectors  a byte each: the type of unit in the high four bits, its repeats - 1 in the low
 *   units
 */
#ifndef INV_CODECS_QMX_QMX_H
#define INV_CODECS_QMX_QMX_H

#include "codecs/kernels/output.h"

enum { INV_QMX_TYPES = 15, INV_QMX_LANES = 4, INV_QMX_REPEATS = 16 };

typedef struct inv_qmx_unit {
    unsigned width;
    unsigned rows; /* of four values */
    unsigned bytes;
} inv_qmx_unit;

static const inv_qmx_unit inv_qmx_units[INV_QMX_TYPES] = {
    {0, 64, 0},  {1, 32, 16}, {2, 16, 16}, {3, 10, 16}, {4, 8, 16},
    {5, 6, 16},  {6, 5, 16},  {7, 9, 32},  {8, 4, 16},  {9, 7, 32},
    {10, 3, 16}, {12, 5, 32}, {16, 2, 16}, {21, 3, 32}, {32, 1, 16},
};

size_t inv_qmx_encode(const inv_block *block, const uint32_t *gaps, uint8_t *out);

#endif
