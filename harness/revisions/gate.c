/* What can be found wrong quickly is checked before the builds. */
#include "harness/revisions/gate.h"

#include "harness/revisions/interleave.h"
#include "harness/revisions/protocol.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "harness/support/process.h"

#include <dirent.h>
#include <stdlib.h>
#include <string.h>
#include <sys/stat.h>
#include <unistd.h>

enum { USUAL_RUNS = 3, CONFIG_MAX_BYTES = 1 << 20 };

#define NOTE(...) wording_remark(&self->memory, &self->notes, __VA_ARGS__)

static inv_status build(gate *self, revision *who, inv_error *error)
{
    message("Building the %s revision (%.8s)", who->name, who->commit);
    INV_TRY(path_make_folder(who->out, error));
    const char *words[] = {"sh", "-c", "--", self->build, NULL};
    int exit_status = 0;
    INV_TRY(revision_run(who, words, who->folder, "build.log", &exit_status, error));
    if (exit_status == 0)
        return INV_OK;
    revision_fail(who, "does not build", "build.log", error);
    if (path_exists(arena_keep(&self->memory, path_join(who->folder, ".gitmodules"))) &&
        !strstr(self->build, "submodule"))
        inv_error_append(error, ". For its submodules, start --build with \"git submodule update "
                                "--init --recursive &&\"");
    return INV_ERROR_INPUT;
}

/* Sets `*own` if the program is the revision's. */
static inv_status find_program(gate *self, revision *who, bool *own, inv_error *error)
{
    const char *name = self->program ? self->program : "build/invbench";
    who->program = arena_keep(&self->memory, path_join(who->folder, name));
    struct stat file;
    if (stat(who->program, &file) == 0 && S_ISREG(file.st_mode) && file.st_mode & S_IXUSR) {
        *own = true;
        return INV_OK;
    }
    if (self->program)
        return INV_FAIL(error, "the build of the %s revision (%.8s) left no program %s", who->name,
                        who->commit, name);
    who->program = arena_keep(&self->memory, realpath("/proc/self/exe", NULL));
    return who->program ? INV_OK : INV_FAIL_ERRNO(error, "cannot find this program's file");
}

/* A plugin that is not the revision's own would be compared with itself, and always pass. */
static inv_status check_plugins(gate *self, const json_file *config, inv_error *error)
{
    const cJSON *plugins = json_member(config->root, "plugins");
    const cJSON *first = cJSON_GetArrayItem(plugins, 0);
    for (const cJSON *at = first; at; at = at->next)
        if (!cJSON_IsString(at) || strstr(at->valuestring, "${INVBENCH_REVISION}"))
            return INV_OK;
    if (first)
        return JSON_FAIL(config, first, error,
                         "both revisions would load this same file; write "
                         "\"${INVBENCH_REVISION}/%s\" for the one that each of them builds",
                         first->valuestring[0] == '/' ? "PATH" : first->valuestring);
    NOTE("The config has no plugin and the builds made no invbench, so the same code was measured "
         "for both revisions.");
    return INV_OK;
}

static bool speaks_protocol(const revision *who)
{
    inv_buffer said = {0};
    const char *words[] = {who->program, "sampler", SAMPLER_PROTOCOL, NULL};
    bool speaks = process_run(words, NULL, &said, &(inv_error){0}) == INV_OK;
    inv_buffer_free(&said);
    return speaks;
}

/* Old, new, new, old, ...: a steady drift then weighs on both alike. */
static inv_status make_whole_runs(gate *self, const revision *both, inv_error *error)
{
    NOTE("Times come from whole runs in turns, %u of each revision.", self->runs);
    for (unsigned run = 0; run < self->runs; run++) {
        for (size_t turn = 0; turn < REVISIONS; turn++) {
            const revision *who = &both[turn ^ run % 2];
            message("Run %u of %u: %s (%.8s)", run + 1, self->runs, who->name, who->commit);
            INV_TRY(revision_measure(who, run + 1, false, error));
        }
    }
    return INV_OK;
}

static inv_status measure_both(gate *self, const revision *both, const measure_config *measure,
                               inv_error *error)
{
    for (const revision *who = both; who < both + REVISIONS && !self->runs; who++) {
        if (speaks_protocol(who))
            continue;
        NOTE("The invbench of the %s revision cannot be interleaved with this one.", who->name);
        self->runs = USUAL_RUNS;
    }
    if (self->runs)
        return make_whole_runs(self, both, error);
    self->limits->fine = true;
    size_t rounds = 0;
    INV_TRY(interleave(&(interleaving){both, measure, self->limits, self->extra_seconds}, &rounds,
                       error));
    if (rounds > 0)
        NOTE("Times come from interleaved samples, in up to %zu rounds.", rounds);
    return INV_OK;
}

static bool is_empty(const char *folder)
{
    DIR *listing = opendir(folder);
    size_t entries = 0;
    while (listing && readdir(listing))
        entries++;
    if (listing)
        closedir(listing);
    return entries <= 2;
}

/* A marker tells a folder that an earlier call filled from one with the user's own files. */
static inv_status mark_out(gate *self, inv_error *error)
{
    char *marker = arena_keep(&self->memory, path_join(self->out, ".regress"));
    if (!path_exists(marker) && !is_empty(self->out))
        return INV_FAIL(error, "%s: this folder holds other files; choose another --out",
                        self->out);
    return inv_write_file(marker, "", 0, error);
}

inv_status gate_prepare(gate *self, inv_error *error)
{
    static const char *const names[REVISIONS] = {"old", "new"};
    for (size_t i = 0; i < REVISIONS; i++)
        self->both[i] =
            (revision){names[i], .config = self->config,
                       .out = arena_keep(&self->memory, path_join(self->out, names[i]))};
    json_file *file = &self->config_file;
    INV_TRY(json_load(file, self->config, CONFIG_MAX_BYTES, error));
    INV_TRY(config_read_measure(&(fields){file, &self->memory, error},
                                json_member(file->root, "measure"), &self->measure));
    self->work.repository = self->repository;
    INV_TRY(checkouts_resolve(&self->work, self->refs, self->both, error));
    return mark_out(self, error);
}

inv_status gate_measure(gate *self, inv_error *error)
{
    revision *both = self->both;
    path_remove_tree(both[OLD].out);
    path_remove_tree(both[NEW].out);
    NOTE("Old is commit %.8s, and new is %.8s.", both[OLD].commit, both[NEW].commit);
    INV_TRY(checkouts_open(&self->work, both, error));
    bool own = false;
    for (revision *who = both; who < both + REVISIONS; who++) {
        INV_TRY(build(self, who, error));
        INV_TRY(find_program(self, who, &own, error));
    }
    if (!own)
        INV_TRY(check_plugins(self, &self->config_file, error));
    return measure_both(self, both, &self->measure, error);
}

void gate_free(gate *self)
{
    checkouts_close(&self->work);
    json_free(&self->config_file);
    arena_free(&self->memory);
}
