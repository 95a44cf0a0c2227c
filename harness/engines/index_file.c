/* Only the library's engine is trusted to replace a file safely. */
#include "harness/engines/index_file.h"

#include "base/level.h"
#include "index/method/registry.h"

#include <fcntl.h>
#include <stdlib.h>
#include <unistd.h>

static inv_engine_job job_for(const method *self, const char *path, inv_error *error)
{
    /* For a plugin that fails without a word. */
    inv_error_set(error, "%s: engine \"%s\" failed", path, self->engine->plugin.name);
    return (inv_engine_job){.path = path,
                            .isa = inv_isa_known(self->isa, self->engine->newest_isa),
                            .options = self->engine_options,
                            .host = self};
}

static inv_status sync_and_rename(const char *from, const char *to, inv_error *error)
{
    int file = open(from, O_RDONLY | O_CLOEXEC);
    inv_status status = file < 0 || fsync(file) != 0 || rename(from, to) != 0
                            ? INV_FAIL_ERRNO(error, "%s: cannot write", to)
                            : INV_OK;
    if (file >= 0)
        close(file);
    return status;
}

/* Stands between an engine and its source. */
typedef struct checkpoint {
    const inv_engine *engine;
    const inv_source *source;
    inv_trace *trace;
    uint64_t refused; /* a term, counted from 1 */
} checkpoint;

static inv_status fail_empty(const checkpoint *at, inv_error *error)
{
    return INV_FAIL(error, "engine \"%s\" holds no empty list, and that of term %u is empty",
                    at->engine->plugin.name, (uint32_t)(at->refused - 1));
}

static inv_status read_through(void *self, uint32_t term, inv_list *list, inv_error *error)
{
    checkpoint *at = self;
    inv_trace_term(at->trace, term);
    INV_TRY(at->source->read(at->source->self, term, list, error));
    if (list->length > 0 || !at->engine->no_empty_lists)
        return INV_OK;
    at->refused = (uint64_t)term + 1;
    return fail_empty(at, error);
}

static inv_status call_build(const method *self, const inv_engine_job *job,
                             const inv_source *source, inv_error *error)
{
    checkpoint at = {self->engine, source, inv_registry_trace(self->registry), 0};
    inv_source through = *source;
    if (at.trace || self->engine->no_empty_lists) {
        through.self = &at;
        through.read = read_through;
    }
    inv_trace_enter(at.trace, &self->engine->plugin, INV_HOOK_BUILD);
    inv_status status = self->engine->build(job, &through, error);
    inv_trace_leave(at.trace);
    return at.refused ? fail_empty(&at, error) : status;
}

inv_status method_build(const method *self, const inv_source *source, const char *path,
                        inv_error *error)
{
    inv_engine_job job = job_for(self, path, error);
    if (method_is_partitioned(self))
        return call_build(self, &job, source, error);
    /* Another engine may write its file any way it likes. */
    char *temporary = format_text("%s.tmp-%ld", path, (long)getpid());
    job.path = temporary;
    inv_status status = call_build(self, &job, source, error);
    if (status == INV_OK)
        status = sync_and_rename(temporary, path, error);
    if (status != INV_OK)
        unlink(temporary);
    free(temporary);
    return status;
}

inv_status method_open(const method *self, const char *path, void **index, inv_error *error)
{
    inv_engine_job job = job_for(self, path, error);
    inv_trace *trace = inv_registry_trace(self->registry);
    inv_trace_enter(trace, &self->engine->plugin, INV_HOOK_OPEN);
    inv_status status = self->engine->open(&job, index, error);
    inv_trace_leave(trace);
    return status;
}
