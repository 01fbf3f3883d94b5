#include "syntax/cbor/cbor_cursor.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <array>
#include <bit>
#include <cmath>

namespace yangsmith {
namespace {

double float_of(const CborHead& head)
{
    if (head.float_bytes == 8) {
        return std::bit_cast<double>(head.argument);
    }
    if (head.float_bytes == 4) {
        return std::bit_cast<float>(static_cast<std::uint32_t>(head.argument));
    }
    const auto exponent = static_cast<int>(head.argument >> 10U & 0x1FU);
    const auto fraction = static_cast<double>(head.argument & 0x3FFU);
    const double size = exponent == 0   ? std::ldexp(fraction, -24)
                        : exponent < 31 ? std::ldexp(fraction + 1024, exponent - 25)
                        : fraction == 0 ? INFINITY
                                        : NAN;
    return (head.argument & 0x8000U) != 0 ? -size : size;
}

AnyValue any_simple(const CborHead& head)
{
    using Kind = AnyValue::Kind;
    if (head.float_bytes != 0) {
        const double number = float_of(head);
        if (!std::isfinite(number)) {
            return AnyValue::of(Kind::non_finite, std::isnan(number) ? "NaN" : number < 0 ? "-Infinity" : "Infinity");
        }
        const std::string text = fmt::format("{}", number);
        return AnyValue::of(Kind::number, text.find_first_of(".e") == std::string::npos ? text + ".0" : text);
    }
    if (head.argument == cbor::false_value || head.argument == cbor::true_value) {
        return AnyValue::of(Kind::boolean, head.argument == cbor::true_value ? "true" : "false");
    }
    AnyValue value = AnyValue::of(head.argument == cbor::null_value ? Kind::null : Kind::simple);
    value.number = head.argument;
    return value;
}

} // namespace

std::string CborHead::describe() const
{
    if (major == Major::tag) {
        return fmt::format("tag {}", argument);
    }
    if (major == Major::simple) {
        return float_bytes != 0                                                ? "a floating-point number"
               : argument == cbor::null_value                                  ? "null"
               : argument == cbor::false_value || argument == cbor::true_value ? "a boolean"
                                                                               : "a simple value";
    }
    constexpr const char* names[] = {"an unsigned integer", "a negative integer", "a byte string",
                                     "a text string",       "an array",           "a map"};
    return names[static_cast<int>(major)];
}

void CborCursor::fail(std::size_t offset, std::string message, std::string hint) const
{
    throw Error{source_.diagnose_at(offset, code::cbor_syntax, std::move(message), std::move(hint))};
}

void CborCursor::fail_short(std::uint64_t count, Offset item) const
{
    fail(item,
         item == bytes_.size()
             ? "the input ends where an item should follow"
             : fmt::format("this item needs {} more bytes, but the input has only {}", count, bytes_.size() - at_),
         "the file is cut off, or a length before this place is wrong");
}

CborHead CborCursor::long_head()
{
    CborHead head;
    head.offset = position();
    const auto first = static_cast<unsigned char>(take(1, head.offset)[0]);
    const unsigned info = first & 0x1FU;
    head.major = static_cast<Major>(first >> 5U);
    head.indefinite = info == 31;
    if (info >= 28 && (!head.indefinite || head.major < Major::bytes || head.major > Major::map)) {
        fail(head.offset, first == 0xFF ? "a break stands where an item should"
                                        : fmt::format("no CBOR item starts with the byte 0x{:02x}", first));
    }
    if (!head.indefinite) {
        const unsigned size = 1U << (info - 24);
        for (const char byte : take(size, head.offset)) {
            head.argument = head.argument << 8U | static_cast<unsigned char>(byte);
        }
        head.float_bytes = static_cast<std::uint8_t>(head.major == Major::simple && size > 1 ? size : 0);
        if (head.major == Major::simple && size == 1 && head.argument < 32) {
            fail(head.offset, "a simple value below 32 must be one byte");
        }
    }
    return head;
}

std::string_view CborCursor::chunks(const CborHead& head, std::string& joined)
{
    joined.clear();
    for (CborHead whole = head; more(whole);) {
        const CborHead chunk = this->head();
        if (chunk.major != head.major || chunk.indefinite) {
            fail(chunk.offset, fmt::format("a chunk of {} must be one of definite length", head.describe()));
        }
        const auto content = take(chunk.argument, chunk.offset);
        if (head.major == Major::text && find_invalid_utf8(content)) {
            fail(chunk.offset, "this chunk of a text string is not valid UTF-8");
        }
        joined += content;
    }
    return joined;
}

bool CborCursor::skip_plain()
{
    const auto* bytes = reinterpret_cast<const unsigned char*>(bytes_.data());
    const std::size_t size = bytes_.size();
    std::array<std::uint64_t, 32> outer{};
    std::size_t depth = 0;
    std::size_t at = at_;
    // An argument may be read from the padding of the source, and is then not used.
    for (std::uint64_t left = 1; left > 0 || depth > 0;) {
        if (left == 0) {
            left = outer[--depth];
            continue;
        }
        if (at >= size) {
            return false;
        }
        const auto major = static_cast<Major>(bytes[at] >> 5U);
        std::uint64_t argument = bytes[at++] & 0x1FU;
        if (argument >= 24) {
            if (argument > 27 || major == Major::simple) {
                return false;
            }
            const std::size_t end = at + (std::size_t{1} << (argument - 24));
            for (argument = 0; at < end; ++at) {
                argument = argument << 8U | bytes[at];
            }
        }
        --left;
        if (major == Major::bytes || major == Major::text) {
            at += std::min<std::uint64_t>(argument, size);
        } else if (major >= Major::array && major <= Major::tag) {
            if (depth == outer.size()) {
                return false;
            }
            outer[depth++] = left;
            left = major == Major::tag ? 1 : std::min<std::uint64_t>(argument, size) * (major == Major::map ? 2 : 1);
        }
    }
    at_ = at <= size ? at : at_;
    return at <= size;
}

void CborCursor::skip_content(CborHead item, unsigned depth)
{
    if (item.major == Major::bytes || item.major == Major::text) {
        std::string joined;
        string(item, joined);
        return;
    }
    check_depth(depth + 1);
    if (item.major == Major::tag) {
        skip(depth + 1);
    }
    while (item.major != Major::tag && more(item)) {
        skip(depth + 1);
        if (item.major == Major::map) {
            skip(depth + 1);
        }
    }
}

AnyValue CborCursor::any(unsigned depth)
{
    using Kind = AnyValue::Kind;
    CborHead item = head();
    check_depth(item.major >= Major::array && item.major <= Major::tag ? depth + 1 : depth);
    AnyValue value;
    if (item.is_integer()) {
        value = AnyValue::of(Kind::number, item.major == Major::natural  ? std::to_string(item.argument)
                                           : item.argument == UINT64_MAX ? "-18446744073709551616"
                                                                         : fmt::format("-{}", item.argument + 1));
    } else if (item.major == Major::bytes || item.major == Major::text) {
        std::string joined;
        value = AnyValue::of(item.major == Major::text ? Kind::string : Kind::bytes, std::string{string(item, joined)});
        if (item.major == Major::text && find_invalid_utf8(value.text)) {
            fail(item.offset, "this text string is not valid UTF-8");
        }
    } else if (item.major == Major::tag) {
        value.kind = Kind::tag;
        value.number = item.argument;
        value.items.push_back(any(depth + 1));
    } else if (item.major == Major::simple) {
        value = any_simple(item);
    } else {
        value.kind = item.major == Major::map ? Kind::object : Kind::array;
        while (more(item)) {
            if (item.major == Major::map) {
                value.keys.push_back(any(depth + 1));
            }
            value.items.push_back(any(depth + 1));
        }
    }
    value.offset = item.offset;
    return value;
}

} // namespace yangsmith
