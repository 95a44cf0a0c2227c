/* A file is named EXPERIMENT+COLLECTION+LOG.csv. */
#include "harness/results/query_times.h"

#include "base/mapping.h"
#include "harness/support/paths.h"

#include <dirent.h>
#include <fnmatch.h>
#include <stdlib.h>
#include <unistd.h>

static const char *name_of(results_key key, arena *memory)
{
    return arena_keep(memory,
                      format_text("%s+%s+%s.csv",
                                  (char *)arena_keep(memory, path_safe_name(key.experiment)),
                                  (char *)arena_keep(memory, path_safe_name(key.collection)),
                                  (char *)arena_keep(memory, path_safe_name(key.queries))));
}

static const char *path_of(const char *folder, const char *name, arena *memory)
{
    return arena_keep(memory, format_text("%s/query-times/%s", folder, name));
}

static inv_status open_named(const char *folder, const char *name, inv_output *output,
                             arena *memory, inv_error *error)
{
    INV_TRY(path_make_folder(path_of(folder, "", memory), error));
    return inv_output_open(output, path_of(folder, name, memory), error);
}

static texts list_names(const results *run, arena *memory)
{
    texts names = {0};
    for (size_t i = 0; i < run->record_count; i++)
        if (run->records[i].key.queries)
            wording_remark(memory, &names, "%s", name_of(run->records[i].key, memory));
    return names;
}

inv_status query_times_open(const char *folder, results_key key, inv_output *output,
                            inv_error *error)
{
    arena memory = {0};
    inv_status status = open_named(folder, name_of(key, &memory), output, &memory, error);
    arena_free(&memory);
    return status;
}

inv_status query_times_copy(const results *run, const char *from, const char *to, inv_error *error)
{
    arena memory = {0};
    texts names = list_names(run, &memory);
    inv_status status = INV_OK;
    for (size_t i = 0; i < names.count && status == INV_OK; i++) {
        const char *path = path_of(from, names.at[i], &memory);
        inv_mapping file = {0};
        inv_output output;
        if (path_exists(path) && (status = inv_mapping_open(&file, path, error)) == INV_OK &&
            (status = open_named(to, names.at[i], &output, &memory, error)) == INV_OK)
            status = inv_output_finish(
                &output, inv_output_write(&output, file.data, file.size, error), error);
        inv_mapping_close(&file);
    }
    arena_free(&memory);
    return status;
}

void query_times_tidy(const results *run, const char *folder)
{
    arena memory = {0};
    texts names = list_names(run, &memory);
    DIR *listing = opendir(path_of(folder, "", &memory));
    for (const struct dirent *entry; listing && (entry = readdir(listing));) {
        bool stale = fnmatch("*+*+*.csv", entry->d_name, 0) == 0;
        for (size_t i = 0; i < names.count; i++)
            stale &= !wording_is(names.at[i], entry->d_name);
        if (stale)
            unlinkat(dirfd(listing), entry->d_name, 0);
    }
    if (listing)
        closedir(listing);
    arena_free(&memory);
}
