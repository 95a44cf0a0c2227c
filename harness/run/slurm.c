/* Users' text reaches a script only as quoted shell words, and sbatch only as arguments: #SBATCH
 * lines have no quoting to rely on. */
#include "harness/run/slurm.h"

#include "harness/results/file.h"
#include "harness/results/folder.h"
#include "harness/run/plan.h"
#include "harness/support/paths.h"
#include "harness/support/process.h"

#include <ctype.h>
#include <stdlib.h>
#include <string.h>
#include <unistd.h>

typedef struct submission {
    const slurm_options *options;
    config config;
    results_folder folder;
    char *program, *here;
    uint32_t shards;
} submission;

static void put_word(const char *word, FILE *out)
{
    char *quoted = path_for_shell(word);
    fprintf(out, " %s", quoted);
    free(quoted);
}

static void put_path(const submission *self, const char *path, FILE *out)
{
    char *absolute = path_join(self->here, path);
    put_word(absolute, out);
    free(absolute);
}

/* A shard always resumes, so a job that Slurm requeues loses only the step that it was in. */
static void write_shards(const submission *self, FILE *out)
{
    const run_options *run = &self->options->run;
    fprintf(out, "#!/bin/sh\n#SBATCH --job-name=invbench\n#SBATCH --array=1-%u\n%s", self->shards,
            "#SBATCH --nodes=1\n#SBATCH --ntasks=1\n");
    /* A whole node does not bring its memory with it. */
    fputs(self->options->shared ? "exec" : "#SBATCH --exclusive\n#SBATCH --mem=0\nexec", out);
    put_word(self->program, out);
    fputs(" run", out);
    put_path(self, run->config, out);
    fprintf(out, " \\\n    --resume --shard \"$SLURM_ARRAY_TASK_ID/%u\" --out", self->shards);
    put_path(self, self->folder.path, out);
    fputs("\"/shard-$SLURM_ARRAY_TASK_ID\"", out);
    fputs(run->no_cache ? " --no-cache" : run->cache ? " --cache" : "", out);
    if (run->cache)
        put_path(self, run->cache, out);
    /* The results' folder is shared, so a build there would time the network. */
    fputs(" \\\n    --scratch", out);
    if (run->scratch)
        put_path(self, run->scratch, out);
    else
        fputs(" \"${SLURM_TMPDIR:-${TMPDIR:-/tmp}}\"", out);
    fputc('\n', out);
}

static void write_merge(const submission *self, FILE *out)
{
    fputs("#!/bin/sh\n#SBATCH --job-name=invbench-merge\n#SBATCH --nodes=1\n#SBATCH --ntasks=1\ncd",
          out);
    put_path(self, self->folder.path, out);
    fputs(" || exit\nexec", out);
    put_word(self->program, out);
    fputs(" merge --force --out . \"$@\"", out);
    for (uint32_t shard = 1; shard <= self->shards; shard++)
        fprintf(out, "%s shard-%u", shard % 8 == 1 ? " \\\n   " : "", shard);
    fputc('\n', out);
}

static inv_status save_script(const submission *self, const char *name,
                              void (*write_script)(const submission *, FILE *), inv_error *error)
{
    char *path = path_join(self->folder.path, name);
    inv_output output;
    inv_status status = inv_output_open(&output, path, error);
    if (status == INV_OK) {
        write_script(self, output.file);
        status = inv_output_commit(&output, error);
    }
    if (status == INV_OK && self->options->run.dry_run)
        puts(path);
    free(path);
    return status;
}

/* Slurm expands % in the name of a log. */
static char *log_option(const char *folder, const char *pattern)
{
    char *escaped = allocate(2 * strlen(folder) + 1, 1);
    for (char *end = escaped; *folder; folder++) {
        *end++ = *folder;
        if (*folder == '%')
            *end++ = '%';
    }
    char *option = format_text("--output=%s/%s", escaped, pattern);
    free(escaped);
    return option;
}

/* Among any warnings, sbatch prints a line with the id, and perhaps ";CLUSTER". */
static inv_status read_job_id(char *said, unsigned long *id, inv_error *error)
{
    char *rest = NULL;
    for (char *line = strtok_r(said, "\n", &rest); line; line = strtok_r(NULL, "\n", &rest)) {
        char *end = line;
        unsigned long number = isdigit((unsigned char)*line) ? strtoul(line, &end, 10) : 0;
        if (number > 0 && (!*end || *end == ';'))
            *id = number;
        else
            message("%s", line);
    }
    return *id ? INV_OK : INV_FAIL(error, "sbatch gave no job id");
}

