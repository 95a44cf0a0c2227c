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

static void warn_if(results *run, bool condition, const char *sentence)
{
    if (condition)
        RESULTS_WARN(run, "%s", sentence);
}

static void add_warnings(const pin *pinned, results *run)
{
    warn_if(run, strcmp(BUILD_TYPE, "Release") != 0,
            "This is a " BUILD_TYPE
            " build, not a Release one: its times are not worth reporting.");
    warn_if(run, !pinned, "The run was not pinned to a CPU.");
    warn_if(
        run, run->machine.is_virtual,
        "This is a virtual machine, whose speed drifts with its neighbours: trust ratios within "
        "one run, not times across runs.");
    warn_if(run, pinned && pinned->busy, "The pinned CPU's core was in use when the run began.");
    warn_if(run, pinned && pinned->siblings > 0,
            "The pinned CPU shares its core with another hardware thread; keep that one idle.");
    warn_if(run, run->machine.governor && strcmp(run->machine.governor, "performance") != 0,
            "The CPU's frequency may vary; \"cpupower frequency-set -g performance\" steadies it.");
    warn_if(run,
            system_value_holds(system_value("", "/sys/devices/system/cpu/intel_pstate/no_turbo"),
                               "0") ||
                system_value_holds(system_value("", "/sys/devices/system/cpu/cpufreq/boost"), "1"),
            "Turbo is on, so the CPU's speed follows its temperature.");
}

void machine_describe(const pin *pinned, results *run)
{
    arena *memory = &run->memory;
    struct utsname *system = arena_keep(memory, allocate(1, sizeof *system));
    uname(system);
    int cpu = pinned ? pinned->cpu : 0;
    size_t cache_bytes = processor_cache_bytes("", cpu);
    run->machine = (results_machine){
        .cpu = arena_keep(memory, processor_name("", cpu)),
        .architecture = system->machine,
        .os = arena_keep(memory, system_value("PRETTY_NAME", "/etc/os-release")),
        .kernel = system->release,
        .governor = arena_keep(
            memory,
            system_value("", "/sys/devices/system/cpu/cpu%d/cpufreq/scaling_governor", cpu)),
        .compiler = COMPILER,
        .build_type = BUILD_TYPE,
        .isa = inv_isa_name(inv_isa_best()),
        .cpus = (double)sysconf(_SC_NPROCESSORS_ONLN),
        .memory_bytes = (double)sysconf(_SC_PHYS_PAGES) * (double)sysconf(_SC_PAGESIZE),
        .cache_bytes = cache_bytes ? (double)cache_bytes : (double)NAN,
        .pinned_cpu = pinned ? cpu : (double)NAN,
        .is_virtual = processor_is_virtual("")};
    add_warnings(pinned, run);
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
