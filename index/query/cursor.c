/* The public cursor: a walk over docIDs, with positions and frequencies worked out on demand. */
#include "base/error.h"
#include "index/query/moves.h"

#include <stdlib.h>

INV_LEVEL_TABLE(const inv_moves, inv_moves);

struct inv_cursor {
    inv_walk walk;
    uint32_t docid;
    inv_moves moves;
    inv_freqs freqs;
    uint32_t room[];
};

inv_status inv_cursor_create(const inv_index *index, inv_cursor **cursor, inv_error *error)
{
    size_t room = inv_walk_room(index);
    inv_cursor *made = *cursor = calloc(1, sizeof *made + 2 * room * sizeof *made->room);
    if (!made)
        return INV_FAIL_MEMORY(error);
    made->moves = *inv_moves_at[index->info.isa];
    made->walk = (inv_walk){.index = index, .values = made->room};
    made->freqs.values = made->room + room;
    made->docid = INV_END;
    return INV_OK;
}

void inv_cursor_destroy(inv_cursor *cursor)
{
    free(cursor);
}

uint32_t inv_cursor_start(inv_cursor *cursor, uint32_t term)
{
    inv_walk *walk = &cursor->walk;
    inv_walk_start(walk, inv_list_start(walk->index, term));
    inv_freqs_start(&cursor->freqs);
    return cursor->docid = walk->docs.count ? cursor->moves.next_geq(walk, 0) : INV_END;
}

uint32_t inv_cursor_next(inv_cursor *cursor)
{
    if (cursor->docid != INV_END)
        cursor->docid = cursor->moves.next(&cursor->walk, cursor->docid);
    return cursor->docid;
}

uint32_t inv_cursor_next_geq(inv_cursor *cursor, uint32_t target)
{
    if (target > cursor->docid)
        cursor->docid = cursor->moves.next_geq(&cursor->walk, target);
    return cursor->docid;
}

uint32_t inv_cursor_position(inv_cursor *cursor)
{
    return cursor->docid == INV_END
               ? cursor->walk.docs.length
               : cursor->moves.position(&cursor->freqs, &cursor->walk, cursor->docid);
}

uint32_t inv_cursor_freq(inv_cursor *cursor)
{
    if (cursor->docid == INV_END || !cursor->walk.index->info.has_freqs)
        return cursor->docid != INV_END;
    return inv_freqs_at(&cursor->freqs, &cursor->walk, inv_cursor_position(cursor));
}
