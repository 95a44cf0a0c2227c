/* The file is read first, so that flags override it. */
#include "harness/cli/thresholds.h"

#include "harness/experiments/experiments.h"

int cli_read_thresholds(const cli_call *call, thresholds *limits)
{
    inv_error error;
    limits->known = experiments;
    const char *text = cli_value(call, "thresholds");
    if (text && thresholds_add_file(limits, text, &error) != INV_OK)
        return cli_finish(INV_ERROR_INPUT, &error);
    for (size_t i = 0; (text = cli_value_at(call, "threshold", i)); i++)
        if (thresholds_add_text(limits, text, &error) != INV_OK)
            return cli_usage_error(call, "--threshold %s: %s", text, error.message);
    return CLI_SUCCESS;
}
