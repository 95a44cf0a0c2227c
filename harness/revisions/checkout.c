/* A checkout is a git worktree, so a build can ask git for its version or its submodules, and
 * shallow and partial clones serve. The two paths are equally long, since compilers embed them. */
#include "harness/revisions/checkout.h"

#include "harness/support/paths.h"
#include "harness/support/process.h"

#include <errno.h>
#include <fcntl.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

/* Gives the last line that git prints; warnings come before it. `line` may be NULL. */
static inv_status git(checkouts *self, const char *const *words, const char **line,
                      inv_error *error)
{
    const char *all[16] = {"git", "-C", self->repository ? self->repository : ".", "-c",
                           "core.hooksPath=/dev/null"};
    for (size_t count = 5; *words; count++)
        all[count] = *words++;
    inv_buffer said = {0};
    inv_status status = process_run(all, NULL, &said, error);
    char *rest = arena_keep(&self->memory, said.data);
    while (status == INV_OK && line && rest && *rest)
        *line = strsep(&rest, "\n");
    return status;
}

#define WORDS(...) ((const char *[]){__VA_ARGS__, NULL})

inv_status checkouts_resolve(checkouts *self, const char *const refs[REVISIONS],
                             revision both[REVISIONS], inv_error *error)
{
    /* Git sets these for a hook, and they would turn a checkout on the user's own files. */
    unsetenv("GIT_DIR");
    unsetenv("GIT_INDEX_FILE");
    unsetenv("GIT_WORK_TREE");
    const char *shallow = "";
    if (git(self, WORDS("rev-parse", "--is-shallow-repository"), &shallow, error) != INV_OK) {
        inv_error_prefix(error, "regress works in a git repository");
        return INV_ERROR_INPUT;
    }
    for (size_t i = 0; i < REVISIONS; i++) {
        const char *peeled = arena_keep(&self->memory, format_text("%s^{commit}", refs[i]));
        if (git(self, WORDS("rev-parse", "--quiet", "--verify", "--end-of-options", peeled),
                &both[i].commit, error) != INV_OK)
            return INV_FAIL(
                error, "\"%s\" is not a commit of this repository%s", refs[i],
                strcmp(shallow, "true") == 0
                    ? ", which is a shallow clone; \"git fetch --unshallow\" gets the rest"
                    : "");
    }
    return INV_OK;
}

/* Waits for the parent to close the lifeline, or to die. In a session of its own it outlives a
 * Ctrl-C. */
static _Noreturn void sweep(checkouts *self, const revision *both, const char *work, int lifeline)
{
    setsid();
    while (read(lifeline, &(char){0}, 1) < 0 && errno == EINTR)
        continue;
    path_remove_tree(work);
    for (size_t i = 0; i < REVISIONS; i++)
        git(self, WORDS("worktree", "remove", "--force", "--force", both[i].folder), NULL,
            &(inv_error){0});
    _exit(0);
}

static inv_status start_sweeper(checkouts *self, const revision *both, const char *work,
                                inv_error *error)
{
    int ends[2];
    if (pipe2(ends, O_CLOEXEC) != 0)
        return INV_FAIL_ERRNO(error, "cannot start a process");
    pid_t child = fork();
    if (child == 0) {
        close(ends[1]);
        sweep(self, both, work, ends[0]);
    }
    inv_status status = child < 0 ? INV_FAIL_ERRNO(error, "cannot start a process") : INV_OK;
    close(ends[0]);
    self->sweeper = child;
    self->lifeline = ends[1];
    return status;
}

inv_status checkouts_open(checkouts *self, revision both[REVISIONS], inv_error *error)
{
    arena *memory = &self->memory;
    const char *parent = getenv("TMPDIR");
    parent = parent && *parent ? parent : "/tmp";
    char *made = arena_keep(memory, path_join(parent, "invbench-XXXXXX"));
    const char *work = mkdtemp(made) ? arena_keep(memory, realpath(made, NULL)) : NULL;
    if (!work)
        return INV_FAIL_ERRNO(error, "%s: cannot create a folder here (TMPDIR)", parent);
    for (revision *at = both; at < both + REVISIONS; at++) {
        at->folder = arena_keep(memory, path_join(work, at->name));
        at->cache = arena_keep(memory, format_text("%s-cache", at->folder));
        at->scratch = arena_keep(memory, format_text("%s-scratch", at->folder));
    }
    INV_TRY(start_sweeper(self, both, work, error));
    for (const revision *at = both; at < both + REVISIONS; at++)
        INV_TRY(git(self, WORDS("worktree", "add", "--quiet", "--detach", at->folder, at->commit),
                    NULL, error));
    return INV_OK;
}

void checkouts_close(checkouts *self)
{
    if (self->sweeper)
        close(self->lifeline);
    if (self->sweeper > 0)
        process_wait(self->sweeper);
    arena_free(&self->memory);
    *self = (checkouts){0};
}
