/* hwloc's topology leaves out the CPUs that a cgroup forbids, but not those outside the process's
 * affinity, so the choice starts from the current binding. */
#include "harness/measure/pin.h"

#include "harness/support/memory.h"

#include <errno.h>
#include <fcntl.h>
#include <hwloc.h>
#include <stdio.h>
#include <stdlib.h>
#include <string.h>
#include <sys/file.h>
#include <unistd.h>

/* The kernel counts in ticks of 10 ms, so this watches six, of which a free CPU may lose two. */
enum { WATCH_MICROSECONDS = 60000, FREE_TICKS = 2 };

/* Adds `sign` times each CPU's ticks of work so far to its element. */
static void add_ticks(double *ticks, unsigned cpus, double sign)
{
    enum { IDLE = 3, WAITING_FOR_DISK = 4, COLUMNS = 7 };
    FILE *file = fopen("/proc/stat", "re");
    char *line = NULL;
    for (size_t room = 0; file && getline(&line, &room, file) > 0 && !strncmp(line, "cpu", 3);) {
        char *at = line + 3;
        unsigned long cpu = *at == ' ' ? cpus : strtoul(at, &at, 10);
        for (int column = 0; cpu < cpus && column < COLUMNS; column++) {
            double count = strtod(at, &at);
            ticks[cpu] += column == IDLE || column == WAITING_FOR_DISK ? 0 : sign * count;
        }
    }
    free(line);
    if (file)
        fclose(file);
}

/* Sets the bit of each CPU that is at work now. */
static void find_busy(hwloc_topology_t topology, hwloc_bitmap_t busy)
{
    unsigned cpus = (unsigned)hwloc_bitmap_last(hwloc_topology_get_complete_cpuset(topology)) + 1;
    double *ticks = allocate(cpus, sizeof *ticks);
    add_ticks(ticks, cpus, -1);
    usleep(WATCH_MICROSECONDS);
    add_ticks(ticks, cpus, 1);
    hwloc_bitmap_zero(busy);
    for (unsigned cpu = 0; cpu < cpus; cpu++)
        if (ticks[cpu] > FREE_TICKS)
            hwloc_bitmap_set(busy, cpu);
    free(ticks);
}

/* The hardware threads of the CPU's core. */
static hwloc_const_bitmap_t core_of(hwloc_topology_t topology, int cpu)
{
    hwloc_obj_t thread = hwloc_get_pu_obj_by_os_index(topology, (unsigned)cpu);
    hwloc_obj_t core = hwloc_get_ancestor_obj_by_type(topology, HWLOC_OBJ_CORE, thread);
    return (core ? core : thread)->complete_cpuset;
}

/* Two runs that start together both see idle cores, so each also locks its core's folder in /sys,
 * which any user can. The lock is held until the process ends. False if another run holds it. */
static bool claim(hwloc_const_bitmap_t core)
{
    char *path = format_text("/sys/devices/system/cpu/cpu%d", hwloc_bitmap_first(core));
    int folder = open(path, O_RDONLY | O_DIRECTORY | O_CLOEXEC);
    free(path);
    if (folder < 0 || flock(folder, LOCK_EX | LOCK_NB) == 0)
        return true;
    bool taken = errno == EWOULDBLOCK;
    close(folder);
    return !taken;
}

/* Kinds are ordered from the most frugal to the fastest, and there may be none. */
static void keep_fastest_kind(hwloc_topology_t topology, hwloc_bitmap_t set, hwloc_bitmap_t scratch)
{
    for (int kind = hwloc_cpukinds_get_nr(topology, 0); kind-- > 0;) {
        if (hwloc_cpukinds_get_info(topology, (unsigned)kind, scratch, NULL, NULL, NULL, 0) == 0 &&
            hwloc_bitmap_intersects(scratch, set)) {
            hwloc_bitmap_and(set, set, scratch);
            return;
        }
    }
}

