/* The first ranges are halved one after another, each on all threads. Once there are enough of
 * them, each thread takes whole ranges down to their leaves. */
#include "harness/reorder/bisection.h"

#include "base/bits.h"
#include "harness/reorder/halving.h"
#include "harness/reorder/parallel.h"
#include "harness/support/memory.h"
#include "harness/support/message.h"

#include <pthread.h>
#include <stdatomic.h>
#include <stdlib.h>

enum { LEAF = 16, RANGES_FOR_A_THREAD = 8, SHOWN_RANGE = 2048 };

typedef struct bisection {
    halver halver;
    document_range *ranges;
    const char *name;
    progress bar;
    pthread_t shower;
    double all_work; /* documents, once for each level */
    atomic_size_t work_done;
    atomic_bool failed;
} bisection;

static bool split(bisection *self, document_range whole, unsigned threads, document_range halves[2])
{
    if (!halver_split(&self->halver, whole, threads, halves))
        self->failed = true;
    size_t done = atomic_fetch_add(&self->work_done, whole.count);
    if (whole.count >= SHOWN_RANGE && pthread_equal(pthread_self(), self->shower))
        progress_show(&self->bar, INV_MIN((double)done / self->all_work, 1), "%s: graph bisection",
                      self->name);
    return !self->failed;
}

static void bisect(bisection *self, document_range whole)
{
    document_range halves[2];
    if (whole.count <= LEAF || !split(self, whole, 1, halves))
        return;
    bisect(self, halves[0]);
    bisect(self, halves[1]);
}

static void bisect_piece(void *context, size_t piece)
{
    bisect(context, ((bisection *)context)->ranges[piece]);
}

static void bisect_all(bisection *self, uint32_t documents, unsigned threads)
{
    size_t most = (size_t)RANGES_FOR_A_THREAD * threads;
    size_t count = 1;
    self->ranges = allocate(2 * most, sizeof *self->ranges);
    self->ranges[0] = (document_range){0, documents, self->halver.forward.terms};
    for (; count < most && self->ranges[0].count > LEAF && !self->failed; count *= 2)
        for (size_t i = count; i-- > 0 && !self->failed;)
            split(self, self->ranges[i], threads, &self->ranges[2 * i]);
    parallel_for(threads, self->failed ? 0 : count, bisect_piece, self);
    free(self->ranges);
}

inv_status bisection_order(const inv_source *source, unsigned threads, const char *name,
                           uint32_t *order, inv_error *error)
{
    bisection self = {.name = name, .shower = pthread_self()};
    self.all_work =
        (double)source->documents * INV_MAX(inv_bit_length(source->documents / LEAF), 1);
    inv_status status = halver_create(&self.halver, source, order, error);
    progress_begin(&self.bar);
    if (status == INV_OK)
        bisect_all(&self, source->documents, threads);
    progress_end(&self.bar);
    halver_free(&self.halver);
    return self.failed ? INV_FAIL_MEMORY(error) : status;
}
