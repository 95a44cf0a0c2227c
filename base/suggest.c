/* Edit distance that ignores letter case and counts two swapped neighbours as one edit. */
#include "base/suggest.h"

#include "base/bits.h"
#include "base/error.h"

#include <ctype.h>

enum { LONGEST = 64 };

static bool same(char a, char b)
{
    return tolower((unsigned char)a) == tolower((unsigned char)b);
}

static size_t edit_distance(const char *a, const char *b)
{
    size_t rows = strnlen(a, LONGEST);
    size_t columns = strnlen(b, LONGEST);
    size_t cost[LONGEST + 1][LONGEST + 1] = {{0}};
    for (size_t i = 0; i <= rows; i++) {
        for (size_t j = 0; j <= columns; j++) {
            size_t best = i + j;
            if (i > 0 && j > 0) {
                best = INV_MIN(cost[i - 1][j], cost[i][j - 1]) + 1;
                best = INV_MIN(best, cost[i - 1][j - 1] + !same(a[i - 1], b[j - 1]));
            }
            if (i > 1 && j > 1 && same(a[i - 1], b[j - 2]) && same(a[i - 2], b[j - 1]))
                best = INV_MIN(best, cost[i - 2][j - 2] + 1);
            cost[i][j] = best;
        }
    }
    return cost[rows][columns];
}

void inv_suggestion_offer(inv_suggestion *suggestion, const char *known)
{
    size_t distance = edit_distance(suggestion->typed, known);
    if (!suggestion->nearest || distance < suggestion->distance) {
        suggestion->nearest = known;
        suggestion->distance = distance;
    }
}

void inv_suggestion_append(const inv_suggestion *suggestion, inv_error *error)
{
    if (!suggestion->nearest)
        return;
    if (2 * suggestion->distance <= strlen(suggestion->nearest))
        inv_error_append(error, "; did you mean \"%s\"?", suggestion->nearest);
    else
        inv_error_append(error, "; the nearest known name is \"%s\"", suggestion->nearest);
}
