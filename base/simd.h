/* Vector intrinsics, and the few steps that most kernels share. A kernel carries its level as a
 * function attribute, so the rest of the program runs on any CPU.
 *
 * "v128" kernels are written with SSE intrinsics; they are the sse4 level on x86 and, through
 * SIMDe, the neon level on ARM. */
#ifndef INV_BASE_SIMD_H
#define INV_BASE_SIMD_H

#include "base/bits.h"

#if defined(__x86_64__)
#include <immintrin.h>
#define INV_HAVE_AVX2 1
#define INV_V128 __attribute__((target("sse4.2,popcnt")))
#define INV_AVX2 __attribute__((target("avx2,bmi,bmi2,lzcnt,popcnt")))
#define INV_AT_AVX2(isa, other, avx2) ((isa) == INV_ISA_AVX2 ? (avx2) : (other))
#else
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/sse4.2.h>
#define INV_HAVE_AVX2 0
#define INV_V128
#define INV_AT_AVX2(isa, other, avx2) ((void)(isa), (other))
#endif

/* Picks a kernel by level. Where there is no AVX2, that kernel's name is never looked at. */
#define INV_AT_LEVEL(isa, plain, v128, avx2)                                                       \
    INV_AT_AVX2(isa, (isa) == INV_ISA_SCALAR ? (plain) : (v128), avx2)

INV_V128 INV_INLINE __m128i inv_load128(const void *at)
{
    return _mm_loadu_si128((const __m128i *)at);
}

INV_V128 INV_INLINE void inv_store128(void *at, __m128i lanes)
{
    _mm_storeu_si128((__m128i *)at, lanes);
}

/* Turns four gaps into docIDs. `*last` holds the docID before them in every lane, and moves on. */
INV_V128 INV_INLINE __m128i inv_prefix_sum128(__m128i gaps, __m128i *last)
{
    gaps = _mm_add_epi32(gaps, _mm_slli_si128(gaps, 4));
    gaps = _mm_add_epi32(gaps, _mm_slli_si128(gaps, 8));
    __m128i docids = _mm_add_epi32(gaps, *last);
    *last = _mm_add_epi32(*last, _mm_shuffle_epi32(gaps, 0xFF));
    return docids;
}

#if INV_HAVE_AVX2

INV_AVX2 INV_INLINE __m256i inv_load256(const void *at)
{
    return _mm256_loadu_si256((const __m256i *)at);
}

INV_AVX2 INV_INLINE __m256i inv_load_halves(const void *low, const void *high)
{
    return _mm256_inserti128_si256(_mm256_castsi128_si256(inv_load128(low)), inv_load128(high), 1);
}

INV_AVX2 INV_INLINE void inv_store256(void *at, __m256i lanes)
{
    _mm256_storeu_si256((__m256i *)at, lanes);
}

/* As inv_prefix_sum128, for eight gaps. */
INV_AVX2 INV_INLINE __m256i inv_prefix_sum256(__m256i gaps, __m256i *last)
{
    gaps = _mm256_add_epi32(gaps, _mm256_slli_si256(gaps, 4));
    gaps = _mm256_add_epi32(gaps, _mm256_slli_si256(gaps, 8));
    __m256i half_sums = _mm256_shuffle_epi32(gaps, 0xFF);
    gaps = _mm256_add_epi32(gaps, _mm256_permute2x128_si256(half_sums, half_sums, 0x08));
    __m256i docids = _mm256_add_epi32(gaps, *last);
    *last = _mm256_add_epi32(*last, _mm256_permutevar8x32_epi32(gaps, _mm256_set1_epi32(7)));
    return docids;
}

#endif

#endif
