/* Makes a codec of a C++17 class, and errors of its exceptions.
 *
 *     #include <invbench/plugin.hpp>
 *     #include "mine.h"
 *
 *     static const auto mine = invbench::codec<Mine>("mine", "My codec");
 *     INV_EXPORT_PLUGINS(&mine.plugin);
 *
 * The class codes arrays of numbers from 0, in one of two manners. In that of FastPFOR, `Word` is
 * uint32_t or uint8_t, and the functions may also be named encodeArray and decodeArray. `size` and
 * `count` go in as the room in `out`, and come back as what was written there:
 *
 *     void encode(const uint32_t *in, size_t count, Word *out, size_t &size);
 *     const Word *decode(const Word *in, size_t size, uint32_t *out, size_t &count);
 *
 * In the other, both functions return the number of encoded bytes:
 *
 *     size_t encode(const uint32_t *in, size_t count, uint8_t *out);
 *     size_t decode(const uint8_t *in, size_t count, uint32_t *out);
 *
 * These members are used if they are there:
 *
 *     size_t bound(size_t count);     the most bytes that encode touches; else 8 * count + 4096
 *     uint32_t cost(uint32_t value);  its bits, so that every partitioner takes the codec
 *     BlockSize                       a constant: every count is a multiple of it
 *
 * Each thread has an object of its own, made without arguments, so members may be scratch space. */
#ifndef INVBENCH_PLUGIN_HPP
#define INVBENCH_PLUGIN_HPP

#include "plugin.h"

#include <cstdio>
#include <cstdlib>
#include <cstring>
#include <cxxabi.h>
#include <exception>
#include <new>
#include <type_traits>
#include <typeinfo>
#include <utility>

/* Two plugins in one process must not share these objects, even if their classes share a name. */
#pragma GCC visibility push(hidden)

