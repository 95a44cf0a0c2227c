/* invbench doctor: what this machine can measure, and how to get the rest. */
#include "harness/cli/commands.h"
#include "harness/engines/engines.h"
#include "harness/measure/counters.h"
#include "harness/measure/machine.h"
#include "harness/results/fairness.h"
#include "harness/support/process.h"

#include <invbench/invbench.h>
#include <stdlib.h>
#include <string.h>

#define ROW "%-28s"

static void print_machine(const results_machine *machine)
{
    printf(ROW "%s, %.0f CPUs, %.1f GiB%s\n", "machine", machine->cpu, machine->cpus,
           machine->memory_bytes / (1 << 30), machine->is_virtual ? ", virtual" : "");
    printf(ROW "%s, %s, %s\n", "invbench", inv_version(), machine->build_type, machine->compiler);
    printf(ROW, "vector levels");
    for (inv_isa isa = INV_ISA_SCALAR; inv_isa_name(isa); isa++)
        if (inv_isa_supported(isa))
            printf("%s%s", inv_isa_name(isa), isa == inv_isa_best() ? " (the default)\n" : ", ");
}

static void print_counters(void)
{
    inv_error error;
    measure_config usual;
    config_read_measure(&(fields){.error = &error}, NULL, &usual);
    counter_plan plan;
    counters_plan(usual.counters, usual.counter_count, &plan);
    bool missing = false;
    for (const counter *tried = plan.counters; tried && tried < plan.counters + plan.count;
         tried++) {
        missing |= *tried->unavailable != '\0';
        if (*tried->unavailable)
            printf(ROW "unavailable: %s\n", tried->name, tried->unavailable);
        else if (!tried->has_counted)
            printf(ROW "starts, but stayed at 0 in a trial\n", tried->name);
        else if (strcmp(tried->name, tried->event) != 0)
            printf(ROW "works, as %s\n", tried->name, tried->event);
        else
            printf(ROW "works\n", tried->name);
    }
    if (missing)
        printf(ROW "Hardware counters need bare metal, or a virtual machine with its PMU\n" ROW
                   "turned on, and \"sysctl kernel.perf_event_paranoid=2\" or lower. In a\n" ROW
                   "container, add the capability PERFMON. Times need none of this.\n",
               "", "", "");
}

static void print_tool(const char *name, const char *package, const char *purpose)
{
    inv_error error;
    inv_buffer output = {0};
    if (process_run((const char *[]){name, "--version", NULL}, NULL, &output, &error) == INV_OK)
        printf(ROW "%.*s\n", name, (int)strcspn(output.data, "\n"), (const char *)output.data);
    else
        printf(ROW "missing; for %s, install %s\n", name, purpose, package);
    inv_buffer_free(&output);
}

static void print_roaring(void)
{
#if HAVE_ROARING
    inv_engine_facts facts = {0};
    engine_roaring.describe(inv_isa_best(), &facts);
    printf(ROW "%s %s, vector level %s\n", "roaring", facts.library, facts.version,
           facts.isa ? facts.isa : "unknown");
    char *fault = fairness_judge_croaring(facts.version, facts.isa, inv_isa_name(inv_isa_best()));
    if (fault)
        printf(ROW "%s\n", "note", fault);
    free(fault);
#else
    printf(ROW "missing; install libroaring-dev and build again\n", "roaring");
#endif
}

static int run(const cli_call *call)
{
    (void)call;
    inv_error error;
    pin chosen;
    const pin *pinned = pin_process(PIN_AUTO, &chosen, &error) == INV_OK ? &chosen : NULL;
    results here = {0};
    machine_describe(pinned, &here);
    print_machine(&here.machine);
    if (pinned)
        printf(ROW "works: CPU %d, of %u allowed\n", "pinning", pinned->cpu, pinned->allowed);
    else
        printf(ROW "unavailable: %s\n", "pinning", error.message);
    print_counters();
    print_tool("gnuplot", "gnuplot-nox", "figures");
    print_tool("valgrind", "valgrind", "instruction counts without a PMU");
    print_roaring();
    for (size_t i = 0; i < here.warnings.count; i++)
        printf(ROW "%s\n", "note", here.warnings.at[i]);
    results_free(&here);
    return CLI_SUCCESS;
}

const cli_command cli_doctor = {
    .name = "doctor",
    .operands = "",
    .summary = "Say what this machine can measure, and how to get the rest",
    .example = "invbench doctor",
    .run = run,
};
