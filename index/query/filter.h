/* Takes candidates through a list. They ascend, from above all that the list has seen, and
 * INV_PADDING of INV_END follow them. Every output needs room for INV_PADDING values more. */
#ifndef INV_INDEX_QUERY_FILTER_H
#define INV_INDEX_QUERY_FILTER_H

#include "index/query/freqs.h"

/* Copies those that the list holds to `kept`, and returns their end. */
uint32_t *INV_LEVELED(inv_filter)(inv_walk *walk, const uint32_t *candidates, uint32_t *kept);

/* The same, and for each one kept its number among the candidates and its position in the list.
 * Returns how many there are. */
size_t INV_LEVELED(inv_probe)(inv_walk *walk, inv_freqs *freqs, const uint32_t *candidates,
                              uint32_t *kept, uint32_t *numbers, uint32_t *positions);

#endif
