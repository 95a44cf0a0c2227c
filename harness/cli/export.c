/* invbench export: writes a collection in the Common Index File Format. */
#include "harness/cli/commands.h"
#include "harness/collections/ciff.h"

static int run(const cli_call *call)
{
    inv_error error;
    return cli_finish(
        ciff_export(call->operands[0], cli_value(call, "out"), cli_value(call, "force"), &error),
        &error);
}

static const cli_flag flags[] = {
    {"out", "FILE", "write this file, with gzip if its name ends in .gz", true},
    {"force", NULL, "replace a file that is there", false},
    {0},
};

const cli_command cli_export = {
    .name = "export",
    .operands = "BASE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a collection as CIFF, for PISA or Anserini",
    .details = "The file holds the lists, the terms, and the names and lengths of the documents,\n"
               "all in the collection's order. \"invbench import\" gives the same files back.",
    .example = "invbench export data/web-bisection --out web-bisection.ciff.gz",
    .flags = flags,
    .run = run,
};
