#pragma once

#include <bit>
#include <cstdint>
#include <cstring>
#include <string_view>

// Looking at eight bytes at once. The strings of YANG data are short, and a loop over their bytes ends at a place
// that the processor cannot foresee. A test marks the top bit of matching bytes; only the first mark is exact.
namespace yangsmith {

using Word = std::uint64_t;
inline constexpr Word each_byte = 0x0101'0101'0101'0101;
inline constexpr Word top_bits = each_byte * 0x80;

inline Word load_word(const char* bytes)
{
    Word word = 0;
    std::memcpy(&word, bytes, sizeof word);
    return std::endian::native == std::endian::little ? word : __builtin_bswap64(word);
}

constexpr Word bytes_below(Word word, char limit)
{
    return (word - each_byte * static_cast<Word>(limit)) & ~word & top_bits;
}

constexpr Word bytes_equal(Word word, char byte)
{
    return bytes_below(word ^ (each_byte * static_cast<Word>(byte)), 1);
}

/// Controls, and all that is not ASCII.
constexpr Word bytes_unprintable(Word word)
{
    return bytes_below(word, ' ') | ((word | (word + each_byte)) & top_bits);
}

constexpr std::size_t first_marked(Word marks)
{
    return static_cast<std::size_t>(std::countr_zero(marks)) / 8;
}

/// Whether `test` marks any byte of `text`. A short text is padded with the letter a, so `test` must leave that
/// unmarked.
template <typename Test> bool any_marked(std::string_view text, Test test)
{
    if (text.size() < sizeof(Word)) {
        Word word = each_byte * 'a';
        for (const char c : text) {
            word = word << 8U | static_cast<unsigned char>(c);
        }
        return test(word) != 0;
    }
    Word marks = test(load_word(text.data() + text.size() - sizeof(Word)));
    for (std::size_t at = 0; at + sizeof(Word) < text.size(); at += sizeof(Word)) {
        marks |= test(load_word(text.data() + at));
    }
    return marks != 0;
}

template <std::size_t Width> [[gnu::always_inline]] inline void copy_ends(std::string_view text, char* to)
{
    std::memcpy(to, text.data(), Width);
    std::memcpy(to + text.size() - Width, text.data() + text.size() - Width, Width);
}

/// std::copy without a call, for texts as short as names. Gives the end of the copy.
[[gnu::always_inline]] inline char* copy_bytes(std::string_view text, char* to)
{
    const std::size_t size = text.size();
    if (size > 32) {
        std::memcpy(to, text.data(), size);
    } else if (size >= 16) {
        copy_ends<16>(text, to);
    } else if (size >= 8) {
        copy_ends<8>(text, to);
    } else if (size >= 4) {
        copy_ends<4>(text, to);
    } else if (size > 0) {
        to[size / 2] = text[size / 2];
        copy_ends<1>(text, to);
    }
    return to + size;
}

/// Equality without a call, for texts as short as names.
inline bool same_bytes(std::string_view a, std::string_view b)
{
    const std::size_t size = a.size();
    if (size != b.size()) {
        return false;
    }
    Word difference = 0;
    for (std::size_t at = 0; size < sizeof(Word) && at < size; ++at) {
        difference |= static_cast<unsigned char>(a[at] ^ b[at]);
    }
    for (std::size_t at = 0; size >= sizeof(Word) && at < size; at += sizeof(Word)) {
        const std::size_t start = std::min(at, size - sizeof(Word));
        difference |= load_word(a.data() + start) ^ load_word(b.data() + start);
    }
    return difference == 0;
}

} // namespace yangsmith
