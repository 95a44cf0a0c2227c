/* Reads how to measure. */
#include "harness/config/measure.h"

#include "harness/results/experiment.h"

#include <invbench/invbench.h>
#include <string.h>

const char *const config_measure_keys[] = {
    "rounds",         "build_rounds", "cpu",       "isa",    "modes", "counters",
    "sample_seconds", "time_limit",   "callgrind", "caches", NULL};

static inv_status read_cpu(const fields *in, const cJSON *item, int *cpu)
{
    static const char *const words[] = {"auto", "none", NULL};
    size_t word = 0;
    uint32_t number = 0;
    if (cJSON_IsNumber(item)) {
        INV_TRY(field_count(in, item, 0, 65535, &number));
        *cpu = (int)number;
        return INV_OK;
    }
    if (field_choice(in, item, words, &word) != INV_OK)
        return FIELD_FAIL(in, item, "expected \"auto\", \"none\" or the number of a CPU");
    *cpu = word == 0 ? PIN_AUTO : PIN_NONE;
    return INV_OK;
}

static inv_status read_counters(const fields *in, const cJSON *item, measure_config *measure)
{
    static const char *const usual[] = {"PAPI_TOT_CYC", "PAPI_TOT_INS", "PAPI_BR_MSP",
                                        "PAPI_L1_DCM", NULL};
    for (size_t i = 0; !item && usual[i]; i++)
        measure->counters[measure->counter_count++] = usual[i];
    if (!item)
        return INV_OK;
    INV_TRY(field_array(in, item, 0));
    for (const cJSON *entry = item->child; entry; entry = entry->next) {
        const char *name = "";
        INV_TRY(field_text(in, entry, &name));
        if (measure->counter_count == COUNTERS_MAX_ASKED || strlen(name) >= COUNTER_NAME_BYTES)
            return FIELD_FAIL(in, entry, "a run has at most %d counters, with names under %d bytes",
                              COUNTERS_MAX_ASKED, COUNTER_NAME_BYTES);
        if (field_is_one_of(name, measure->counters))
            return FIELD_FAIL(in, entry, "\"%s\" is listed twice", name);
        measure->counters[measure->counter_count++] = name;
    }
    return INV_OK;
}

inv_status config_read_measure(const fields *in, const cJSON *item, measure_config *measure)
{
    static const char *const caches[] = {"warm", "cold", NULL};
    *measure = (measure_config){.rounds = 9, .modes = 3, .sample_seconds = 0.02};
    if (item)
        INV_TRY(field_object(in, item, config_measure_keys));
    INV_TRY(field_count(in, json_member(item, "rounds"), 1, MEASURE_MAX_ROUNDS, &measure->rounds));
    measure->build_rounds = measure->rounds;
    INV_TRY(field_count(in, json_member(item, "build_rounds"), 1, MEASURE_MAX_ROUNDS,
                        &measure->build_rounds));
    INV_TRY(read_cpu(in, json_member(item, "cpu"), &measure->cpu));
    const char *isa = "auto";
    INV_TRY(field_text(in, json_member(item, "isa"), &isa));
    INV_TRY(
        field_locate(in, json_member(item, "isa"), inv_isa_parse(isa, &measure->isa, in->error)));
    INV_TRY(field_choices(in, json_member(item, "modes"), query_modes, &measure->modes));
    INV_TRY(
        field_number(in, json_member(item, "sample_seconds"), 0, 3600, &measure->sample_seconds));
    INV_TRY(field_number(in, json_member(item, "time_limit"), 0.01, 1e7, &measure->time_limit));
    INV_TRY(field_flag(in, json_member(item, "callgrind"), &measure->callgrind));
    size_t cold = 0;
    INV_TRY(field_choice(in, json_member(item, "caches"), caches, &cold));
    measure->cold = cold;
    return read_counters(in, json_member(item, "counters"), measure);
}
