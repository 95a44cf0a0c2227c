/* Loads repeated runs, and checks that they are repeats. */
#include "harness/regress/side.h"

#include "harness/results/difference.h"
#include "harness/results/file.h"
#include "harness/support/paths.h"

#include <dirent.h>
#include <stdlib.h>

static inv_status add_run(side *self, const char *folder, experiment_list known, inv_error *error)
{
    if (self->count == SIDE_MAX_RUNS)
        return INV_FAIL(error, "%s: a side has at most %d runs", folder, SIDE_MAX_RUNS);
    results *added = &self->runs[self->count++];
    INV_TRY(results_load(added, folder, known, error));
    const char *other = results_difference(self->runs, added, RESULTS_ALL);
    return other ? INV_FAIL(error, "%s is no repeat of %s: they differ in %s", added->file.path,
                            self->runs->file.path, other)
                 : INV_OK;
}

inv_status side_load(side *self, const char *folder, experiment_list known, inv_error *error)
{
    *self = (side){.runs = allocate(SIDE_MAX_RUNS, sizeof(results))};
    struct dirent **entries = NULL;
    int count = results_exist(folder) ? 0 : scandir(folder, &entries, NULL, alphasort);
    inv_status status = INV_OK;
    for (int i = 0; i < count; i++) {
        char *inner = path_join(folder, entries[i]->d_name);
        if (status == INV_OK && entries[i]->d_name[0] != '.' && results_exist(inner))
            status = add_run(self, inner, known, error);
        free(inner);
        free(entries[i]);
    }
    free((void *)entries);
    return self->count > 0 ? status : add_run(self, folder, known, error);
}

void side_free(side *self)
{
    for (size_t i = 0; i < self->count; i++)
        results_free(&self->runs[i]);
    free(self->runs);
    *self = (side){0};
}

const results_record *side_record(const side *self, results_key key)
{
    for (size_t i = 0; i < self->count; i++) {
        const results_record *record = results_find(&self->runs[i], key);
        if (!record || record->error)
            return record;
    }
    return results_find(self->runs, key);
}

bool side_is_paired(const side *one, const side *other)
{
    return one->count == 1 && other->count == 1 &&
           wording_is(one->runs->pairing, other->runs->pairing);
}
