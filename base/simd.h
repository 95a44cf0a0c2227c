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

/* The top bit of each lane. */
INV_INLINE unsigned inv_signs256(__m256i lanes)
{
    return (unsigned)_mm256_movemask_ps(_mm256_castsi256_ps(lanes));
}

/* A bit for each lane of `a` that is >= the one of `b`. */
INV_INLINE unsigned inv_at_least(__m256i a, __m256i b)
{
    return inv_signs256(_mm256_cmpeq_epi32(_mm256_max_epu32(a, b), a));
}

/* As inv_prefix_sum128, for eight gaps. */
INV_INLINE __m256i inv_prefix_sum256(__m256i gaps, __m256i *last)
{
    gaps = _mm256_add_epi32(gaps, _mm256_slli_epi64(gaps, 32));
    __m256i second = _mm256_setr_epi64x(-1, 0x0706050407060504, -1, 0x0706050407060504);
    gaps = _mm256_add_epi32(gaps, _mm256_shuffle_epi8(gaps, second));
    __m256i half_sums = _mm256_shuffle_epi32(gaps, 0xFF);
    gaps = _mm256_add_epi32(gaps, _mm256_permute2x128_si256(half_sums, half_sums, 0x08));
    __m256i docids = _mm256_add_epi32(gaps, *last);
    *last = _mm256_add_epi32(*last, _mm256_permutevar8x32_epi32(gaps, _mm256_set1_epi32(7)));
    return docids;
}

#endif
#if INV_LEVEL >= INV_LEVEL_AVX512

INV_INLINE __m512i inv_splat512(uint32_t value)
{
    return _mm512_set1_epi32((int)value);
}

INV_INLINE __m512i inv_load512(const void *at)
{
    return _mm512_loadu_si512(at);
}

INV_INLINE void inv_store512(void *at, __m512i lanes)
{
    _mm512_storeu_si512(at, lanes);
}

INV_INLINE __m512i inv_lane_numbers512(void)
{
    return _mm512_set_epi32(15, 14, 13, 12, 11, 10, 9, 8, 7, 6, 5, 4, 3, 2, 1, 0);
}

/* As inv_prefix_sum128, for sixteen gaps. */
INV_INLINE __m512i inv_prefix_sum512(__m512i gaps, __m512i *last)
{
    __m512i zero = _mm512_setzero_si512();
    gaps = _mm512_add_epi32(gaps, _mm512_slli_epi64(gaps, 32));
    __m512i second = _mm512_set4_epi32(0x07060504, 0x07060504, -1, -1);
    gaps = _mm512_add_epi32(gaps, _mm512_shuffle_epi8(gaps, second));
    __m512i fourth = _mm512_set_epi32(11, 11, 11, 11, 16, 16, 16, 16, 3, 3, 3, 3, 16, 16, 16, 16);
    gaps = _mm512_add_epi32(gaps, _mm512_permutex2var_epi32(gaps, fourth, zero));
    __m512i eighth = _mm512_set_epi32(7, 7, 7, 7, 7, 7, 7, 7, 16, 16, 16, 16, 16, 16, 16, 16);
    gaps = _mm512_add_epi32(gaps, _mm512_permutex2var_epi32(gaps, eighth, zero));
    __m512i docids = _mm512_add_epi32(gaps, *last);
    *last = _mm512_permutexvar_epi32(inv_splat512(15), docids);
    return docids;
}

#endif

/* 32-bit lanes, for code that is the same at every level: one, four or eight of them. */
#if INV_LEVEL >= INV_LEVEL_AVX2
typedef __m256i inv_lanes;
#define inv_splat inv_splat256
#define inv_add_lanes _mm256_add_epi32
#elif INV_LEVEL >= INV_LEVEL_V128
typedef __m128i inv_lanes;
#define inv_splat inv_splat128
#define inv_add_lanes _mm_add_epi32
#else
typedef uint32_t inv_lanes;
#endif

#endif
