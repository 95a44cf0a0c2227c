/* Vector levels. A source file that uses INV_LEVELED is compiled once for each level, with that
 * level's instructions allowed, so that plain C gains from them too. An opened index picks one
 * copy.
 *
 * Levels are cumulative: `#if INV_LEVEL >= INV_LEVEL_AVX2` holds at every later level as well,
 * which thus starts with the kernels of the one below and needs code only for those that it
 * replaces.
 *
 * A new level takes a rank and an entry here, its flags in cmake/library.cmake, and its name and
 * its test of the CPU in plugin.h and cpu.c. */
#ifndef INV_BASE_LEVEL_H
#define INV_BASE_LEVEL_H

#include <invbench/plugin.h>

#define INV_LEVEL_SCALAR 0
#define INV_LEVEL_V128 1 /* SSE4 or, through SIMDe, NEON */
#define INV_LEVEL_AVX2 2
#define INV_LEVEL_AVX512 3

#define INV_ISA_NEWEST INV_ISA_AVX512

/* The level to give a plugin, or a tool, in place of `isa`, by the newest that it knows. */
static inline inv_isa inv_isa_known(inv_isa isa, inv_isa newest)
{
    return isa == INV_ISA_AVX512 && newest < INV_ISA_AVX512 ? INV_ISA_AVX2 : isa;
}

/* The build sets these for each copy. */
#ifndef INV_LEVEL
#define INV_LEVEL INV_LEVEL_SCALAR
#define INV_LEVEL_NAME SCALAR
#endif

#if defined(__x86_64__)
#define INV_LEVELS(EACH, name)                                                                     \
    EACH(name, SCALAR) EACH(name, SSE4) EACH(name, AVX2) EACH(name, AVX512)
#else
#define INV_LEVELS(EACH, name) EACH(name, SCALAR) EACH(name, NEON)
#endif

/* The name of this level's copy of a function or a struct. */
#define INV_LEVELED(name) INV_LEVEL_SYMBOL(name, INV_LEVEL_NAME)
#define INV_LEVEL_SYMBOL(name, level) INV_LEVEL_JOIN(name, level)
#define INV_LEVEL_JOIN(name, level) name##_##level

/* Defines the array NAME_at, with the address of each level's copy by inv_isa. */
// NOLINTBEGIN(bugprone-macro-parentheses): these declare
#define INV_LEVEL_DECLARE(name, level) , name##_##level
#define INV_LEVEL_ENTRY(name, level) [INV_ISA_##level] = &name##_##level,
#define INV_LEVEL_TABLE(type, name)                                                                \
    extern type name##_none INV_LEVELS(INV_LEVEL_DECLARE, name);                                   \
    static type *const name##_at[] = {INV_LEVELS(INV_LEVEL_ENTRY, name)}
// NOLINTEND(bugprone-macro-parentheses)

#endif
