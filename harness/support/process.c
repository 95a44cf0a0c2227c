/* posix_spawn, with the child's output read through a pipe. */
#include "harness/support/process.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

static int spawn(const char *const *words, const char *folder, int output, pid_t *child)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    int cause = posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    return cause;
}

static inv_status read_all(int descriptor, inv_buffer *output, inv_error *error)
{
    for (;;) {
        INV_TRY(inv_buffer_reserve(output, 4097, error));
        ssize_t got = read(descriptor, inv_buffer_end(output), 4096);
        output->size += got > 0 ? (size_t)got : 0;
        *inv_buffer_end(output) = 0;
        if (got == 0 || (got < 0 && errno != EINTR))
            return INV_OK;
    }
}

inv_status process_run(const char *const *words, const char *folder, inv_buffer *output,
                       inv_error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return INV_FAIL_ERRNO(error, "cannot run %s", words[0]);
    pid_t child = 0;
    int cause = spawn(words, folder, ends[1], &child);
    close(ends[1]);
    inv_status status = read_all(ends[0], output, error);
    close(ends[0]);
    if (cause != 0) {
        errno = cause;
        return INV_FAIL_ERRNO(error, "cannot run %s", words[0]);
    }
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    if (status != INV_OK || ending == 0)
        return status;
    while (output->size > 0 && inv_buffer_end(output)[-1] <= ' ')
        ((char *)output->data)[--output->size] = 0;
    return INV_FAIL(error, "%s failed: %s", words[0], (const char *)output->data);
}
