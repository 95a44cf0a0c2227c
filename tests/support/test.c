/* Failing a test, and its scratch folder. */
#include "tests/support/test.h"

#include <ftw.h>
#include <stdio.h>
#include <unistd.h>

static char folder[1024];
static pid_t folder_owner;

void test_fail(const char *file, int line, const char *format, ...)
{
    va_list arguments;
    va_start(arguments, format);
    vprint_error(format, arguments);
    va_end(arguments);
    print_error("\n");
    _fail(file, line);
    abort();
}

void *test_allocate(size_t size)
{
    void *memory = calloc(size ? size : 1, 1);
    REQUIRE(memory, "out of memory");
    return memory;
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
        REQUIRE(mkdtemp(folder), "cannot create %s", folder);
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
    REQUIRE(file, "cannot create %s", path);
    size_t written = size ? fwrite(bytes, 1, size, file) : 0;
    REQUIRE(fclose(file) == 0 && written == size, "cannot write %s", path);
    return path;
}
