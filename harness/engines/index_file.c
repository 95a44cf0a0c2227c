/* Only the library's engine is trusted to replace a file safely. */
#include "harness/engines/index_file.h"

#include "base/level.h"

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

inv_status method_build(const method *self, const inv_source *source, const char *path,
                        inv_error *error)
{
    inv_engine_job job = job_for(self, path, error);
    if (method_is_partitioned(self))
        return self->engine->build(&job, source, error);
    /* Another engine may write its file any way it likes. */
    char *temporary = format_text("%s.tmp-%ld", path, (long)getpid());
    job.path = temporary;
    inv_status status = self->engine->build(&job, source, error);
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
    return self->engine->open(&job, index, error);
}
