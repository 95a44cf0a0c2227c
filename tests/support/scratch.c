/* The folder is made on first use, and only the process that made it removes it. */
#include "tests/support/scratch.h"

#include "base/error.h"

#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

static char folder[1024];
static pid_t folder_owner;

static _Noreturn void give_up(const char *path)
{
    perror(path);
    abort();
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    (void)file, (void)kind, (void)walk;
    return remove(path);
}

static void remove_folder(void)
{
    if (getpid() == folder_owner)
        nftw(folder, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

const char *test_path(const char *name)
{
    static char paths[16][2048];
    static size_t used;
    if (!folder_owner) {
        const char *parent = getenv("TMPDIR");
        snprintf(folder, sizeof folder, "%s/invbench-test-XXXXXX", parent ? parent : "/tmp");
        if (!mkdtemp(folder))
            give_up(folder);
        folder_owner = getpid();
        atexit(remove_folder);
    }
    char *path = paths[used++ % INV_COUNT(paths)];
    snprintf(path, sizeof paths[0], "%s/%s", folder, name);
    return path;
}

const char *test_file(const char *name, const void *bytes, size_t size)
{
    const char *path = test_path(name);
    FILE *file = fopen(path, "wb");
    if (!file || (size > 0 && fwrite(bytes, 1, size, file) != size) || fclose(file) != 0)
        give_up(path);
    return path;
}
