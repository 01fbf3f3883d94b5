#pragma once

#include "syntax/any_value.hpp"
#include "util/limits.hpp"

#include <cstdint>
#include <utility>

namespace yangsmith {

/// RFC 8949 §3.1.
enum class Major : std::uint8_t { natural, negative, bytes, text, array, map, tag, simple };

/// The tags and simple values that RFC 9254 uses.
namespace cbor {
constexpr std::uint64_t positive_bignum = 2;
constexpr std::uint64_t negative_bignum = 3;
constexpr std::uint64_t decimal_fraction = 4;
constexpr std::uint64_t bits = 43;
constexpr std::uint64_t enumeration = 44;
constexpr std::uint64_t identityref = 45;
constexpr std::uint64_t instance_identifier = 46;
constexpr std::uint64_t absolute_sid = 47;
constexpr std::uint64_t self_described = 55799;
constexpr std::uint64_t false_value = 20;
constexpr std::uint64_t true_value = 21;
constexpr std::uint64_t null_value = 22;
} // namespace cbor

/// The head of a data item.
struct CborHead {
    Major major = Major::natural;
    /// The number, length, tag or simple value; for a float its bits.
    std::uint64_t argument = 0;
    bool indefinite = false;
    /// 2, 4 or 8 for a float, else 0.
    std::uint8_t float_bytes = 0;
    Offset offset = 0;

    bool is_integer() const { return major == Major::natural || major == Major::negative; }
    bool is_tag(std::uint64_t tag) const { return major == Major::tag && argument == tag; }
    bool is_simple(std::uint64_t value) const
    {
        return major == Major::simple && float_bytes == 0 && argument == value;
    }
    /// Such as "a text string".
    std::string describe() const;
};

/// Walks over CBOR. What is not well-formed is thrown as an Error; no length is trusted before the bytes are there.
class CborCursor {
public:
    CborCursor(const Source& source, Offset position) : source_{source}, bytes_{source.bytes()}, at_{position} {}

    Offset position() const { return static_cast<Offset>(at_); }
    void seek(Offset position) { at_ = position; }
    bool at_end() const { return at_ == bytes_.size(); }

    [[gnu::always_inline]] CborHead head()
    {
        if (at_ < bytes_.size()) {
            const auto first = static_cast<unsigned char>(bytes_[at_]);
            const auto major = static_cast<Major>(first >> 5U);
            const unsigned info = first & 0x1FU;
            if (info < 24) {
                return {major, info, false, 0, static_cast<Offset>(at_++)};
            }
            if (info <= 25 && major != Major::simple && at_ + 2 < bytes_.size()) {
                const unsigned high = static_cast<unsigned char>(bytes_[at_ + 1]);
                const unsigned argument = info == 24 ? high : high << 8U | static_cast<unsigned char>(bytes_[at_ + 2]);
                return {major, argument, false, 0, static_cast<Offset>(std::exchange(at_, at_ + info - 22))};
            }
        }
        return long_head();
    }

    /// The content of the string whose head has been read. One in chunks is joined in `joined`.
    std::string_view string(const CborHead& head, std::string& joined)
    {
        return head.indefinite ? chunks(head, joined) : take(head.argument, head.offset);
    }

    /// Whether the array or map has another item or pair. Counts it off in `head`.
    bool more(CborHead& head)
    {
        if (!head.indefinite) {
            return head.argument > 0 && head.argument-- > 0;
        }
        const bool is_break = at_ < bytes_.size() && bytes_[at_] == '\xFF';
        at_ += is_break ? 1 : 0;
        return !is_break;
    }

    [[gnu::always_inline]] void skip(unsigned depth = 0)
    {
        if (const CborHead item = head(); item.major == Major::text && !item.indefinite) {
            take(item.argument, item.offset);
        } else if (!item.is_integer() && item.major != Major::simple) {
            skip_content(item, depth);
        }
    }
    /// The same, and quicker for all but the smallest items.
    void skip_large()
    {
        if (!skip_plain()) {
            skip();
        }
    }
    AnyValue any(unsigned depth = 0);

    /// Throws if `depth` is beyond the limit.
    void check_depth(unsigned depth) const
    {
        if (depth > limits::nesting) {
            throw source_.too_deep(at_);
        }
    }
    [[noreturn]] void fail(std::size_t offset, std::string message, std::string hint = {}) const;

private:
    /// False, with the cursor where it was, if the item has a fault, deep nesting, a float or an indefinite length.
    bool skip_plain();
    CborHead long_head();
    std::string_view chunks(const CborHead& head, std::string& joined);
    void skip_content(CborHead item, unsigned depth);
    [[noreturn]] void fail_short(std::uint64_t count, Offset item) const;
    std::string_view take(std::uint64_t count, Offset item)
    {
        if (count > bytes_.size() - at_) {
            fail_short(count, item);
        }
        return {bytes_.data() + std::exchange(at_, at_ + count), count};
    }

    const Source& source_;
    std::string_view bytes_;
    std::size_t at_;
};

} // namespace yangsmith
