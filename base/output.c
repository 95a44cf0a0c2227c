/* A file is written with no name (O_TMPFILE), so that even a kill leaves nothing behind. On a file
 * system that cannot do that, it is written as PATH.tmp-PID. */
#include "base/output.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { BUFFER_BYTES = 1 << 18 };

static int open_folder_of(const char *path, int flags)
{
    const char *slash = strrchr(path, '/');
    char *folder = slash ? strndup(path, (size_t)(slash - path) + 1) : strdup(".");
    int descriptor = folder ? open(folder, flags | O_CLOEXEC, 0666) : -1;
    free(folder);
    return descriptor;
}

static inv_status create(inv_output *output, const char *path, inv_error *error)
{
    struct stat existing;
    if (stat(path, &existing) == 0 && !S_ISREG(existing.st_mode))
        return INV_FAIL(error, "%s: cannot write here: it is %s", path,
                        S_ISDIR(existing.st_mode) ? "a folder" : "not a regular file");
    size_t room = strlen(path) + 32;
    output->path = strdup(path);
    output->temporary = malloc(room);
    output->buffer = malloc(BUFFER_BYTES);
    if (!output->path || !output->temporary || !output->buffer)
        return INV_FAIL_MEMORY(error);
    snprintf(output->temporary, room, "%s.tmp-%ld", path, (long)getpid());

    /* Naming the file later goes through /proc. */
    int descriptor = access("/proc/self/fd", X_OK) ? -1 : open_folder_of(path, O_TMPFILE | O_RDWR);
    if (descriptor < 0) {
        unlink(output->temporary);
        descriptor = open(output->temporary, O_RDWR | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
        output->named = descriptor >= 0;
    }
    if (descriptor < 0)
        return INV_FAIL_ERRNO(error, "%s: cannot create", path);
    output->file = fdopen(descriptor, "w+b");
    if (!output->file) {
        close(descriptor);
        return INV_FAIL_MEMORY(error);
    }
    setvbuf(output->file, output->buffer, _IOFBF, BUFFER_BYTES);
    return INV_OK;
}

inv_status inv_output_open(inv_output *output, const char *path, inv_error *error)
{
    *output = (inv_output){0};
    inv_status status = create(output, path, error);
    if (status != INV_OK)
        inv_output_abort(output);
    return status;
}

inv_status inv_output_write(inv_output *output, const void *bytes, size_t size, inv_error *error)
{
    if (size > 0 && fwrite_unlocked(bytes, 1, size, output->file) != size)
        return INV_FAIL_ERRNO(error, "%s: cannot write", output->path);
    return INV_OK;
}

inv_status inv_output_sync(inv_output *output, inv_error *error)
{
    errno = EIO; /* the cause of an earlier failed write is no longer known */
    if (fflush(output->file) != 0 || ferror(output->file) || fsync(fileno(output->file)) != 0)
        return INV_FAIL_ERRNO(error, "%s: cannot write", output->path);
    return INV_OK;
}

static inv_status put_in_place(inv_output *output, inv_error *error)
{
    INV_TRY(inv_output_sync(output, error));
    if (!output->named) {
        char handle[40];
        snprintf(handle, sizeof handle, "/proc/self/fd/%d", fileno(output->file));
        unlink(output->temporary);
        if (linkat(AT_FDCWD, handle, AT_FDCWD, output->temporary, AT_SYMLINK_FOLLOW) != 0)
            return INV_FAIL_ERRNO(error, "%s: cannot create", output->path);
        output->named = true;
    }
    if (rename(output->temporary, output->path) != 0)
        return INV_FAIL_ERRNO(error, "%s: cannot replace", output->path);
    output->named = false;

    /* Makes the new name durable. Some file systems cannot, and the file is in place regardless. */
    int folder = open_folder_of(output->path, O_RDONLY | O_DIRECTORY);
    if (folder >= 0) {
        fsync(folder);
        close(folder);
    }
    return INV_OK;
}

inv_status inv_output_commit(inv_output *output, inv_error *error)
{
    return inv_output_finish(output, INV_OK, error);
}

inv_status inv_output_finish(inv_output *output, inv_status status, inv_error *error)
{
    if (status == INV_OK)
        status = put_in_place(output, error);
    inv_output_abort(output);
    return status;
}

void inv_output_abort(inv_output *output)
{
    if (output->file)
        fclose(output->file);
    if (output->named)
        unlink(output->temporary);
    free(output->path);
    free(output->temporary);
    free(output->buffer);
    *output = (inv_output){0};
}

inv_status inv_write_file(const char *path, const void *bytes, size_t size, inv_error *error)
{
    inv_output output;
    INV_TRY(inv_output_open(&output, path, error));
    return inv_output_finish(&output, inv_output_write(&output, bytes, size, error), error);
}
