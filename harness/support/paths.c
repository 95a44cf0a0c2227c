/* Builds paths, and makes and removes folders. */
#include "harness/support/paths.h"

#include "base/hash.h"
#include "harness/support/memory.h"

#include <errno.h>
#include <ftw.h>
#include <limits.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

char *path_join(const char *folder, const char *name)
{
    if (name[0] == '/' || !*folder || strcmp(folder, ".") == 0)
        return format_text("%s", name);
    return format_text("%s%s%s", folder, folder[strlen(folder) - 1] == '/' ? "" : "/", name);
}

char *path_folder(const char *path)
{
    const char *slash = strrchr(path, '/');
    if (!slash)
        return format_text(".");
    return format_text("%.*s", slash == path ? 1 : (int)(slash - path), path);
}

bool path_exists(const char *path)
{
    return access(path, F_OK) == 0;
}

bool path_is_same(const char *one, const char *other)
{
    struct stat a;
    struct stat b;
    return stat(one, &a) == 0 && stat(other, &b) == 0 && a.st_dev == b.st_dev &&
           a.st_ino == b.st_ino;
}

ino_t path_inode(const char *path)
{
    struct stat file;
    return stat(path, &file) == 0 ? file.st_ino : 0;
}

char *path_unique(const char *path)
{
    unsigned long long random = 0;
    if (getentropy(&random, sizeof random) != 0)
        random = (unsigned long long)getpid();
    return format_text("%s.%016llx", path, random);
}

/* The folder above it exists. */
static inv_status make_one_folder(const char *path, inv_error *error)
{
    int cause = mkdir(path, 0777) == 0 ? 0 : errno;
    struct stat file;
    if (stat(path, &file) == 0 && S_ISDIR(file.st_mode))
        return INV_OK;
    if (path_exists(path))
        return INV_FAIL(error, "%s: cannot create the folder: a file has that name", path);
    if (cause == EEXIST)
        return INV_FAIL(error, "%s: cannot create the folder: a broken link has that name", path);
    if (cause == ENOENT) {
        inv_error_set(error, "%s: cannot create the folder: the one above it takes no new files",
                      path);
        return INV_ERROR_SYSTEM;
    }
    errno = cause ? cause : errno;
    return INV_FAIL_ERRNO(error, "%s: cannot create the folder", path);
}

inv_status path_make_folder(const char *path, inv_error *error)
{
    char *part = format_text("%s/", path);
    inv_status status = INV_OK;
    for (char *slash = strchr(part + 1, '/'); slash && !status; slash = strchr(slash + 1, '/')) {
        *slash = '\0';
        status = make_one_folder(part, error);
        *slash = '/';
    }
    free(part);
    return status;
}

static int remove_entry(const char *path, const struct stat *file, int kind, struct FTW *walk)
{
    (void)file, (void)kind, (void)walk;
    remove(path);
    return 0;
}

void path_remove_tree(const char *path)
{
    nftw(path, remove_entry, 16, FTW_DEPTH | FTW_PHYS);
}

char *path_safe_name(const char *text)
{
    static const char allowed[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-";
    char *name = format_text("%.48s", text);
    for (char *at = name; *at; at++)
        if (!strchr(allowed, *at) || (at == name && strchr(".-", *at)))
            *at = '_';
    if (*name && strcmp(name, text) == 0)
        return name;
    char *distinct = format_text("%s_%08x", name, (unsigned)XXH32(text, strlen(text), 0));
    free(name);
    return distinct;
}

char *path_for_shell(const char *path)
{
    static const char plain[] =
        "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789._-+,/:@";
    if (*path && !path[strspn(path, plain)])
        return format_text("%s", path);
    char *word = allocate(4 * strlen(path) + 3, 1);
    char *end = stpcpy(word, "'");
    for (; *path; path++)
        end = *path == '\'' ? stpcpy(end, "'\\''") : mempcpy(end, path, 1);
    *end = '\'';
    return word;
}

char *path_of_data(const char *name)
{
    char program[PATH_MAX] = "";
    ssize_t length = readlink("/proc/self/exe", program, sizeof program - 1);
    char *folder = path_folder(length > 0 ? program : "");
    char *path = format_text("%s/share/invbench/%s", folder, name);
    if (!path_exists(path)) {
        free(path);
        path = format_text("%s/../share/invbench/%s", folder, name);
    }
    free(folder);
    return path;
}
