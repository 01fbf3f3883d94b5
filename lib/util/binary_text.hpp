#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>

namespace yangsmith {

/// RFC 4648 §4, with padding and without line breaks.
std::string to_base64(std::string_view bytes);
std::optional<std::string> from_base64(std::string_view text);

/// Two lower-case digits a byte.
std::string to_hex(std::string_view bytes);

/// RFC 3986 §2.1. A % that no two hexadecimal digits follow stands for itself.
std::string percent_decoded(std::string_view text);
std::string percent_encoded(std::string_view text, const std::function<bool(char)>& needs_escape);

/// The value of a hexadecimal digit, or -1.
constexpr int hex_digit(char c)
{
    return c >= '0' && c <= '9'   ? c - '0'
           : c >= 'a' && c <= 'f' ? c - 'a' + 10
           : c >= 'A' && c <= 'F' ? c - 'A' + 10
                                  : -1;
}

} // namespace yangsmith
