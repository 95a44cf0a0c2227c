/* Reads /proc, /sys and /etc/os-release. Whatever is missing there is left unknown. */
#include "harness/measure/machine.h"

#include "harness/measure/processor.h"
#include "harness/measure/system_file.h"

#include <invbench/invbench.h>
#include <math.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/resource.h>
#include <sys/statfs.h>
#include <sys/utsname.h>
#include <unistd.h>

#if defined(__clang__)
#define COMPILER "clang " __clang_version__
#else
#define COMPILER "gcc " __VERSION__
#endif

static void add_value(cJSON *object, const char *key, char *value)
{
    json_add_text(object, key, value);
    free(value);
}

static int cpu_of(const pin *pinned)
{
    return pinned ? pinned->cpu : 0;
}

static char *read_governor(const pin *pinned)
{
    return system_value("", "/sys/devices/system/cpu/cpu%d/cpufreq/scaling_governor",
                        cpu_of(pinned));
}

cJSON *machine_describe(const pin *pinned)
{
    struct utsname system = {0};
    uname(&system);
    cJSON *machine = cJSON_CreateObject();
    add_value(machine, "cpu", processor_name("", cpu_of(pinned)));
    cJSON_AddNumberToObject(machine, "cpus", (double)sysconf(_SC_NPROCESSORS_ONLN));
    cJSON_AddNumberToObject(machine, "memory_bytes",
                            (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE));
    size_t cache_bytes = processor_cache_bytes("", cpu_of(pinned));
    json_add_number(machine, "cache_bytes", cache_bytes ? (double)cache_bytes : (double)NAN);
    json_add_text(machine, "architecture", system.machine);
    add_value(machine, "os", system_value("PRETTY_NAME", "/etc/os-release"));
    json_add_text(machine, "kernel", system.release);
    cJSON_AddBoolToObject(machine, "virtual", processor_is_virtual(""));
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
        warnings, processor_is_virtual(""),
        "This is a virtual machine, whose speed drifts with its neighbours: trust ratios within "
        "one run, not times across runs.");
    warn_if(warnings, pinned && pinned->busy,
            "The pinned CPU's core was in use when the run began.");
    warn_if(warnings, pinned && pinned->siblings > 0,
            "The pinned CPU shares its core with another hardware thread; keep that one idle.");
    char *governor = read_governor(pinned);
    warn_if(warnings, governor && strcmp(governor, "performance") != 0,
            "The CPU's frequency may vary; \"cpupower frequency-set -g performance\" steadies it.");
    free(governor);
    warn_if(warnings,
            system_value_holds(system_value("", "/sys/devices/system/cpu/intel_pstate/no_turbo"),
                               "0") ||
                system_value_holds(system_value("", "/sys/devices/system/cpu/cpufreq/boost"), "1"),
            "Turbo is on, so the CPU's speed follows its temperature.");
    return warnings;
}

bool machine_is_remote(const char *path)
{
    /* NFS, SMB and its two successors, Lustre, GPFS, Ceph, BeeGFS, PanFS, 9P and two of AFS. */
    static const uint32_t networks[] = {0x6969,     0x517B,     0xFF534D42, 0xFE534D42,
                                        0x0BD00BD0, 0x47504653, 0x00C36400, 0x19830326,
                                        0xAAD7AAEA, 0x01021997, 0x5346414F, 0x6B414653};
    struct statfs system = {0};
    for (size_t i = 0; i < INV_COUNT(networks) && statfs(path, &system) == 0; i++)
        if ((uint32_t)system.f_type == networks[i])
            return true;
    return false;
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
    char *peak = system_value("VmHWM", "/proc/self/status");
    double kibibytes = peak ? strtod(peak, NULL) : (double)usage.ru_maxrss;
    free(peak);
    return 1024 * kibibytes;
}
