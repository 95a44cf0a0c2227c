/* Block-wise OR: every list is painted onto a window, whose bits are then listed. */
#include "index/query/or_block.h"

#include "index/query/and_block.h"
#include "index/query/daat.h"
#include "index/query/paint.h"

/* With fewer postings than one in this many documents, windows would be nearly empty. */
enum { SPARSE = 512 };

size_t INV_LEVELED(inv_or_block)(inv_query *query, size_t count, uint32_t *out)
{
    if (count == 1)
        return INV_LEVELED(inv_and_block)(query, count, out);
    uint64_t postings = 0;
    uint32_t end = 0;
    for (size_t i = 0; i < count; i++) {
        postings += query->order[i]->docs.length;
        end = INV_MAX(end, query->order[i]->last);
        query->docids[i] = 0;
    }
    if (postings * SPARSE <= end)
        return INV_LEVELED(inv_or_daat)(query, count, out);

    uint32_t *at = out;
    for (uint32_t first = 0; first <= end;) {
        uint32_t last = first + INV_MIN(end - first, INV_WINDOW_BITS - 1);
        uint32_t next = INV_END;
        for (size_t i = 0; i < count; i++) {
            if (query->docids[i] <= last)
                query->docids[i] =
                    INV_LEVELED(inv_paint)(query->order[i], first, last, query->window);
            next = INV_MIN(next, query->docids[i]);
        }
        at = INV_LEVELED(inv_list_window)(query->window, (last - first) / 64 + 1, first, at);
        first = next;
    }
    return (size_t)(at - out);
}
