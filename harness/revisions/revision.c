/* A command writes straight to its log: a pipe would stay open while a daemon of a build lives. */
#include "harness/revisions/revision.h"

#include "harness/experiments/experiments.h"
#include "harness/results/file.h"
#include "harness/revisions/protocol.h"
#include "harness/support/message.h"
#include "harness/support/paths.h"
#include "harness/support/process.h"

#include <fcntl.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

enum { LINES_SHOWN = 20 };

inv_status revision_start(const revision *self, const char *const *words, const char *folder,
                          int input, const char *log, pid_t *child, inv_error *error)
{
    char *path = path_join(self->out, log);
    int output = open(path, O_WRONLY | O_CREAT | O_TRUNC | O_CLOEXEC, 0666);
    inv_status status = output >= 0 && setenv("INVBENCH_REVISION", self->folder, true) == 0
                            ? process_start(words, folder, input, output, child, error)
                            : INV_FAIL_ERRNO(error, "%s: cannot write", path);
    if (output >= 0)
        close(output);
    free(path);
    return status;
}

inv_status revision_run(const revision *self, const char *const *words, const char *folder,
                        const char *log, int *exit_status, inv_error *error)
{
    pid_t child = 0;
    INV_TRY(revision_start(self, words, folder, -1, log, &child, error));
    *exit_status = process_wait(child);
    return INV_OK;
}

static void print_end(const char *path)
{
    FILE *file = fopen(path, "re");
    char *lines[LINES_SHOWN + 1] = {0};
    size_t rooms[LINES_SHOWN + 1] = {0};
    size_t count = 0;
    while (file &&
           getline(&lines[count % INV_COUNT(lines)], &rooms[count % INV_COUNT(lines)], file) > 0)
        count++;
    for (size_t i = count > LINES_SHOWN ? count - LINES_SHOWN : 0; i < count; i++) {
        const char *line = lines[i % INV_COUNT(lines)];
        message("  %.*s", (int)strcspn(line, "\n"), line);
    }
    for (size_t i = 0; i < INV_COUNT(lines); i++)
        free(lines[i]);
    if (file)
        fclose(file);
}

inv_status revision_fail(const revision *self, const char *what, const char *log, inv_error *error)
{
    char *path = path_join(self->out, log);
    print_end(path);
    inv_error_set(error, "the %s revision (%.8s) %s; all of the output is in %s", self->name,
                  self->commit, what, path);
    free(path);
    return INV_ERROR_INPUT;
}

static bool is_finished(const char *folder)
{
    results run;
    bool finished = results_load(&run, folder, experiments, &(inv_error){0}) == INV_OK &&
                    !results_are_partial(&run);
    results_free(&run);
    return finished;
}

inv_status revision_measure(const revision *self, unsigned number, bool once, inv_error *error)
{
    char *folder = format_text("%s/%u", self->out, number);
    char *log = format_text("%u.log", number);
    const char *words[] = {self->program,
                           once ? "sampler" : "run",
                           "--out",
                           folder,
                           "--cache",
                           self->cache,
                           "--",
                           once ? SAMPLER_PROTOCOL : self->config,
                           once ? self->config : NULL,
                           NULL};
    int exit_status = 0;
    inv_status status = revision_run(self, words, NULL, log, &exit_status, error);
    if (status == INV_OK && exit_status != 0 && !is_finished(folder))
        status = revision_fail(self, "could not be measured", log, error);
    free(folder);
    free(log);
    return status;
}
