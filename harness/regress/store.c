/* The names of the folders give the order, so a run is dropped by removing its folder. */
#include "harness/regress/store.h"

#include "harness/results/file.h"
#include "harness/support/paths.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>

enum { DIGITS = 6, LAST_NUMBER = 999999 };

static int is_numbered(const struct dirent *entry)
{
    return strspn(entry->d_name, "0123456789") == DIGITS && entry->d_name[DIGITS] == '-';
}

void store_list(store *self, const char *path)
{
    char *runs = path_join(path, "runs");
    struct dirent **entries = NULL;
    int count = scandir(runs, &entries, is_numbered, alphasort);
    *self = (store){.folders = allocate(count > 0 ? (size_t)count : 1, sizeof(char *))};
    for (int i = 0; i < count; i++) {
        char *folder = path_join(runs, entries[i]->d_name);
        /* An addition that was killed leaves an empty folder. */
        if (results_exist(folder))
            self->folders[self->count++] = folder;
        else
            free(folder);
        free(entries[i]);
    }
    free((void *)entries);
    free(runs);
}

void store_free(store *self)
{
    for (size_t i = 0; i < self->count; i++)
        free(self->folders[i]);
    free((void *)self->folders);
    *self = (store){0};
}

static inv_status choose_folder(const char *path, const char *commit, bool force, char **folder,
                                inv_error *error)
{
    store held;
    store_list(&held, path);
    char *name = path_safe_name(commit);
    unsigned long number = 1;
    bool known = false;
    for (size_t i = 0; i < held.count && !known; i++) {
        const char *entry = strrchr(held.folders[i], '/') + 1;
        known = strcmp(entry + DIGITS + 1, name) == 0;
        number = strtoul(entry, NULL, 10) + !known;
    }
    bool full = !known && (held.count >= STORE_MAX_RUNS || number > LAST_NUMBER);
    *folder = format_text("%s/runs/%0*lu-%s", path, DIGITS, number, name);
    free(name);
    store_free(&held);
    if (known && !force)
        return INV_FAIL(error, "%s: this commit has a run; replace it with --force", *folder);
    return full ? INV_FAIL(error, "%s: a store has at most %d runs", path, STORE_MAX_RUNS) : INV_OK;
}

inv_status store_add(const char *path, const char *run_folder, experiment_list known,
                     const char *commit, bool force, inv_error *error)
{
    results run;
    char *folder = NULL;
    inv_status status = results_load(&run, run_folder, known, error);
    if (status == INV_OK && results_are_partial(&run))
        status = INV_FAIL(error, "%s: this run is unfinished or only a shard", run.file.path);
    if (status == INV_OK)
        status = choose_folder(path, commit, force, &folder, error);
    if (status == INV_OK)
        status = path_make_folder(folder, error);
    run.commit = commit;
    if (status == INV_OK)
        status = results_save(&run, folder, error);
    free(folder);
    results_free(&run);
    return status;
}
