/* Buffers have exactly the room that the header asks for, so that a sanitizer sees any excess. */
#include "tests/support/exercise.h"

#include "base/bits.h"
#include "base/error.h"
#include "base/hash.h"

#include <stdio.h>
#include <stdlib.h>

enum { MOST_TERMS = 64, LONGEST_LIST = 1 << 18 };

void exercise_mend_checksum(uint8_t *bytes, size_t size)
{
    if (size >= sizeof(uint64_t))
        inv_store64(bytes + size - sizeof(uint64_t), XXH3_64bits(bytes, size - sizeof(uint64_t)));
}

static void insist(bool condition, const char *what)
{
    if (!condition) {
        fprintf(stderr, "an accepted index is not consistent: %s\n", what);
        abort();
    }
}

static uint32_t *room_for(size_t values)
{
    uint32_t *room = malloc((values + INV_SLACK) * sizeof *room);
    insist(room, "out of memory");
    return room;
}

static void read_list(const inv_index *index, inv_cursor *cursor, uint32_t term, uint32_t length)
{
    uint32_t *docids = room_for(length);
    uint32_t *freqs = room_for(length);
    inv_index_decode_docids(index, term, docids);
    inv_index_decode_freqs(index, term, freqs);
    inv_cursor_start(cursor, term);
    for (uint32_t at = 0; at < length; at += 1 + at % 23) {
        insist(inv_cursor_next_geq(cursor, docids[at]) == docids[at], "NextGEQ");
        insist(inv_cursor_freq(cursor) == freqs[at], "frequency");
    }
    free(docids);
    free(freqs);
}

static void query_pair(inv_searcher *searcher, uint32_t term, uint32_t first, uint32_t second)
{
    const uint32_t terms[] = {term, term + 1};
    uint32_t *both = room_for(INV_MIN(first, second));
    uint32_t *either = room_for((size_t)first + second);
    for (inv_mode mode = INV_MODE_DAAT; mode <= INV_MODE_BLOCK; mode++)
        insist(inv_and(searcher, terms, 2, mode, both) + inv_or(searcher, terms, 2, mode, either) ==
                   (size_t)first + second,
               "AND and OR");
    free(both);
    free(either);
}

inv_status exercise_index(const inv_registry *registry, const char *path, inv_isa isa,
                          inv_error *error)
{
    inv_index *index = NULL;
    inv_cursor *cursor = NULL;
    inv_searcher *searcher = NULL;
    INV_TRY(inv_index_open(registry, path, isa, 0, &index, error));
    insist(!inv_cursor_create(index, &cursor, error) &&
               !inv_searcher_create(index, &searcher, error),
           "out of memory");
    for (uint32_t term = 0; term < INV_MIN(inv_index_describe(index)->terms, MOST_TERMS); term++) {
        uint32_t first = inv_index_list_length(index, term);
        uint32_t second = inv_index_list_length(index, term + 1);
        if (INV_MAX(first, second) > LONGEST_LIST)
            continue;
        read_list(index, cursor, term, first);
        query_pair(searcher, term, first, second);
    }
    inv_searcher_destroy(searcher);
    inv_cursor_destroy(cursor);
    inv_index_close(index);
    return INV_OK;
}
