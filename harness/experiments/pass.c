/* The totals are checked, so no pass can skip its work. */
#include "harness/experiments/pass.h"

#include "base/error.h"

static uint64_t decode_all(const index_pass *pass)
{
    const opened_index *opened = pass->opened;
    const uint32_t *chosen = pass->log ? pass->log->terms.data : NULL;
    uint64_t total = 0;
    for (uint32_t i = 0, count = chosen ? (uint32_t)pass->log->count : pass->terms; i < count; i++)
        total +=
            opened->engine->decode_docids(opened->index, chosen ? chosen[i] : i, opened->values);
    return total;
}

uint64_t index_pass_ask(const index_pass *pass, size_t first, size_t end)
{
    uint64_t total = 0;
    for (size_t i = first; i < end; i++)
        total += opened_index_ask(pass->opened, pass->log, i, pass->op, pass->mode);
    return total;
}

inv_status index_pass_check(const index_pass *pass, uint64_t total, inv_error *error)
{
    return total == pass->expected
               ? INV_OK
               : INV_FAIL(error, "a timed pass gave other answers than the verified one");
}

inv_status index_pass_run(void *pass, inv_error *error)
{
    const index_pass *self = pass;
    return index_pass_check(
        self, self->decodes ? decode_all(self) : index_pass_ask(self, 0, self->log->count), error);
}
