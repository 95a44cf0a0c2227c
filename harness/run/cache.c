/* An index is COLLECTION-METHOD-CODE.index, and its time of change is that of its last use. */
#include "harness/run/cache.h"

#include "base/hash.h"
#include "base/mapping.h"
#include "harness/results/difference.h"
#include "harness/support/paths.h"

#include <dirent.h>
#include <fcntl.h>
#include <inttypes.h>
#include <stdlib.h>
#include <sys/stat.h>
#include <time.h>
#include <unistd.h>

/* Another build may still be wanted, by a comparison of two revisions, so it too gets some time. */
enum { DAYS_KEPT = 30, DAYS_KEPT_OF_OTHER_CODE = 1, DAY = 24 * 3600, HASH_DIGITS = 16 };

static inv_status add_file(const char *path, uint64_t *version, inv_error *error)
{
    inv_mapping file;
    INV_TRY(inv_mapping_open(&file, path, error));
    *version = XXH3_64bits_withSeed(file.data, file.size, *version);
    inv_mapping_close(&file);
    return INV_OK;
}

inv_status cache_code_version(const config *from, uint64_t *version, inv_error *error)
{
    *version = 0;
    INV_TRY(add_file("/proc/self/exe", version, error));
    for (size_t i = 0; i < from->plugin_count; i++)
        INV_TRY(add_file(from->plugins[i], version, error));
    return INV_OK;
}

char *cache_default_folder(void)
{
    const char *cache = getenv("XDG_CACHE_HOME");
    const char *home = getenv("HOME");
    if (cache && *cache)
        return format_text("%s/invbench/indexes", cache);
    return home && *home ? format_text("%s/.cache/invbench/indexes", home) : NULL;
}

/* False for any file that the cache did not name. */
static bool read_version(const char *name, uint64_t *version)
{
    for (size_t part = 0; part < 3; part++, name += HASH_DIGITS + 1) {
        if (strspn(name, "0123456789abcdef") != HASH_DIGITS || name[HASH_DIGITS] != "--."[part])
            return false;
        *version = strtoull(name, NULL, 16);
    }
    return strncmp(name, "index", strlen("index")) == 0;
}

inv_status cache_prepare(const char *folder, uint64_t version, inv_error *error)
{
    INV_TRY(path_make_folder(folder, error));
    DIR *listing = access(folder, W_OK) == 0 ? opendir(folder) : NULL;
    if (!listing)
        return INV_FAIL_ERRNO(error, "%s: cannot keep indexes here", folder);
    for (const struct dirent *entry; (entry = readdir(listing));) {
        uint64_t written_by = 0;
        struct stat file;
        if (read_version(entry->d_name, &written_by) &&
            fstatat(dirfd(listing), entry->d_name, &file, 0) == 0 &&
            time(NULL) - file.st_mtime >
                (time_t)DAY * (written_by == version ? DAYS_KEPT : DAYS_KEPT_OF_OTHER_CODE))
            unlinkat(dirfd(listing), entry->d_name, 0);
    }
    closedir(listing);
    return INV_OK;
}

static char *path_in_use(const char *folder, uint64_t input, uint64_t recipe, uint64_t version,
                         const char *ending)
{
    char *path = format_text("%s/%016" PRIx64 "-%016" PRIx64 "-%016" PRIx64 ".%s", folder, input,
                             recipe, version, ending);
    utimensat(AT_FDCWD, path, NULL, 0);
    return path;
}

char *cache_index_path(const char *folder, uint64_t version, const collection *input,
                       const results_method *who)
{
    return path_in_use(folder, input->checksum, results_method_hash(who), version, "index");
}

char *cache_order_path(const char *folder, uint64_t version, const collection *input)
{
    return path_in_use(folder, input->checksum, 0, version, "index-order");
}
