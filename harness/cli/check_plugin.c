/* invbench check-plugin: runs the conformance suite. */
#include "harness/cli/commands.h"
#include "harness/cli/options.h"
#include "harness/conformance/conformance.h"
#include "harness/engines/engines.h"
#include "harness/experiments/experiments.h"
#include "index/method/registry.h"

#include <string.h>

static inv_status check(const cli_call *call, double time_limit, cli_setup *setup, inv_error *error)
{
    INV_TRY(cli_setup_registry(setup, call, error));
    inv_registry_vouch(setup->registry);
    size_t first = 0;
    while (call->operand_count > 0 && inv_registry_at(setup->registry, first))
        first++;
    for (size_t i = 0; i < call->operand_count; i++)
        INV_TRY(inv_registry_load(setup->registry, call->operands[i], error));

    const char *only = cli_value(call, "only");
    size_t checked = 0;
    size_t failed = 0;
    const inv_plugin *plugin;
    for (size_t i = first; (plugin = inv_registry_at(setup->registry, i)); i++) {
        /* The partitioned engine is checked with every codec and partitioner. */
        if (strcmp(plugin->name, ENGINE_PARTITIONED) == 0 ||
            (only && strcmp(plugin->name, only) != 0))
            continue;
        bool passed = false;
        INV_TRY(
            conformance_check(setup->registry, experiments, plugin, time_limit, &passed, error));
        checked++;
        failed += !passed;
    }
    if (checked == 0)
        return INV_FAIL(error, "there is no plugin named \"%s\" to check",
                        only ? only : ENGINE_PARTITIONED);
    return failed ? INV_FAIL(error, "%zu of %zu plugins failed", failed, checked) : INV_OK;
}

static int run(const cli_call *call)
{
    uint64_t time_limit = 10;
    if (!cli_number(call, "time-limit", 1, 86400, &time_limit))
        return CLI_USAGE;
    inv_error error;
    cli_setup setup = {0};
    inv_status status = check(call, (double)time_limit, &setup, &error);
    cli_setup_free(&setup);
    fflush(stdout);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"only", "NAME", "check only the plugin of this name", false},
    {"time-limit", "SECONDS", "for each input (default: 10)", false},
    {0},
};

const cli_command cli_check_plugin = {
    .name = "check-plugin",
    .operands = "[FILE...]",
    .most_operands = SIZE_MAX,
    .summary = "Run the conformance suite on the plugins of shared objects",
    .details = "Checks round trips, bounds (with guard pages), repeatable bytes, declared costs\n"
               "against real sizes, fast paths against plain decoding, damaged input and calls\n"
               "from two threads, at every vector level. A failure comes with the smallest\n"
               "failing input found. With no FILE, checks the built-in plugins.",
    .example = "invbench check-plugin ./libmycodec.so",
    .flags = flags,
    .run = run,
};
