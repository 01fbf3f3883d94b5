#include "syntax/json/json_lists.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <array>
#include <bit>
#include <utility>
#ifdef __SSE2__
#include <emmintrin.h>
#endif

namespace yangsmith {
namespace {

/// One for each byte of a block.
using BlockBits = std::uint64_t;
constexpr std::size_t block_size = 64;
static_assert(Source::padding >= block_size);

/// The bytes that equal `wanted` once `ignored` bits are set in them.
[[gnu::always_inline]] inline BlockBits bytes_like(const char* block, char wanted, char ignored = 0)
{
    BlockBits bits = 0;
#ifdef __SSE2__
#pragma GCC unroll 4
    for (std::size_t at = 0; at < block_size; at += sizeof(__m128i)) {
        const __m128i bytes =
            _mm_or_si128(_mm_loadu_si128(reinterpret_cast<const __m128i*>(block + at)), _mm_set1_epi8(ignored));
        bits |= static_cast<BlockBits>(_mm_movemask_epi8(_mm_cmpeq_epi8(bytes, _mm_set1_epi8(wanted)))) << at;
    }
#else
    for (std::size_t at = 0; at < block_size; ++at) {
        bits |= static_cast<BlockBits>((block[at] | ignored) == wanted) << at;
    }
#endif
    return bits;
}

/// Takes the blocks of a text in order.
class BracketFinder {
public:
    /// Its brackets and braces that are in no string.
    BlockBits next(const char* block)
    {
        BlockBits escaped = std::exchange(escapes_next_, 0);
        for (BlockBits rest = bytes_like(block, '\\'); (rest &= ~escaped) != 0; rest &= rest - 1) {
            const BlockBits backslash = rest & (0 - rest);
            escaped |= backslash << 1U;
            escapes_next_ = backslash >> (block_size - 1);
        }
        // Each quote flips all the bits above it.
        BlockBits in_string = bytes_like(block, '"') & ~escaped;
#pragma GCC unroll 6
        for (unsigned shift = 1; shift < block_size; shift *= 2) {
            in_string ^= in_string << shift;
        }
        in_string ^= in_string_;
        in_string_ = 0 - (in_string >> (block_size - 1));
        return (bytes_like(block, '{', '{' ^ '[') | bytes_like(block, '}', '}' ^ ']')) & ~in_string;
    }

private:
    BlockBits escapes_next_ = 0;
    /// All bits or none.
    BlockBits in_string_ = 0;
};

class ListFinder {
public:
    ListFinder(std::string_view text, std::size_t least_bytes) : text_{text}, least_bytes_{least_bytes} {}

    /// False at a fault.
    [[gnu::always_inline]] bool take(Offset at)
    {
        const char bracket = text_[at];
        if (bracket == '{' || bracket == '[') {
            if (depth_ == limits::nesting) {
                return false;
            }
            open_[++depth_] = {at, at + 1, static_cast<std::uint32_t>(entries_.size()), bracket == '['};
            return true;
        }
        if (depth_ == 0 || text_[open_[depth_].at] != (bracket == '}' ? '{' : '[')) {
            return false;
        }
        const Open& inner = open_[depth_--];
        if (bracket == ']') {
            close_array(inner, at);
        }
        if (Open& outer = open_[depth_]; outer.is_list) {
            add_entry(outer, {inner.at, at + 1}, bracket == '}');
        }
        return true;
    }

    std::vector<JsonList> lists;

private:
    struct Open {
        Offset at;
        Offset end_of_last_entry;
        /// In `entries_`.
        std::uint32_t first_entry;
        /// An array, with nothing but small objects so far.
        bool is_list;
    };

    bool has_only(Offset begin, Offset end, std::string_view text) const
    {
        const std::string_view between{text_.data() + begin, end - begin};
        return same_bytes(between, text) || trim(between) == text;
    }

    void add_entry(Open& array, JsonList::Entry entry, bool is_object)
    {
        array.is_list =
            is_object && entry.end - entry.begin <= largest_split_entry &&
            has_only(array.end_of_last_entry, entry.begin, array.end_of_last_entry == array.at + 1 ? "" : ",");
        array.end_of_last_entry = entry.end;
        entries_.push_back(entry);
    }

    void close_array(const Open& array, Offset at)
    {
        if (at - array.at >= least_bytes_ && array.is_list && entries_.size() > array.first_entry + 1 &&
            has_only(array.end_of_last_entry, at, "")) {
            while (!lists.empty() && lists.back().open > array.at) {
                lists.pop_back();
            }
            lists.push_back({array.at, at, {entries_.begin() + array.first_entry, entries_.end()}});
        }
        entries_.resize(array.first_entry);
    }

    std::string_view text_;
    std::size_t least_bytes_;
    /// The first stands for the text itself.
    std::array<Open, limits::nesting + 1> open_{};
    std::size_t depth_ = 0;
    std::vector<JsonList::Entry> entries_;
};

} // namespace

std::vector<JsonList> find_long_lists(const Source& source, std::size_t begin, std::size_t end, std::size_t least_bytes)
{
    if (end - begin < least_bytes) {
        return {};
    }
    const std::string_view text = source.bytes();
    BracketFinder brackets;
    ListFinder finder{text, least_bytes};
    for (std::size_t block = begin; block < end; block += block_size) {
        for (BlockBits rest = brackets.next(text.data() + block); rest != 0; rest &= rest - 1) {
            const std::size_t at = block + static_cast<std::size_t>(std::countr_zero(rest));
            if (at < end && !finder.take(static_cast<Offset>(at))) {
                return {};
            }
        }
    }
    return std::move(finder.lists);
}

} // namespace yangsmith
