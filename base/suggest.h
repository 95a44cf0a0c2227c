/* Finds the known name that a mistyped one was most likely meant to be. */
#ifndef INV_BASE_SUGGEST_H
#define INV_BASE_SUGGEST_H

#include <invbench/plugin.h>

/* Start with {.typed = name}, and offer every known name. */
typedef struct inv_suggestion {
    const char *typed;
    const char *nearest; /* NULL until a name is offered */
    size_t distance;
} inv_suggestion;

void inv_suggestion_offer(inv_suggestion *suggestion, const char *known);
/* Ends the message with the nearest name: as a question if it is close, as a fact if not. */
void inv_suggestion_append(const inv_suggestion *suggestion, inv_error *error);

#endif
