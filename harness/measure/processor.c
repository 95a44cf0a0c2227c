/* x86 names its model and flags a hypervisor in /proc/cpuinfo. ARM does neither. */
#include "harness/measure/processor.h"

#include "harness/measure/system_file.h"
#include "harness/support/memory.h"
#include "harness/support/paths.h"

#include <stdio.h>
#include <stdlib.h>

/* From that CPU's paragraph of /proc/cpuinfo. */
static char *cpu_value(const char *root, int cpu, const char *key)
{
    char *path = format_text("%s/proc/cpuinfo", root);
    FILE *file = fopen(path, "re");
    free(path);
    if (!file)
        return NULL;
    char *line = NULL;
    char *value = NULL;
    long current = -1;
    for (size_t room = 0; !value && getline(&line, &room, file) > 0;) {
        char *number = system_line_value(line, "processor\t");
        current = number ? strtol(number, NULL, 10) : current;
        free(number);
        value = current == cpu ? system_line_value(line, key) : NULL;
    }
    free(line);
    fclose(file);
    /* A container may number its CPUs anew there. */
    return value || current >= cpu ? value : system_value(key, "%s/proc/cpuinfo", root);
}

char *processor_name(const char *root, int cpu)
{
    char *model = cpu_value(root, cpu, "model name");
    char *family = cpu_value(root, cpu, "cpu family");
    char *part = cpu_value(root, cpu, family ? "model\t" : "CPU part");
    family = family ? family : cpu_value(root, cpu, "CPU implementer");
    char *name =
        format_text("%s (%s/%s)", model ? model : "CPU", family ? family : "?", part ? part : "?");
    free(model);
    free(family);
    free(part);
    return name;
}

static bool has_file(const char *root, const char *name)
{
    char *path = format_text("%s%s", root, name);
    bool exists = path_exists(path);
    free(path);
    return exists;
}

bool processor_is_virtual(const char *root)
{
    static const char *const firmware[][2] = {
        {"sys_vendor", "QEMU"},        {"sys_vendor", "VMware"},
        {"sys_vendor", "Parallels"},   {"sys_vendor", "Amazon EC2"},
        {"product_name", "Virtual"},   {"product_name", "KVM"},
        {"product_name", "OpenStack"}, {"product_name", "Google Compute Engine"}};
    char *flags = system_value("flags", "%s/proc/cpuinfo", root);
    if (flags)
        return system_value_holds(flags, "hypervisor");
    if (system_value_holds(system_value("", "%s/sys/class/dmi/id/product_name", root), ".metal"))
        return false;
    for (size_t i = 0; i < INV_COUNT(firmware); i++)
        if (system_value_holds(system_value("", "%s/sys/class/dmi/id/%s", root, firmware[i][0]),
                               firmware[i][1]))
            return true;
    return has_file(root, "/sys/hypervisor/type") ||
           has_file(root, "/sys/firmware/devicetree/base/hypervisor") ||
           system_value_holds(system_value("", "%s/sys/firmware/devicetree/base/compatible", root),
                              "dummy-virt") ||
           has_file(root, "/sys/bus/virtio/devices/virtio0");
}

size_t processor_cache_bytes(const char *root, int cpu)
{
    size_t bytes = 0;
    for (int level = 0;; level++) {
        char *folder =
            format_text("%s/sys/devices/system/cpu/cpu%d/cache/index%d", root, cpu, level);
        char *size = system_value("", "%s/size", folder);
        bool holds_code = system_value_holds(system_value("", "%s/type", folder), "Instruction");
        free(folder);
        if (!size)
            return bytes;
        bytes += holds_code ? 0 : 1024 * strtoull(size, NULL, 10);
        free(size);
    }
}
