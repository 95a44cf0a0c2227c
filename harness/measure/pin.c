/* hwloc's topology leaves out the CPUs that a cgroup forbids, but not those outside the process's
 * affinity, so the choice starts from the current binding. */
#include "harness/measure/pin.h"

#include <hwloc.h>

/* Kinds are ordered from the most frugal to the fastest, and there may be none. */
static int last_of_fastest_kind(hwloc_topology_t topology, hwloc_const_bitmap_t allowed,
                                hwloc_bitmap_t scratch)
{
    for (int kind = hwloc_cpukinds_get_nr(topology, 0); kind-- > 0;) {
        if (hwloc_cpukinds_get_info(topology, (unsigned)kind, scratch, NULL, NULL, NULL, 0) == 0 &&
            hwloc_bitmap_and(scratch, scratch, allowed) == 0 && !hwloc_bitmap_iszero(scratch))
            return hwloc_bitmap_last(scratch);
    }
    return hwloc_bitmap_last(allowed);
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
    int cpu = wanted == PIN_AUTO ? last_of_fastest_kind(topology, set, chosen) : wanted;
    if (cpu < 0 || !hwloc_bitmap_isset(set, (unsigned)cpu)) {
        char allowed[256];
        hwloc_bitmap_list_snprintf(allowed, sizeof allowed, set);
        return INV_FAIL(error, "CPU %d is not one that this process may use: %s", cpu, allowed);
    }
    *pinned = (pin){.cpu = cpu, .allowed = (unsigned)hwloc_bitmap_weight(set)};
    hwloc_bitmap_only(chosen, (unsigned)cpu);
    if (hwloc_set_cpubind(topology, chosen, HWLOC_CPUBIND_PROCESS) != 0 ||
        hwloc_get_cpubind(topology, set, HWLOC_CPUBIND_PROCESS) != 0)
        return INV_FAIL_ERRNO(error, "cannot pin to CPU %d", cpu);
    if (!hwloc_bitmap_isequal(set, chosen))
        return INV_FAIL(error, "the system accepted the pin to CPU %d, but did not keep it", cpu);
    hwloc_obj_t core =
        hwloc_get_next_obj_covering_cpuset_by_type(topology, chosen, HWLOC_OBJ_CORE, NULL);
    pinned->siblings = core ? (unsigned)hwloc_bitmap_weight(core->complete_cpuset) - 1 : 0;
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
