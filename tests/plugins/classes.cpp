/* Codecs that are C++ classes, in the manner of FastPFOR. tests/cli/cpp_plugins.sh builds them. */
#include <invbench/plugin.hpp>

#include <stdexcept>

namespace
{

/* Its decoder learns the count from the size, and both go through a member. */
struct Words {
    enum { BlockSize = 4 };
    uint32_t scratch[INV_MAX_BLOCK];

    void encodeArray(const uint32_t *in, size_t count, uint32_t *out, size_t &size)
    {
        if (count % BlockSize || size < count || reinterpret_cast<uintptr_t>(out) % 4)
            throw std::logic_error("a need was not met");
        std::memcpy(scratch, in, 4 * count);
        std::memcpy(out, scratch, 4 * (size = count));
    }

    const uint32_t *decodeArray(const uint32_t *in, size_t size, uint32_t *out, size_t &count)
    {
        encodeArray(in, size, out, count);
        return in + size;
    }
};

struct Bytes {
    void encode(const uint32_t *in, size_t count, uint8_t *out, size_t &size)
    {
        for (size = 0; size < count; size++)
            out[size] = in[size] < 256 ? static_cast<uint8_t>(in[size])
                                       : throw std::range_error("no byte\nholds that");
    }

    const uint8_t *decode(const uint8_t *in, size_t, uint32_t *out, size_t &count)
    {
        for (size_t i = 0; i < count; i++)
            out[i] = in[i];
        return in + count;
    }
};

struct Unreadable : Words {
    const uint32_t *decodeArray(const uint32_t *, size_t, uint32_t *, size_t &)
    {
        throw 7;
    }
};

using invbench::codec;
const auto words = codec<Words>("words", "for tests").from_library("Wordy", "2.1");
const auto throws = codec<Bytes>("throws", "for tests");
const auto bytes =
    codec<Bytes>("bytes", "for tests").with_values_up_to(255).self_delimiting().safe_on_damage();
const auto unreadable = codec<Unreadable>("unreadable", "for tests");

const inv_option options[] = {{"unused", "for tests", 1, 0, 2, true}, {}};
const inv_codec by_hand = {
    INV_CODEC_WITH("by-hand", "for tests", options),
    .bound = [](const inv_block *block) { return block->count * sizeof(uint32_t); },
    .encode =
        [](const inv_block *block, const uint32_t *gaps, uint8_t *out) {
            std::memcpy(out, gaps, block->count * sizeof *gaps);
            return block->count * sizeof *gaps;
        },
    .decode =
        [](const inv_block *block, uint32_t *gaps) {
            std::memcpy(gaps, block->data, block->count * sizeof *gaps);
            return block->count * sizeof *gaps;
        },
};

} // namespace

INV_EXPORT_PLUGINS(&words.plugin, &throws.plugin, &bytes.plugin, &unreadable.plugin,
                   &by_hand.plugin);
