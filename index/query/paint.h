/* Paints a list onto a window. */
#ifndef INV_INDEX_QUERY_PAINT_H
#define INV_INDEX_QUERY_PAINT_H

#include "index/query/query.h"

/* Sets the bit of each of the list's docIDs in [first, last], counted from `first`. Returns a
 * docID above `last` that the list's next one is not below; INV_END if the list has ended. */
uint32_t INV_LEVELED(inv_paint)(inv_walk *walk, uint32_t first, uint32_t last, uint64_t *window);

#endif
