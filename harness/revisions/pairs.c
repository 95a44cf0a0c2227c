/* The turns alternate strictly, so each slice finds the caches and the branch predictor as the
 * other revision left them. In the order old, new, new, old, half of the slices would not. */
#include "harness/revisions/pairs.h"

#include "harness/revisions/protocol.h"
#include "harness/support/message.h"
#include "harness/support/process.h"

#include <math.h>
#include <stdlib.h>
#include <sys/socket.h>
#include <unistd.h>

static const char log_name[] = "rounds.log";
static const double slice_seconds = 2.5e-4;

static inv_status start(servers *self, size_t which, inv_error *error)
{
    const revision *who = &self->both[which];
    const char *words[] = {who->program,     "sampler",   "--serve",  "--out",
                           who->scratch,     "--cache",   who->cache, "--",
                           SAMPLER_PROTOCOL, who->config, NULL};
    int ends[2];
    if (socketpair(AF_UNIX, SOCK_STREAM | SOCK_CLOEXEC, 0, ends) != 0)
        return INV_FAIL_ERRNO(error, "cannot start a process");
    self->sockets[which] = fdopen(ends[0], "r");
    inv_status status = self->sockets[which] ? revision_start(who, words, NULL, ends[1], log_name,
                                                              &self->processes[which], error)
                                             : INV_FAIL_MEMORY(error);
    close(ends[1]);
    return status;
}

inv_status servers_start(servers *self, const results_key *records, size_t count, inv_error *error)
{
    for (size_t turn = 0; turn < REVISIONS; turn++) {
        INV_TRY(start(self, turn ^ self->first, error));
        cJSON *list = cJSON_CreateArray();
        for (size_t i = 0; i < count; i++)
            cJSON_AddItemToArray(list, protocol_write_key(records[i]));
        protocol_send(self->sockets[turn ^ self->first], list);
    }
    return INV_OK;
}

void servers_stop(servers *self)
{
    for (size_t i = 0; i < REVISIONS; i++) {
        if (self->sockets[i])
            fclose(self->sockets[i]);
        if (self->processes[i])
            process_wait(self->processes[i]);
    }
}

static void add_slice(paired_sample *sum, const cJSON *reply)
{
    sum->metrics = sum->metrics ? sum->metrics : cJSON_CreateObject();
    const cJSON *metrics = json_member(reply, "metrics");
    for (const cJSON *at = metrics ? metrics->child : NULL; at; at = at->next) {
        cJSON *total = json_member(sum->metrics, at->string);
        total = total ? total : cJSON_AddNumberToObject(sum->metrics, at->string, 0);
        cJSON_SetNumberHelper(total, total->valuedouble + at->valuedouble);
    }
    sum->passes = json_number(reply, "passes");
    sum->disturbed |= json_true(reply, "disturbed");
}

/* Asks each revision for the same slice of the pair that is under way. */
static inv_status take_turns(servers *from, size_t place, double steps, pairs *taken,
                             inv_error *error)
{
    for (size_t turn = 0; turn < REVISIONS; turn++) {
        size_t which = turn ^ from->first;
        cJSON *request = cJSON_CreateObject();
        cJSON_AddNumberToObject(request, "record", (double)place);
        cJSON_AddNumberToObject(request, "steps", steps);
        protocol_send(from->sockets[which], request);
        cJSON *reply = protocol_receive(from->sockets[which]);
        if (!reply)
            return revision_fail(&from->both[which], "stopped giving samples", log_name, error);
        if (json_string(reply, "error"))
            taken->errors[which] = format_text("%s", json_string(reply, "error"));
        add_slice(&taken->samples[taken->count][which], reply);
        cJSON_Delete(reply);
    }
    return INV_OK;
}

static bool has_failed(const pairs *taken)
{
    return taken->errors[OLD] || taken->errors[NEW];
}

/* The steps follow the time of the last two turns, but at most double, since lists and queries
 * differ widely. For that reason too, a pair opens as the last one's first slice suggested. */
static inv_status take_pair(servers *from, size_t place, double *opening, pairs *taken,
                            inv_error *error)
{
    const paired_sample *sums = taken->samples[taken->count];
    double steps = *opening;
    for (size_t slice = 0; !has_failed(taken) && sums[OLD].passes + sums[NEW].passes == 0;
         slice++) {
        double started = seconds_now();
        INV_TRY(take_turns(from, place, ceil(steps), taken, error));
        double factor = REVISIONS * slice_seconds / (seconds_now() - started);
        steps = fmax(steps * fmin(factor, 2), 1);
        *opening = slice == 0 ? steps : *opening;
    }
    taken->speeds[taken->count++] = ceil(calibration_time(from->yardstick, 0));
    return INV_OK;
}

inv_status pairs_take(servers *from, size_t place, double seconds, pairs *taken, inv_error *error)
{
    *taken = (pairs){0};
    INV_TRY(take_turns(from, place, 0, taken, error));
    double deadline = seconds_now() + seconds;
    double opening = 1;
    while (!has_failed(taken) && taken->count < MOST_PAIRS &&
           (taken->count % 2 == 0 || seconds_now() < deadline))
        INV_TRY(take_pair(from, place, &opening, taken, error));
    return INV_OK;
}

double pairs_value(const pairs *self, size_t pair, size_t which, const char *metric)
{
    return json_number(self->samples[pair][which].metrics, metric);
}

size_t pairs_middle(const pairs *self, const char *metric)
{
    double ratios[MOST_PAIRS];
    for (size_t i = 0; i < self->count; i++)
        ratios[i] = pairs_value(self, i, NEW, metric) / pairs_value(self, i, OLD, metric);
    for (size_t i = 0; i < self->count; i++) {
        size_t before = 0;
        for (size_t other = 0; other < self->count; other++)
            before += ratios[other] < ratios[i] || (ratios[other] == ratios[i] && other < i);
        if (before == self->count / 2)
            return i;
    }
    return 0;
}

void pairs_free(pairs *self)
{
    for (size_t which = 0; which < REVISIONS; which++) {
        for (size_t i = 0; i < MOST_PAIRS; i++)
            cJSON_Delete(self->samples[i][which].metrics);
        free(self->errors[which]);
    }
}
