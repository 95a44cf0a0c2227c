/* The report, as the commands write it. */
#ifndef HARNESS_CLI_PUBLISH_H
#define HARNESS_CLI_PUBLISH_H

#include "harness/experiments/experiments.h"
#include "harness/report/report.h"

static inline inv_status cli_publish(const char *folder, inv_error *error)
{
    return report_write(folder, experiments, error);
}

#endif
