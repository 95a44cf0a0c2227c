/* Each thread takes the next piece. If one cannot start, the others do its share. */
#include "harness/reorder/parallel.h"

#include "harness/support/memory.h"

#include <pthread.h>
#include <sched.h>
#include <stdatomic.h>
#include <stdlib.h>
#include <unistd.h>

typedef struct crew {
    void (*work)(void *context, size_t piece);
    void *context;
    size_t pieces;
    atomic_size_t next;
} crew;

unsigned parallel_cores(void)
{
    cpu_set_t allowed;
    long cores = sched_getaffinity(0, sizeof allowed, &allowed) == 0
                     ? CPU_COUNT(&allowed)
                     : sysconf(_SC_NPROCESSORS_ONLN);
    return cores > 0 ? (unsigned)cores : 1;
}

static void *take_pieces(void *shared)
{
    crew *self = shared;
    for (size_t piece; (piece = atomic_fetch_add(&self->next, 1)) < self->pieces;)
        self->work(self->context, piece);
    return NULL;
}

void parallel_for(unsigned threads, size_t pieces, void (*work)(void *context, size_t piece),
                  void *context)
{
    crew self = {work, context, pieces, 0};
    pthread_t *helpers = threads > 1 ? allocate(threads, sizeof *helpers) : NULL;
    size_t started = 0;
    while (started + 1 < threads && started + 1 < pieces &&
           pthread_create(&helpers[started], NULL, take_pieces, &self) == 0)
        started++;
    take_pieces(&self);
    while (started > 0)
        pthread_join(helpers[--started], NULL);
    free(helpers);
}
