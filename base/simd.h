/* The intrinsics of the level being compiled, and the few steps that most kernels share. 128-bit
 * kernels are written with SSE intrinsics, which SIMDe turns into NEON on ARM. */
#ifndef INV_BASE_SIMD_H
#define INV_BASE_SIMD_H

#include "base/bits.h"
#include "base/level.h"

#if INV_LEVEL >= INV_LEVEL_V128

#if defined(__x86_64__)
#include <immintrin.h>
#else
#define SIMDE_ENABLE_NATIVE_ALIASES
#include <simde/x86/sse4.2.h>
#endif

INV_INLINE __m128i inv_splat128(uint32_t value)
{
    return _mm_set1_epi32((int)value);
}

INV_INLINE __m128i inv_load128(const void *at)
{
    return _mm_loadu_si128((const __m128i *)at);
}

INV_INLINE void inv_store128(void *at, __m128i lanes)
{
    _mm_storeu_si128((__m128i *)at, lanes);
}

/* Turns four gaps into docIDs. `*last` holds the docID before them in every lane, and moves on. */
INV_INLINE __m128i inv_prefix_sum128(__m128i gaps, __m128i *last)
{
    gaps = _mm_add_epi32(gaps, _mm_slli_si128(gaps, 4));
    gaps = _mm_add_epi32(gaps, _mm_slli_si128(gaps, 8));
    __m128i docids = _mm_add_epi32(gaps, *last);
    *last = _mm_add_epi32(*last, _mm_shuffle_epi32(gaps, 0xFF));
    return docids;
}

#endif
#if INV_LEVEL >= INV_LEVEL_AVX2

INV_INLINE __m256i inv_splat256(uint32_t value)
{
    return _mm256_set1_epi32((int)value);
}

INV_INLINE __m256i inv_load256(const void *at)
{
    return _mm256_loadu_si256((const __m256i *)at);
}

INV_INLINE __m256i inv_load_halves(const void *low, const void *high)
{
    return _mm256_inserti128_si256(_mm256_castsi128_si256(inv_load128(low)), inv_load128(high), 1);
}

INV_INLINE void inv_store256(void *at, __m256i lanes)
{
    _mm256_storeu_si256((__m256i *)at, lanes);
}

/* As inv_prefix_sum128, for eight gaps. */
INV_INLINE __m256i inv_prefix_sum256(__m256i gaps, __m256i *last)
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
