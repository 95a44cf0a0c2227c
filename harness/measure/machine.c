/* Reads /proc, /sys and /etc/os-release. Whatever is missing there is left unknown. */
#include "harness/measure/machine.h"

#include "harness/support/memory.h"

#include <invbench/invbench.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/utsname.h>
#include <unistd.h>

#if defined(__clang__)
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

/* What follows `key` on the first line that starts with it, as a new string; NULL if there is none.
 */
static char *read_value(const char *path, const char *key)
{
    FILE *file = fopen(path, "re");
    if (!file)
        return NULL;
    char *line = NULL;
    char *value = NULL;
    for (size_t room = 0; !value && getline(&line, &room, file) > 0;) {
        if (strncmp(line, key, strlen(key)) != 0)
            continue;
        const char *start = line + strlen(key);
        start += strspn(start, " \t:=\"");
        value = format_text("%.*s", (int)strcspn(start, "\"\n"), start);
    }
    free(line);
    fclose(file);
    return value;
}

static bool value_holds(const char *path, const char *key, const char *part)
{
    char *value = read_value(path, key);
    bool holds = value && strstr(value, part);
    free(value);
    return holds;
}

static void add_value(cJSON *object, const char *key, char *value)
{
    json_add_text(object, key, value);
    free(value);
}

static char *read_governor(const pin *pinned)
{
    char *path = format_text("/sys/devices/system/cpu/cpu%d/cpufreq/scaling_governor",
                             pinned ? pinned->cpu : 0);
    char *governor = read_value(path, "");
    free(path);
    return governor;
}

/* ARM names no model, only the numbers of its maker and its part. */
static char *read_cpu(void)
{
    char *model = read_value("/proc/cpuinfo", "model name");
    char *family = read_value("/proc/cpuinfo", model ? "cpu family" : "CPU implementer");
    char *part = read_value("/proc/cpuinfo", model ? "model\t" : "CPU part");
    char *cpu =
        format_text("%s (%s/%s)", model ? model : "CPU", family ? family : "?", part ? part : "?");
    free(model);
    free(family);
    free(part);
    return cpu;
}

bool machine_is_virtual(void)
{
    return value_holds("/proc/cpuinfo", "flags", "hypervisor");
}

cJSON *machine_describe(const pin *pinned)
{
    struct utsname system = {0};
    uname(&system);
    cJSON *machine = cJSON_CreateObject();
    add_value(machine, "cpu", read_cpu());
    cJSON_AddNumberToObject(machine, "cpus", (double)sysconf(_SC_NPROCESSORS_ONLN));
    cJSON_AddNumberToObject(machine, "memory_bytes",
                            (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE));
    json_add_text(machine, "architecture", system.machine);
    add_value(machine, "os", read_value("/etc/os-release", "PRETTY_NAME"));
    json_add_text(machine, "kernel", system.release);
    cJSON_AddBoolToObject(machine, "virtual", machine_is_virtual());
    add_value(machine, "governor", read_governor(pinned));
    json_add_text(machine, "compiler", COMPILER);
    json_add_text(machine, "build_type", BUILD_TYPE);
    json_add_text(machine, "isa", inv_isa_name(inv_isa_best()));
    cJSON_AddItemToObject(machine, "pinned_cpu",
                          pinned ? cJSON_CreateNumber(pinned->cpu) : cJSON_CreateNull());
    return machine;
}

static void warn_if(cJSON *warnings, bool condition, const char *sentence)
{
    if (condition)
        cJSON_AddItemToArray(warnings, cJSON_CreateString(sentence));
}

cJSON *machine_warnings(const pin *pinned)
{
    cJSON *warnings = cJSON_CreateArray();
    warn_if(warnings, strcmp(BUILD_TYPE, "Release") != 0,
            "This is a " BUILD_TYPE
            " build, not a Release one: its times are not worth reporting.");
    warn_if(warnings, !pinned, "The run was not pinned to a CPU.");
    warn_if(
        warnings, machine_is_virtual(),
        "This is a virtual machine, whose speed drifts with its neighbours: trust ratios within "
        "one run, not times across runs.");
    warn_if(warnings, pinned && pinned->siblings > 0,
            "The pinned CPU shares its core with another hardware thread; keep that one idle.");
    char *governor = read_governor(pinned);
    warn_if(warnings, governor && strcmp(governor, "performance") != 0,
            "The CPU's frequency may vary; \"cpupower frequency-set -g performance\" steadies it.");
    free(governor);
    warn_if(warnings,
            value_holds("/sys/devices/system/cpu/intel_pstate/no_turbo", "", "0") ||
                value_holds("/sys/devices/system/cpu/cpufreq/boost", "", "1"),
            "Turbo is on, so the CPU's speed follows its temperature.");
    return warnings;
}

void machine_reset_peak_memory(void)
{
    FILE *file = fopen("/proc/self/clear_refs", "we");
    if (file) {
        fputs("5", file);
        fclose(file);
    }
}

double machine_peak_memory(void)
{
    struct rusage usage = {0};
    getrusage(RUSAGE_SELF, &usage);
    char *peak = read_value("/proc/self/status", "VmHWM");
    double kibibytes = peak ? strtod(peak, NULL) : (double)usage.ru_maxrss;
    free(peak);
    return 1024 * kibibytes;
}
