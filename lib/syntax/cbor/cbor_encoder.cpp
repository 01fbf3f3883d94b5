#include "syntax/cbor/cbor_encoder.hpp"

#include <bit>
#include <charconv>
#include <cmath>

namespace yangsmith {
namespace {

/// The bits of a half-precision number of the same value, if there is one.
std::optional<std::uint64_t> as_half(double number)
{
    const std::uint64_t sign = std::signbit(number) ? 0x8000 : 0;
    if (!std::isfinite(number)) {
        return std::isnan(number) ? 0x7E00 : sign | 0x7C00U;
    }
    const int exponent = number == 0 ? -14 : std::max(std::ilogb(number), -14);
    const double units = std::ldexp(std::abs(number), 10 - exponent);
    if (exponent > 15 || units != std::floor(units)) {
        return std::nullopt;
    }
    // The leading 1 of a normal number carries into the exponent's field.
    return sign | ((static_cast<std::uint64_t>(exponent + 14) << 10U) + static_cast<std::uint64_t>(units));
}

} // namespace

void CborEncoder::floating(double number)
{
    if (const auto half = as_half(number)) {
        sized_head(Major::simple, *half, 2);
    } else if (std::abs(number) <= std::numeric_limits<float>::max() && static_cast<float>(number) == number) {
        sized_head(Major::simple, std::bit_cast<std::uint32_t>(static_cast<float>(number)), 4);
    } else {
        sized_head(Major::simple, std::bit_cast<std::uint64_t>(number), 8);
    }
}

bool CborEncoder::number(std::string_view literal)
{
    const char* end = literal.data() + literal.size();
    if (literal.find_first_of(".eENI") != std::string_view::npos || literal == "-0") {
        double real = 0;
        const bool fits = std::from_chars(literal.data(), end, real).ec == std::errc{};
        floating(real);
        return fits;
    }
    const bool negative = literal.starts_with('-');
    std::uint64_t magnitude = 0;
    const bool fits = std::from_chars(literal.data() + (negative ? 1 : 0), end, magnitude).ec == std::errc{};
    // -2^64 leaves `magnitude` at 0, and so comes out right.
    head(negative ? Major::negative : Major::natural, negative ? magnitude - 1 : magnitude);
    return fits || literal == "-18446744073709551616";
}

const AnyValue* CborEncoder::any(const AnyValue& value, bool null_for_empty)
{
    using Kind = AnyValue::Kind;
    if (value.kind == Kind::number || value.kind == Kind::non_finite) {
        return number(value.text) ? nullptr : &value;
    }
    if (value.kind == Kind::null || (null_for_empty && value.is_empty_leaf())) {
        head(Major::simple, cbor::null_value);
        return nullptr;
    }
    if (value.kind == Kind::string || value.kind == Kind::bytes) {
        string(value.kind == Kind::string ? Major::text : Major::bytes, value.text);
    } else if (value.kind == Kind::boolean) {
        head(Major::simple, value.text == "true" ? cbor::true_value : cbor::false_value);
    } else if (value.kind == Kind::array || value.kind == Kind::object) {
        head(value.kind == Kind::array ? Major::array : Major::map, value.items.size());
    } else {
        head(value.kind == Kind::tag ? Major::tag : Major::simple, value.number);
    }
    const AnyValue* inexact = nullptr;
    for (std::size_t i = 0; i < value.items.size() && inexact == nullptr; ++i) {
        inexact = value.kind == Kind::object ? any(value.keys[i], false) : nullptr;
        inexact = inexact != nullptr ? inexact : any(value.items[i], null_for_empty);
    }
    return inexact;
}

} // namespace yangsmith
