/* invbench reorder: writes a collection with its documents in another order. */
#include "harness/cli/commands.h"
#include "harness/reorder/parallel.h"
#include "harness/reorder/rewrite.h"
#include "harness/support/message.h"

static int run(const cli_call *call)
{
    const char *out = cli_value(call, "out");
    order_job job = {.base = call->operands[0],
                     .name = out,
                     .order =
                         (document_order)cli_choice(call, "order", order_names, ORDER_BISECTION)};
    uint64_t threads = 0;
    if (!cli_number(call, "threads", 0, 1024, &threads) ||
        !cli_number(call, "seed", 0, UINT64_MAX, &job.seed))
        return CLI_USAGE;
    job.threads = threads ? (unsigned)threads : parallel_cores();
    inv_error error;
    ds2i_reader *reader = NULL;
    double gaps[2] = {0};
    inv_status status = ds2i_open(job.base, &reader, &error);
    if (status == INV_OK) {
        job.source = ds2i_source(reader);
        status = rewrite_collection(&job, out, cli_value(call, "force"), gaps, &error);
    }
    if (status == INV_OK)
        message("%s: %s order; the mean log2 of the docID gaps went from %.3f to %.3f", out,
                order_names[job.order], gaps[0], gaps[1]);
    ds2i_close(reader);
    return cli_finish(status, &error);
}

static const cli_flag flags[] = {
    {"out", "BASE", "write BASE.docs and the rest, and BASE.mapping", true},
    {"order", "bisection|name|random", "the new order (default: bisection)", false},
    {"threads", "N", "for bisection; 0 for every core (default: 0)", false},
    {"seed", "N", "of the random order (default: 0)", false},
    {"force", NULL, "replace a collection that is there", false},
    {0},
};

const cli_command cli_reorder = {
    .name = "reorder",
    .operands = "BASE",
    .least_operands = 1,
    .most_operands = 1,
    .summary = "Write a collection with its documents in another order",
    .details = "Frequencies, lengths and names move with their documents. Each line of\n"
               "BASE.mapping has an old docID and its new one. The output does not depend on\n"
               "the threads.",
    .example = "invbench reorder data/web --out data/web-bisection",
    .flags = flags,
    .run = run,
};
