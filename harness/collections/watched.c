/* Each pass from term 0 on starts the bar again. */
#include "harness/collections/watched.h"

enum { POSTINGS_BETWEEN_LOOKS = 1 << 16 };

static inv_status read_list(void *state, uint32_t term, inv_list *list, inv_error *error)
{
    watched *self = state;
    if (term == 0 && self->seen > 0) {
        self->seen = self->next_look = 0;
        progress_begin(&self->bar);
    }
    if (self->seen >= self->next_look) {
        progress_show(&self->bar, (double)self->seen / (double)(self->postings + 1), "%s",
                      self->doing);
        self->next_look = self->seen + POSTINGS_BETWEEN_LOOKS;
    }
    INV_TRY(self->inner->read(self->inner->self, term, list, error));
    self->seen += list->length;
    return INV_OK;
}

void watched_begin(watched *self, const inv_source *inner, uint64_t postings, const char *doing)
{
    *self = (watched){.source = {inner->documents, inner->terms, inner->has_freqs, self, read_list},
                      .inner = inner,
                      .doing = doing,
                      .postings = postings};
    progress_begin(&self->bar);
}
