/* Names the vector levels and finds which of them this CPU has. */
#include "base/error.h"
#include "base/level.h"

#include <invbench/invbench.h>
#include <string.h>

#if defined(__x86_64__)
#include <cpuid.h>

static bool has_lzcnt(void)
{
    unsigned a = 0;
    unsigned b = 0;
    unsigned c = 0;
    unsigned d = 0;
    return __get_cpuid(0x80000001, &a, &b, &c, &d) && (c & bit_LZCNT);
}

static bool has_avx512(void)
{
#ifdef INV_EMULATE_AVX512
    return true;
#else
    return __builtin_cpu_supports("avx512f") && __builtin_cpu_supports("avx512bw") &&
           __builtin_cpu_supports("avx512vl") && __builtin_cpu_supports("avx512vbmi") &&
           __builtin_cpu_supports("avx512vbmi2") && __builtin_cpu_supports("avx512vpopcntdq");
#endif
}
#endif

bool inv_isa_supported(inv_isa isa)
{
#if defined(__x86_64__)
    if (isa == INV_ISA_SSE4)
        return __builtin_cpu_supports("sse4.2") && __builtin_cpu_supports("popcnt");
    if (isa == INV_ISA_AVX2)
        return inv_isa_supported(INV_ISA_SSE4) && __builtin_cpu_supports("avx2") &&
               __builtin_cpu_supports("bmi") && __builtin_cpu_supports("bmi2") && has_lzcnt();
    if (isa == INV_ISA_AVX512)
        return inv_isa_supported(INV_ISA_AVX2) && has_avx512();
#elif defined(__aarch64__)
    if (isa == INV_ISA_NEON)
        return true;
#endif
    return isa == INV_ISA_AUTO || isa == INV_ISA_SCALAR;
}

inv_isa inv_isa_best(void)
{
    inv_isa isa = INV_ISA_NEWEST;
    while (!inv_isa_supported(isa))
        isa--;
    return isa;
}

const char *inv_isa_name(inv_isa isa)
{
    static const char *const names[] = {"auto", "scalar", "sse4", "avx2", "neon", "avx512"};
    return (size_t)isa < INV_COUNT(names) ? names[isa] : NULL;
}

inv_status inv_isa_parse(const char *name, inv_isa *isa, inv_error *error)
{
    for (inv_isa level = INV_ISA_AUTO; inv_isa_name(level); level++) {
        if (strcmp(name, inv_isa_name(level)) != 0)
            continue;
        if (!inv_isa_supported(level))
            return INV_FAIL(error, "this CPU lacks the vector level \"%s\"; its best is \"%s\"",
                            name, inv_isa_name(inv_isa_best()));
        *isa = level == INV_ISA_AUTO ? inv_isa_best() : level;
        return INV_OK;
    }
    return INV_FAIL(
        error, "unknown vector level \"%s\"; use auto, scalar, sse4, avx2, avx512 or neon", name);
}

const char *inv_version(void)
{
    return INV_VERSION;
}
