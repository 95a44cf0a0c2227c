/* invbench counted-pass: what a run starts under Valgrind. */
#include "harness/cli/commands.h"
#include "harness/experiments/experiments.h"
#include "harness/experiments/trial/callgrind.h"

static int run(const cli_call *call)
{
    inv_error error;
    return cli_finish(callgrind_serve(experiments, call->operands, call->operand_count, &error),
                      &error);
}

const cli_command cli_counted_pass = {
    .name = "counted-pass",
    .operands = "JOB INDEX [PLUGIN...]",
    .least_operands = 2,
    .most_operands = 2 + CONFIG_MAX_ITEMS,
    .summary = "Run the pass whose instructions callgrind counts",
    .details = "\"invbench run\" writes the job and starts this under Valgrind, when a config's\n"
               "\"measure\" has \"callgrind\": true. It is of no use by itself.",
    .example = "invbench run configs/regress.json",
    .run = run,
    .internal = true,
};
