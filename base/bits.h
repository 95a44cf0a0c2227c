/* Unaligned little-endian words, bit fields and varints. Bits are numbered lowest first. */
#ifndef INV_BASE_BITS_H
#define INV_BASE_BITS_H

#include <stdbool.h>
#include <stddef.h>
#include <stdint.h>
#include <string.h>

#if __BYTE_ORDER__ != __ORDER_LITTLE_ENDIAN__ || __SIZEOF_POINTER__ != 8
#error "invbench needs a 64-bit little-endian machine"
#endif

/* Always inlined, so that its constant arguments fold away. */
#define INV_INLINE static inline __attribute__((always_inline))
#define INV_LIKELY(condition) __builtin_expect(!!(condition), 1)
#define INV_UNLIKELY(condition) __builtin_expect(!!(condition), 0)
#define INV_MIN(a, b) ((a) < (b) ? (a) : (b))
#define INV_MAX(a, b) ((a) > (b) ? (a) : (b))

INV_INLINE uint16_t inv_load16(const void *at)
{
    uint16_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INV_INLINE uint32_t inv_load32(const void *at)
{
    uint32_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INV_INLINE uint64_t inv_load64(const void *at)
{
    uint64_t word;
    memcpy(&word, at, sizeof word);
    return word;
}

INV_INLINE void inv_store32(void *at, uint32_t word)
{
    memcpy(at, &word, sizeof word);
}

INV_INLINE void inv_store64(void *at, uint64_t word)
{
    memcpy(at, &word, sizeof word);
}

/* value > 0 */
INV_INLINE unsigned inv_floor_log2(uint64_t value)
{
    return 63 ^ (unsigned)__builtin_clzll(value);
}

/* The bits that a value below 2^63 needs; 0 for 0. */
INV_INLINE unsigned inv_bit_length(uint64_t value)
{
    return inv_floor_log2(2 * value + 1);
}

/* word > 0 */
INV_INLINE unsigned inv_lowest_bit(uint64_t word)
{
    return (unsigned)__builtin_ctzll(word);
}

INV_INLINE unsigned inv_popcount(uint64_t word)
{
    return (unsigned)__builtin_popcountll(word);
}

/* width < 64 */
INV_INLINE uint64_t inv_low_mask(unsigned width)
{
    return (UINT64_C(1) << width) - 1;
}

INV_INLINE size_t inv_bytes_for(uint64_t bits)
{
    return (bits + 7) / 8;
}

/* At least 57 bits, starting at `bit`. Reads 8 bytes. */
INV_INLINE uint64_t inv_peek_bits(const uint8_t *data, uint64_t bit)
{
    return inv_load64(data + bit / 8) >> (bit % 8);
}

/* All 64 bits from `bit` on. Reads 9 bytes. */
INV_INLINE uint64_t inv_peek_word(const uint8_t *data, uint64_t bit)
{
    return inv_peek_bits(data, bit) | inv_load64(data + bit / 8 + 1) << (8 - bit % 8);
}

/* width <= 57 */
INV_INLINE uint64_t inv_get_bits(const uint8_t *data, uint64_t bit, unsigned width)
{
    return inv_peek_bits(data, bit) & inv_low_mask(width);
}

/* Appends bit fields to a buffer, and touches up to 8 bytes past the last of them. */
typedef struct inv_bit_writer {
    uint8_t *at;
    uint64_t pending;
    unsigned pending_bits; /* below 8 */
} inv_bit_writer;

/* width <= 56, and value < 2^width */
INV_INLINE void inv_put_bits(inv_bit_writer *writer, uint64_t value, unsigned width)
{
    writer->pending |= value << writer->pending_bits;
    inv_store64(writer->at, writer->pending);
    unsigned bits = writer->pending_bits + width;
    writer->at += bits / 8;
    writer->pending >>= bits & ~7U;
    writer->pending_bits = bits % 8;
}

INV_INLINE void inv_put_zeros(inv_bit_writer *writer, uint64_t count)
{
    for (; count > 56; count -= 56)
        inv_put_bits(writer, 0, 56);
    inv_put_bits(writer, 0, (unsigned)count);
}

/* That many zeros, and a one. */
INV_INLINE void inv_put_unary(inv_bit_writer *writer, uint64_t zeros)
{
    if (INV_UNLIKELY(zeros >= 56)) {
        inv_put_zeros(writer, zeros);
        zeros = 0;
    }
    inv_put_bits(writer, UINT64_C(1) << zeros, (unsigned)zeros + 1);
}

/* The end of what was written, padded with zeros to a whole byte. */
INV_INLINE uint8_t *inv_bit_writer_end(const inv_bit_writer *writer)
{
    return writer->at + (writer->pending_bits != 0);
}

#define INV_VARINT_MAX 10

/* Seven bits a byte, lowest first; a set top bit means that more follow. Returns the end. */
INV_INLINE uint8_t *inv_put_varint(uint8_t *out, uint64_t value)
{
    for (; value >= 128; value >>= 7)
        *out++ = (uint8_t)(value | 128);
    *out++ = (uint8_t)value;
    return out;
}

/* Advances `*in` by at most INV_VARINT_MAX bytes, whatever they hold. */
INV_INLINE unsigned inv_varint_size(uint64_t value)
{
    return inv_floor_log2(value | 1) / 7 + 1;
}

INV_INLINE uint64_t inv_get_varint(const uint8_t **in)
{
    uint64_t byte = *(*in)++;
    uint64_t value = byte & 127;
    for (unsigned shift = 7; byte >= 128 && shift < 64; shift += 7) {
        byte = *(*in)++;
        value |= (byte & 127) << shift;
    }
    return value;
}

/* The same where nothing may be read at or past `end`. False if the varint does not end before. */
static inline bool inv_take_varint(const uint8_t **in, const uint8_t *end, uint64_t *value)
{
    for (const uint8_t *at = *in; at < end && at - *in < INV_VARINT_MAX; at++) {
        if (*at < 128) {
            *value = inv_get_varint(in);
            return true;
        }
    }
    return false;
}

#endif
