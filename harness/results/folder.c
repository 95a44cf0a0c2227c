/* The hold is an flock on the folder itself, so nothing is left behind by a kill. */
#include "harness/results/folder.h"

#include "harness/results/file.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <errno.h>
#include <fcntl.h>
#include <stdlib.h>
#include <sys/file.h>
#include <unistd.h>

enum { TRIES = 20, MICROSECONDS_BETWEEN = 50000 };

void results_folder_name(results_folder *folder, const char *path)
{
    *folder = (results_folder){.path = format_text("%s", path)};
}

/* The workers of a run that was just killed hold on for a moment. A file system without locks gives
 * another error, and is used as it is. */
static bool is_taken(int lock)
{
    for (int tries = 0; flock(lock, LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK; tries++) {
        if (tries == TRIES)
            return true;
        usleep(MICROSECONDS_BETWEEN);
    }
    return false;
}

inv_status results_folder_claim(results_folder *folder, const char *path, bool may_exist,
                                inv_error *error)
{
    results_folder_name(folder, path);
    INV_TRY(path_make_folder(path, error));
    folder->lock = access(path, W_OK) == 0 ? open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC) : -1;
    if (folder->lock < 0)
        return INV_FAIL_ERRNO(error, "%s: cannot write results here", path);
    if (is_taken(folder->lock)) {
        close(folder->lock);
        return INV_FAIL(error, "%s: another invbench is writing to this folder", path);
    }
    folder->locked = true;
    if (!may_exist && results_exist(path))
        return INV_FAIL(
            error,
            "%s/results.json: an earlier run's results are here; choose another --out, or "
            "replace them with --force",
            path);
    return INV_OK;
}

void results_folder_release(results_folder *folder)
{
    if (folder->locked) {
        rmdir(folder->path);
        close(folder->lock);
    }
    free(folder->path);
    *folder = (results_folder){0};
}
