/* Block-wise OR: every list is painted onto a window, whose bits are then listed. */
#include "index/query/searcher.h"

/* With fewer postings than one in this many documents, windows would be nearly empty. */
enum { SPARSE = 512 };

size_t inv_or_block(inv_searcher *searcher, size_t count, uint32_t *out)
{
    uint64_t postings = 0;
    uint32_t end = 0;
    for (size_t i = 0; i < count; i++) {
        postings += searcher->order[i]->docs.length;
        end = INV_MAX(end, searcher->order[i]->last);
        searcher->docids[i] = 0;
    }
    if (postings * SPARSE <= end)
        return searcher->or_daat(searcher, count, out);

    uint32_t *at = out;
    for (uint32_t first = 0; first <= end;) {
        uint32_t last = first + INV_MIN(end - first, INV_WINDOW_BITS - 1);
        uint32_t next = INV_END;
        for (size_t i = 0; i < count; i++) {
            if (searcher->docids[i] <= last)
                searcher->docids[i] = inv_paint(searcher->order[i], first, last, searcher->window);
            next = INV_MIN(next, searcher->docids[i]);
        }
        at = searcher->kernels.list_words(searcher->window, (last - first) / 64 + 1, first, at);
        first = next;
    }
    return (size_t)(at - out);
}