/* The user's options override the log's name, and `last`, which may be NULL, overrides theirs. */
static inv_status submit(const submission *self, const char *name, const char *log,
                         const char *last, unsigned long *id, inv_error *error)
{
    const slurm_options *options = self->options;
    char *folder = path_join(self->here, self->folder.path);
    char *script = path_join(folder, name);
    char *output = log_option(folder, log);
    const char **words = allocate(options->sbatch_count + 6, sizeof(char *));
    size_t count = 0;
    words[count++] = "sbatch";
    words[count++] = "--parsable";
    words[count++] = output;
    for (size_t i = 0; i < options->sbatch_count; i++)
        words[count++] = options->sbatch_options[i];
    if (last)
        words[count++] = last;
    words[count] = script;
    inv_buffer said = {0};
    inv_status status = process_run(words, NULL, &said, error);
    if (status == INV_OK)
        status = read_job_id(said.data, id, error);
    inv_buffer_free(&said);
    free((void *)words);
    free(output);
    free(script);
    free(folder);
    return status;
}

/* The merge runs however the shards end, so that its log names those that did not finish. */
static inv_status submit_both(const submission *self, inv_error *error)
{
    unsigned long array = 0;
    unsigned long merge = 0;
    INV_TRY(submit(self, "shards.sbatch", "shard-%a.log", NULL, &array, error));
    printf("shards %lu\n", array);
    char *dependency = format_text("--dependency=afterany:%lu", array);
    inv_status status = submit(self, "merge.sbatch", "merge.log", dependency, &merge, error);
    free(dependency);
    if (status != INV_OK) {
        inv_error_append(error, "; the shards are submitted, and \"sh %s/merge.sbatch\" joins them",
                         self->folder.path);
        return status;
    }
    printf("merge %lu\n", merge);
    message("%u shards are submitted; their logs and the report will be in %s", self->shards,
            self->folder.path);
    return INV_OK;
}

static inv_status claim_folder(submission *self, inv_error *error)
{
    const run_options *run = &self->options->run;
    char *name = path_safe_name(self->config.name);
    char *path = run->out ? format_text("%s", run->out) : path_join("results", name);
    char *earlier = path_join(path, "shard-1");
    inv_status status = results_folder_claim(&self->folder, path, true, error);
    if (status == INV_OK && !run->resume && (results_exist(path) || path_exists(earlier)))
        status = INV_FAIL(error,
                          "%s: an earlier run is here; choose another --out, or go on with "
                          "--resume",
                          path);
    if (status == INV_OK && (strchr(path, '\\') || (*path != '/' && strchr(self->here, '\\'))))
        status = INV_FAIL(error, "%s: Slurm cannot log to a path with a backslash", path);
    free(earlier);
    free(path);
    free(name);
    return status;
}

/* Shards cannot resume as part of another number of them, so the first that started decides. */
static inv_status keep_shard_count(submission *self, inv_error *error)
{
    double earlier = 0;
    for (unsigned shard = 1; shard <= SLURM_MAX_SHARDS && !(earlier >= 1); shard++) {
        char *folder = format_text("%s/shard-%u", self->folder.path, shard);
        results run;
        if (results_load(&run, folder, self->config.known, error) == INV_OK)
            earlier = run.progress.shards;
        results_free(&run);
        free(folder);
    }
    if (!(earlier >= 1 && earlier <= SLURM_MAX_SHARDS))
        return INV_OK;
    if (self->options->run.shards && self->shards != earlier)
        return INV_FAIL(error, "%s: cannot resume: the run here has %g shards", self->folder.path,
                        earlier);
    self->shards = (uint32_t)earlier;
    return INV_OK;
}

static inv_status prepare_and_submit(submission *self, inv_error *error)
{
    const run_options *run = &self->options->run;
    if (!self->program || !self->here)
        return INV_FAIL_ERRNO(error, "cannot find this program's file, or the current folder");
    INV_TRY(run_open_config(&self->config, run->config, error));
    plan whole;
    plan_create(&whole, &self->config, 1, 1);
    self->shards = run->shards ? run->shards : SLURM_MAX_SHARDS;
    if (self->shards > whole.count)
        self->shards = (uint32_t)whole.count;
    plan_free(&whole);
    if (self->shards < run->shards)
        message("invbench: the config has only %u steps, and so as many shards", self->shards);
    INV_TRY(claim_folder(self, error));
    INV_TRY(keep_shard_count(self, error));
    INV_TRY(save_script(self, "shards.sbatch", write_shards, error));
    INV_TRY(save_script(self, "merge.sbatch", write_merge, error));
    /* With sbatch --wait, the merge job needs the folder while this process still runs. */
    char *path = format_text("%s", self->folder.path);
    results_folder_release(&self->folder);
    results_folder_name(&self->folder, path);
    free(path);
    return run->dry_run ? INV_OK : submit_both(self, error);
}

inv_status slurm_submit(const slurm_options *options, inv_error *error)
{
    submission *self = allocate(1, sizeof *self);
    self->options = options;
    self->program = realpath("/proc/self/exe", NULL);
    self->here = getcwd(NULL, 0);
    inv_status status = prepare_and_submit(self, error);
    results_folder_release(&self->folder);
    config_free(&self->config);
    free(self->program);
    free(self->here);
    free(self);
    return status;
}