namespace invbench
{

/* Runs `work`, and turns what it throws into an error. No exception may leave a hook, so use this
 * in those that return a status. */
template <class Work> inv_status guarded(inv_error *error, Work &&work) noexcept
{
    auto fail = [error](const char *what) {
        const std::type_info *type = abi::__cxa_current_exception_type();
        char *name = type ? abi::__cxa_demangle(type->name(), nullptr, nullptr, nullptr) : nullptr;
        std::snprintf(error->message, sizeof error->message, "it threw %s%s%s",
                      name ? name : "an exception", *what ? ": " : "", what);
        std::free(name);
        for (char *at = error->message; (at = std::strchr(at, '\n'));)
            *at = ' ';
        return INV_ERROR_PLUGIN;
    };
    try {
        work();
        return INV_OK;
    } catch (const std::exception &thrown) {
        return fail(thrown.what());
    } catch (const char *thrown) {
        return fail(thrown);
    } catch (...) {
        return fail("");
    }
}

namespace detail
{

template <class, template <class...> class Use, class... Types> struct detect : std::false_type {
};
template <template <class...> class Use, class... Types>
struct detect<std::void_t<Use<Types...>>, Use, Types...> : std::true_type {
};
template <template <class...> class Use, class... Types>
constexpr bool can = detect<void, Use, Types...>::value;

template <class Type> Type &any();
template <class Coder, class Word>
using encode_array =
    decltype(any<Coder>().encodeArray(any<const uint32_t *>(), 1, any<Word *>(), any<size_t>()));
template <class Coder, class Word>
using encode_words =
    decltype(any<Coder>().encode(any<const uint32_t *>(), 1, any<Word *>(), any<size_t>()));
template <class Coder>
using encode_bytes = decltype(any<Coder>().encode(any<const uint32_t *>(), 1, any<uint8_t *>()));
template <class Coder> using bound = decltype(any<Coder>().bound(1));
template <class Coder> using cost = decltype(any<Coder>().cost(1));
template <class Coder> using block_size = std::integral_constant<uint32_t, Coder::BlockSize>;

template <class Coder, class Word>
constexpr bool takes = can<encode_array, Coder, Word> || can<encode_words, Coder, Word>;

template <class Coder> struct hooks {
    using word = std::conditional_t<takes<Coder, uint32_t>, uint32_t, uint8_t>;
    static constexpr bool like_fastpfor = takes<Coder, word>;
    static_assert(like_fastpfor || can<encode_bytes, Coder>,
                  "the class has no public encode of a form that the top of plugin.hpp lists");

    static inline inv_facts facts = {nullptr, nullptr, nullptr};

    static inv_error &last_error()
    {
        static thread_local inv_error error;
        return error;
    }

    static Coder &coder()
    {
        static thread_local Coder own;
        return own;
    }

    template <class Work> static size_t attempt(Work work) noexcept
    {
        try {
            return work();
        } catch (...) {
            guarded(&last_error(), [] { throw; });
            return INV_CODEC_FAILED;
        }
    }

    static size_t room(size_t count)
    {
        if constexpr (can<detail::bound, Coder>)
            return coder().bound(count);
        else
            return 8 * count + 4096;
    }

    /* If it throws, so does `encode`, which can report that. */
    static size_t bound(const inv_block *block) noexcept
    {
        size_t bytes = attempt([=] { return room(block->count); });
        return bytes == INV_CODEC_FAILED ? 0 : bytes;
    }

    static size_t encode(const inv_block *block, const uint32_t *values, uint8_t *out) noexcept
    {
        return attempt([=]() -> size_t {
            size_t size = room(block->count) / sizeof(word);
            word *words = reinterpret_cast<word *>(out);
            if constexpr (can<encode_array, Coder, word>)
                coder().encodeArray(values, block->count, words, size);
            else if constexpr (like_fastpfor)
                coder().encode(values, block->count, words, size);
            else
                size = coder().encode(values, block->count, out);
            return size * sizeof(word);
        });
    }

    static size_t decode_words(const inv_block *block, uint32_t *values)
    {
        const word *in = reinterpret_cast<const word *>(block->data);
        size_t size = block->size / sizeof(word);
        size_t count = block->count;
        const word *end;
        if constexpr (can<encode_array, Coder, word>)
            end = coder().decodeArray(in, size, values, count);
        else
            end = coder().decode(in, size, values, count);
        if (count == block->count)
            return static_cast<size_t>(end - in) * sizeof(word);
        std::snprintf(last_error().message, sizeof(inv_error::message), "it gave %zu values",
                      count);
        return INV_CODEC_FAILED;
    }

    static size_t decode(const inv_block *block, uint32_t *values) noexcept
    {
        return attempt([=]() -> size_t {
            if constexpr (like_fastpfor)
                return decode_words(block, values);
            else
                return coder().decode(block->data, block->count, values);
        });
    }

    /* A value whose cost throws is one that the codec cannot hold. */
    static void gap_costs(const inv_block *block, const uint32_t *values, uint32_t *bits) noexcept
    {
        for (size_t i = 0; i < block->count; i++) {
            size_t cost = attempt([=]() -> size_t { return coder().cost(values[i]); });
            bits[i] = cost == INV_CODEC_FAILED ? INV_GAP_IMPOSSIBLE : static_cast<uint32_t>(cost);
        }
    }

    static void explain(inv_error *error) noexcept
    {
        *error = last_error();
    }

    static void describe(inv_isa, inv_facts *known) noexcept
    {
        *known = facts;
    }
};

} // namespace detail

/* An inv_codec that assumes little of its class: it gives it values from 0, aligned words, exact
 * sizes, room past its buffers and no damaged bytes. The functions below change that, and can be
 * chained. */
template <class Coder> struct codec : inv_codec {
    /* `isa` is the vector level that results give for it. */
    codec(const char *name, const char *summary, const char *isa = INV_COMPILED_ISA) : inv_codec()
    {
        plugin = {INV_ABI_VERSION, sizeof(inv_codec), INV_PLUGIN_CODEC, name, summary, nullptr};
        flags = INV_CODEC_FROM_ZERO | INV_CODEC_TRUSTS_BYTES;
        if (hooks::like_fastpfor)
            flags |= INV_CODEC_EXACT_SIZE;
        alignment = alignof(typename hooks::word);
        over_read = 4 * INV_SLACK;
        over_write = INV_SLACK;
        bound = hooks::bound;
        encode = hooks::encode;
        decode = hooks::decode;
        explain = hooks::explain;
        describe = hooks::describe;
        hooks::facts.isa = isa;
        if constexpr (detail::can<detail::cost, Coder>)
            gap_costs = hooks::gap_costs;
        if constexpr (detail::can<detail::block_size, Coder>)
            block_multiple = detail::block_size<Coder>::value;
    }

    /* These three set the needs of plugin.h. */
    codec &aligned_to(uint32_t bytes)
    {
        alignment = bytes;
        return *this;
    }

    codec &in_multiples_of(uint32_t values)
    {
        block_multiple = values;
        return *this;
    }

    codec &with_values_up_to(uint32_t largest)
    {
        largest_value = largest;
        return *this;
    }

    /* `decode` finds the end of its input without being told the size. */
    codec &self_delimiting()
    {
        flags &= ~uint32_t{INV_CODEC_EXACT_SIZE};
        return *this;
    }

    /* `decode` keeps the promise of plugin.h on damaged bytes. It may throw. */
    codec &safe_on_damage()
    {
        flags &= ~uint32_t{INV_CODEC_TRUSTS_BYTES};
        return *this;
    }

    /* The outside library that does the work, and the level that it was built for, if known. */
    codec &from_library(const char *name, const char *version, const char *isa = nullptr)
    {
        hooks::facts = {name, version, isa};
        return *this;
    }

  private:
    using hooks = detail::hooks<Coder>;
};

} // namespace invbench

#pragma GCC visibility pop

#endif
