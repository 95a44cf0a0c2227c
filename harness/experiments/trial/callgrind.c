/* A job file is a `job`, then the log's terms, its ends and the documents' lengths. Only the
 * program that wrote one reads it. Callgrind collects inside invbench_counted_pass alone, which
 * follows a warm-up. */
#include "harness/experiments/trial/callgrind.h"

#include "base/level.h"
#include "base/mapping.h"
#include "harness/engines/engines.h"
#include "harness/engines/ranking.h"
#include "harness/experiments/trial/contender.h"
#include "harness/support/input/text.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"
#include "harness/support/process.h"
#include "index/method/registry.h"

#include <signal.h>
#include <stdlib.h>
#include <string.h>
#include <sys/prctl.h>
#include <unistd.h>

enum { PROFILE_MAX_BYTES = 64 << 20 };

static const char signature[] = "invbench job 1";

typedef struct job {
    char signature[sizeof signature];
    char engine[64], experiment[64];
    inv_isa isa;
    double options[INV_MAX_OPTIONS];
    uint64_t most_values;
    index_pass pass; /* without its pointers */
    variant how;
    inv_scoring scoring;
    uint32_t documents;
    size_t queries, terms_size, ends_size, lengths_size;
} job;

bool callgrind_is_wanted(const trial *shared, const step *at)
{
    const counter_plan *plan = shared->counters;
    for (const counter *read = plan->counters; read && read < plan->counters + plan->count; read++)
        if (!*read->unavailable && (strcmp(read->name, "PAPI_TOT_INS") == 0 ||
                                    strcmp(read->name, "perf::INSTRUCTIONS") == 0))
            return false;
    return shared->config->measure.callgrind && at->kind->ask;
}

static inv_status write_job(const contender *who, const step *at, const variant *how,
                            const char *path, inv_error *error)
{
    job head;
    memset(&head, 0, sizeof head);
    memcpy(head.signature, signature, sizeof signature);
    snprintf(head.engine, sizeof head.engine, "%s", who->method->engine->plugin.name);
    head.isa = inv_isa_known(who->method->isa, INV_ISA_AVX2); /* the newest that Valgrind has */
    memcpy(head.options, who->method->engine_options, sizeof head.options);
    snprintf(head.experiment, sizeof head.experiment, "%s", at->kind->name);
    head.most_values = trial_most_values(who->trial);
    head.pass = contender_pass(who, at, how);
    const query_log *log = head.pass.log ? head.pass.log : &(query_log){0};
    head.queries = log->count;
    head.terms_size = log->terms.size;
    head.ends_size = log->ends.size;
    head.how = *how;
    head.scoring = who->trial->config->ranking.scoring;
    head.documents = at->collection->source->documents;
    head.lengths_size = how->k ? at->collection->lengths.size : 0;
    inv_output output;
    INV_TRY(inv_output_open(&output, path, error));
    fwrite(&head, sizeof head, 1, output.file);
    if (head.pass.log) {
        fwrite(log->terms.data, 1, log->terms.size, output.file);
        fwrite(log->ends.data, 1, log->ends.size, output.file);
    }
    if (head.lengths_size)
        fwrite(at->collection->lengths.data, 1, head.lengths_size, output.file);
    return inv_output_commit(&output, error);
}

/* Valgrind expands % in the name of its output, so that comes through a variable. */
static inv_status run_valgrind(const contender *who, const char *job_path, const char *profile,
                               inv_error *error)
{
    const config *run = who->trial->config;
    char *program = realpath("/proc/self/exe", NULL);
    if (!program)
        return INV_FAIL_ERRNO(error, "cannot find this program's file");
    char *place = format_text("INVBENCH_PROFILE=%s", profile);
    const char *words[16 + CONFIG_MAX_ITEMS] = {"env",
                                                place,
                                                "valgrind",
                                                "--command-line-only=yes",
                                                "--tool=callgrind",
                                                "--quiet",
                                                "--vgdb=no",
                                                "--toggle-collect=invbench_counted_pass*",
                                                "--callgrind-out-file=%q{INVBENCH_PROFILE}",
                                                program,
                                                "counted-pass",
                                                "--",
                                                job_path,
                                                who->path};
    size_t count = 0;
    while (words[count])
        count++;
    memcpy((void *)&words[count], run->plugins, run->plugin_count * sizeof *words);
    inv_buffer said = {0};
    inv_status status = process_run(words, NULL, &said, error);
    if (status != INV_OK && said.size > 0)
        inv_error_set(error, "Valgrind did not run: %.300s", (const char *)said.data);
    inv_buffer_free(&said);
    free(place);
    free(program);
    return status;
}

