/* invbench history: keeps runs by commit, and draws them. */
#include "harness/regress/history.h"
#include "harness/cli/commands.h"
#include "harness/cli/thresholds.h"
#include "harness/experiments/experiments.h"
#include "harness/regress/store.h"
#include "harness/results/file.h"
#include "harness/results/folder.h"
#include "harness/support/process.h"

#include <string.h>

static inv_status add_run(const cli_call *call, inv_error *error)
{
    const char *commit = cli_value(call, "commit");
    inv_buffer head = {0};
    inv_status status = INV_OK;
    if (!commit) {
        const char *words[] = {"git", "rev-parse", "--verify", "HEAD", NULL};
        status = process_run(words, NULL, &head, error);
        if (status == INV_OK)
            commit = strsep(&(char *){head.data}, "\n");
        else
            inv_error_prefix(error, "name the run's commit with --commit");
    }
    if (status == INV_OK)
        status = store_add(call->operands[0], call->operands[1], experiments, commit,
                           cli_value(call, "force"), error);
    inv_buffer_free(&head);
    return status;
}

static inv_status update(const cli_call *call, const thresholds *limits, inv_error *error)
{
    const char *path = call->operands[0];
    if (results_exist(path))
        return INV_FAIL(error, "%s: this is a run; the store comes first", path);
    results_folder held;
    inv_status status = results_folder_claim(&held, path, true, error);
    if (status == INV_OK && call->operand_count > 1)
        status = add_run(call, error);
    if (status == INV_OK)
        status = history_draw(path, limits, error);
    results_folder_release(&held);
    return status;
}

static int run(const cli_call *call)
{
    if (call->operand_count == 1 && (cli_value(call, "commit") || cli_value(call, "force")))
        return cli_usage_error(call, "--commit and --force are for adding a RUN_DIR");
    thresholds limits = {0};
    inv_error error;
    int result = cli_read_thresholds(call, &limits);
    if (result == CLI_SUCCESS)
        result = cli_finish(update(call, &limits, &error), &error);
    thresholds_free(&limits);
    return result;
}

static const cli_flag flags[] = {
    {"commit", "NAME", "the run's commit (default: git's HEAD here)", false},
    {"force", NULL, "replace the run that this commit has", false},
    CLI_THRESHOLD_FLAGS,
    {0},
};

const cli_command cli_history = {
    .name = "history",
    .operands = "STORE [RUN_DIR]",
    .least_operands = 1,
    .most_operands = 2,
    .summary = "Add a run to a store, and draw each metric over commits",
    .details = "STORE is a folder of plain files. Prints the steps, which are what \"compare\"\n"
               "finds between neighbouring runs, and writes STORE/history.html. Without RUN_DIR,\n"
               "only draws.",
    .example = "invbench history results/history results/regress",
    .flags = flags,
    .run = run,
};
