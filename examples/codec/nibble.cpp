/* A codec to start from: VByte with nibbles. A value is written three bits at a time, lowest first;
 * a nibble's top bit says that more follow.
 *
 * Put your own class in place of this one. The top of plugin.hpp lists the forms that `encode` and
 * `decode` may have, FastPFOR's among them. */
#include <invbench/plugin.hpp>

namespace
{

/* Values start at 0: each is a gap less 1. Both functions return the number of encoded bytes. */
struct Nibbles {
    /* `out` starts with any contents. */
    size_t encode(const uint32_t *in, size_t count, uint8_t *out)
    {
        size_t at = 0;
        auto put = [&](uint32_t nibble) {
            out[at / 2] = static_cast<uint8_t>(at % 2 ? out[at / 2] | nibble << 4 : nibble);
            at++;
        };
        for (size_t i = 0; i < count; i++) {
            uint32_t value = in[i];
            for (; value > 7; value >>= 3)
                put((value & 7) | 8);
            put(value);
        }
        return (at + 1) / 2;
    }

    size_t decode(const uint8_t *in, size_t count, uint32_t *out)
    {
        size_t at = 0;
        auto take = [&] {
            uint32_t nibble = in[at / 2] >> at % 2 * 4 & 15;
            at++;
            return nibble;
        };
        for (size_t i = 0; i < count; i++) {
            uint32_t nibble = take();
            uint32_t value = nibble & 7;
            for (unsigned shift = 3; nibble > 7; shift += 3)
                value |= ((nibble = take()) & 7) << shift;
            out[i] = value;
        }
        return (at + 1) / 2;
    }

    /* Optional. With the bits of each value, the codec works under every partitioner. */
    uint32_t cost(uint32_t value)
    {
        return value > 7 ? 4 + cost(value >> 3) : 4;
    }
};

/* Needs are chained here, such as .aligned_to(16).with_values_up_to((1 << 28) - 1). */
const auto codec = invbench::codec<Nibbles>("nibble", "Variable-length nibbles");

} // namespace

INV_EXPORT_PLUGINS(&codec.plugin);
