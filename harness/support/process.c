/* posix_spawn, with the child's output read through a pipe. */
#include "harness/support/process.h"

#include "base/error.h"

#include <errno.h>
#include <fcntl.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

inv_status process_start(const char *const *words, const char *folder, int input, int output,
                         pid_t *child, inv_error *error)
{
    posix_spawn_file_actions_t actions;
    posix_spawn_file_actions_init(&actions);
    posix_spawn_file_actions_adddup2(&actions, output, STDOUT_FILENO);
    posix_spawn_file_actions_adddup2(&actions, output, STDERR_FILENO);
    if (input >= 0)
        posix_spawn_file_actions_adddup2(&actions, input, STDIN_FILENO);
    else
        posix_spawn_file_actions_addopen(&actions, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
    if (folder)
        posix_spawn_file_actions_addchdir_np(&actions, folder);
    int cause = posix_spawnp(child, words[0], &actions, NULL, (char *const *)words, environ);
    posix_spawn_file_actions_destroy(&actions);
    errno = cause;
    return cause == 0 ? INV_OK : INV_FAIL_ERRNO(error, "cannot run %s", words[0]);
}

int process_wait(pid_t child)
{
    int ending = 0;
    while (waitpid(child, &ending, 0) < 0 && errno == EINTR)
        continue;
    return WIFSIGNALED(ending) ? 128 + WTERMSIG(ending) : WEXITSTATUS(ending);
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
    inv_status started = process_start(words, folder, -1, ends[1], &child, error);
    close(ends[1]);
    inv_status status = read_all(ends[0], output, error);
    close(ends[0]);
    INV_TRY(started);
    if (process_wait(child) == 0 || status != INV_OK)
        return status;
    while (output->size > 0 && inv_buffer_end(output)[-1] <= ' ')
        ((char *)output->data)[--output->size] = 0;
    return INV_FAIL(error, "%s failed: %s", words[0], (const char *)output->data);
}