static inv_status read_total(const char *profile, double *instructions, inv_error *error)
{
    static const char key[] = "\ntotals:";
    inv_buffer text = {0};
    inv_status status = text_read_file(profile, PROFILE_MAX_BYTES, &text, error);
    const char *line = status == INV_OK ? strstr(text.data, key) : NULL;
    *instructions = line ? strtod(line + strlen(key), NULL) : 0;
    inv_buffer_free(&text);
    INV_TRY(status);
    return *instructions > 0
               ? INV_OK
               : INV_FAIL(error, "callgrind counted nothing; it needs a program with its symbols");
}

inv_status callgrind_count(const contender *who, const step *at, const variant *how,
                           double *instructions, inv_error *error)
{
    char *job_path = path_join(who->trial->scratch, "callgrind.job");
    char *profile = path_join(who->trial->scratch, "callgrind.out");
    inv_status status = write_job(who, at, how, job_path, error);
    if (status == INV_OK)
        status = run_valgrind(who, job_path, profile, error);
    if (status == INV_OK)
        status = read_total(profile, instructions, error);
    unlink(job_path);
    unlink(profile);
    free(job_path);
    free(profile);
    return status;
}

__attribute__((noinline)) static bool invbench_counted_pass(index_pass *pass, inv_error *error)
{
    return index_pass_run(pass, error) == INV_OK;
}

static inv_status read_job(const inv_mapping *file, job *head, query_log *log, inv_buffer *lengths,
                           inv_error *error)
{
    if (file->size >= sizeof *head)
        memcpy(head, file->data, sizeof *head);
    if (memcmp(head->signature, signature, sizeof signature) != 0 ||
        head->terms_size > file->size - sizeof *head ||
        head->ends_size > file->size - sizeof *head - head->terms_size ||
        head->lengths_size != file->size - sizeof *head - head->terms_size - head->ends_size)
        return INV_FAIL(error, "not a job that \"invbench run\" wrote");
    const uint8_t *terms = file->data + sizeof *head;
    log->count = head->queries;
    INV_TRY(inv_buffer_append(&log->terms, terms, head->terms_size, error));
    INV_TRY(inv_buffer_append(lengths, terms + head->terms_size + head->ends_size,
                              head->lengths_size, error));
    head->scoring = (inv_scoring){head->scoring.scorer,
                                  head->scoring.k1,
                                  head->scoring.b,
                                  lengths->data,
                                  1U << head->how.ranking,
                                  log->terms.data,
                                  log->terms.size / sizeof(uint32_t)};
    return inv_buffer_append(&log->ends, terms + head->terms_size, head->ends_size, error);
}

static inv_status run_job(job *head, method *who, const char *index, inv_error *error)
{
    INV_TRY(method_use_engine(who, head->engine, error));
    who->isa = head->isa;
    memcpy(who->engine_options, head->options, sizeof head->options);
    opened_index opened = {0};
    index_pass pass = head->pass;
    pass.opened = &opened;
    pass.how = &head->how;
    inv_bounds *bounds = NULL;
    inv_status status = opened_index_open(&opened, who, index, head->most_values, error);
    if (status == INV_OK && head->how.k)
        status = ranking_bounds(&opened, &head->scoring, head->documents, &bounds, error);
    if (status == INV_OK && bounds)
        status = ranking_open(&opened, bounds, head->how.k, error);
    if (status == INV_OK)
        status = index_pass_run(&pass, error);
    if (status == INV_OK && !invbench_counted_pass(&pass, error))
        status = INV_ERROR_INPUT;
    opened_index_close(&opened);
    inv_bounds_destroy(bounds);
    return status;
}

inv_status callgrind_serve(experiment_list known, const char *const *files, size_t count,
                           inv_error *error)
{
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    inv_mapping file;
    INV_TRY(inv_mapping_open(&file, files[0], error));
    job head = {0};
    query_log log = {0};
    inv_buffer lengths = {0};
    inv_status status = read_job(&file, &head, &log, &lengths, error);
    inv_mapping_close(&file);
    const experiment *kind = experiment_named(known, head.experiment);
    head.pass.ask = kind ? kind->ask : NULL;
    head.pass.log = head.queries ? &log : NULL;
    inv_registry *registry = NULL;
    if (status == INV_OK)
        status = engines_create_registry(&registry, error);
    else
        inv_error_prefix(error, "%s", files[0]);
    for (size_t i = 2; i < count && status == INV_OK; i++)
        status = inv_registry_load(registry, files[i], error);
    if (status == INV_OK) {
        /* The run that wrote the job has verified the index. */
        inv_registry_vouch(registry);
        method *who = method_create(registry, head.engine);
        status = run_job(&head, who, files[1], error);
        method_destroy(who);
    }
    inv_registry_destroy(registry);
    query_log_free(&log);
    inv_buffer_free(&lengths);
    return status;
}