/* Takes the last of the CPUs whose core is idle and unclaimed; failing that, the last unclaimed one
 * that is idle itself, the last unclaimed one, or the last. */
static void choose(hwloc_topology_t topology, hwloc_const_bitmap_t set, hwloc_bitmap_t busy,
                   pin *pinned)
{
    enum { FREE, IDLE_THREAD, UNCLAIMED, ANY };
    find_busy(topology, busy);
    for (int wish = FREE; wish <= ANY; wish++) {
        for (int cpu = hwloc_bitmap_last(set); cpu >= 0; cpu--) {
            if (!hwloc_bitmap_isset(set, (unsigned)cpu))
                continue;
            hwloc_const_bitmap_t core = core_of(topology, cpu);
            bool fits = wish == FREE          ? !hwloc_bitmap_intersects(core, busy)
                        : wish == IDLE_THREAD ? !hwloc_bitmap_isset(busy, (unsigned)cpu)
                                              : true;
            if (!fits || !(claim(core) || wish == ANY))
                continue;
            pinned->cpu = cpu;
            pinned->siblings = (unsigned)hwloc_bitmap_weight(core) - 1;
            pinned->busy = wish != FREE;
            return;
        }
    }
}

static inv_status bind_one(hwloc_topology_t topology, hwloc_bitmap_t set, hwloc_bitmap_t chosen,
                           int wanted, pin *pinned, inv_error *error)
{
    if (!hwloc_topology_is_thissystem(topology))
        return INV_FAIL(error,
                        "cannot pin: an HWLOC_ variable makes hwloc describe another machine");
    if (hwloc_get_cpubind(topology, set, HWLOC_CPUBIND_PROCESS) != 0)
        return INV_FAIL_ERRNO(error, "cannot read which CPUs this process may use");
    hwloc_bitmap_and(set, set, hwloc_topology_get_allowed_cpuset(topology));
    *pinned = (pin){.allowed = (unsigned)hwloc_bitmap_weight(set)};
    if (wanted == PIN_AUTO ? hwloc_bitmap_iszero(set)
                           : !hwloc_bitmap_isset(set, (unsigned)wanted)) {
        char allowed[256];
        hwloc_bitmap_list_snprintf(allowed, sizeof allowed, set);
        return INV_FAIL(error, "CPU %d is not one that this process may use: %s", wanted, allowed);
    }
    if (wanted == PIN_AUTO)
        keep_fastest_kind(topology, set, chosen);
    else
        hwloc_bitmap_only(set, (unsigned)wanted);
    choose(topology, set, chosen, pinned);
    int cpu = pinned->cpu;
    hwloc_bitmap_only(chosen, (unsigned)cpu);
    if (hwloc_set_cpubind(topology, chosen, HWLOC_CPUBIND_PROCESS) != 0 ||
        hwloc_get_cpubind(topology, set, HWLOC_CPUBIND_PROCESS) != 0)
        return INV_FAIL_ERRNO(error, "cannot pin to CPU %d", cpu);
    if (!hwloc_bitmap_isequal(set, chosen))
        return INV_FAIL(error, "the system accepted the pin to CPU %d, but did not keep it", cpu);
    return INV_OK;
}

inv_status pin_process(int wanted, pin *pinned, inv_error *error)
{
    hwloc_topology_t topology = NULL;
    if (hwloc_topology_init(&topology) != 0)
        return INV_FAIL_ERRNO(error, "hwloc cannot start");
    hwloc_bitmap_t set = hwloc_bitmap_alloc();
    hwloc_bitmap_t chosen = hwloc_bitmap_alloc();
    inv_status status = INV_OK;
    if (!set || !chosen || hwloc_topology_load(topology) != 0)
        status = INV_FAIL_ERRNO(error, "hwloc cannot read this machine's topology");
    if (status == INV_OK)
        status = bind_one(topology, set, chosen, wanted, pinned, error);
    hwloc_bitmap_free(set);
    hwloc_bitmap_free(chosen);
    hwloc_topology_destroy(topology);
    return status;
}
