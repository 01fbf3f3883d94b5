#pragma once

#include <yangsmith/diagnostic.hpp>
#include <yangsmith/text.hpp>

#include <charconv>
#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace yangsmith {

constexpr bool is_space(char c)
{
    return c == ' ' || c == '\n' || c == '\t' || c == '\r';
}

constexpr bool is_digit(char c)
{
    return c >= '0' && c <= '9';
}

constexpr bool is_letter(char c)
{
    return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z');
}

constexpr bool is_identifier_char(char c)
{
    return is_letter(c) || is_digit(c) || c == '_' || c == '-' || c == '.';
}

/// Of a character in UTF-8.
constexpr bool is_continuation(char byte)
{
    return (static_cast<unsigned char>(byte) & 0xC0U) == 0x80U;
}

/// RFC 7950 §6.2.
bool is_identifier(std::string_view text);
/// An identifier, with or without another as its prefix.
bool is_node_name(std::string_view text);

/// RFC 8259 §6.
bool is_json_number(std::string_view text);
/// A JSON number without its exponent, and without zeros at the end of its fraction. Another text stays as it is.
std::string plain_number(std::string_view text);

constexpr bool contains(std::string_view text, std::string_view part)
{
    return text.find(part) != std::string_view::npos;
}

/// Whether `word` is one of `words`, which have spaces between them.
bool is_one_of(std::string_view word, std::string_view words);

std::string_view trim(std::string_view text);
std::string lower_case(std::string_view text);

/// The pieces between any of `separators`, without the empty ones.
std::vector<std::string_view> split(std::string_view text, std::string_view separators = " \t\r\n");

/// `text` with `separator` in place of the white space in it, and none around it.
std::string respaced(std::string_view text, std::string_view separator = " ");

/// `text` with the second of a pair wherever it has the first, which must not be empty. What is put in stays as it is.
std::string replaced(std::string_view text, std::initializer_list<std::pair<std::string_view, std::string_view>> pairs);

/// What stands before and after the first `separator`; the second part is empty if there is none.
std::pair<std::string_view, std::string_view> cut(std::string_view text, char separator);

/// False unless all of `text` is one number that fits.
template <typename Number> bool parse_whole(std::string_view text, Number& number)
{
    const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
    return error == std::errc{} && end == text.data() + text.size();
}

/// `prefix:name`, where the prefix may be missing.
struct PrefixedName {
    std::string_view prefix;
    std::string_view name;
};
PrefixedName split_prefix(std::string_view text);

/// Decodes the character at `position` and moves past it. Malformed UTF-8 gives nothing and moves one byte.
std::optional<char32_t> next_character(std::string_view text, std::size_t& position);
std::size_t count_characters(std::string_view text);

/// The offset of the first byte that is not UTF-8.
std::optional<std::size_t> find_invalid_utf8(std::string_view text);

/// `text` in double quotes for a message, shortened if it is long.
std::string quote(std::string_view text, std::size_t longest = 80);

/// "a, b or c", with at most `most` items spelled out.
std::string list_of(const std::vector<std::string>& items, std::string_view conjunction, std::size_t most = 8);

} // namespace yangsmith
