#include "document/input_format.hpp"

#include "codec/cbor_reader.hpp"
#include "codec/gnmic_reader.hpp"
#include "compile/module_file.hpp"
#include "io/hints.hpp"
#include "io/text_start.hpp"
#include "syntax/cbor/cbor_scanner.hpp"
#include "syntax/json/json_syntax.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/binary_text.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// No text starts with the bytes that a map starts with: in UTF-8 they continue a character.
bool starts_like_cbor(std::string_view bytes)
{
    return (!bytes.empty() && (static_cast<unsigned char>(bytes[0]) & 0xE0U) == 0xA0U) ||
           bytes.starts_with("\xD9\xD9\xF7");
}

/// A bare value can start with any byte, so only what clearly is text counts as such.
bool starts_like_text(std::string_view bytes)
{
    const auto encoding = announced_encoding(bytes);
    const auto start = trim(bytes.substr(0, 4096));
    return encoding.mark > 0 || !encoding.name.empty() || start.starts_with('<') ||
           (start.starts_with('{') &&
            (trim(start.substr(1)).starts_with('"') || trim(start.substr(1)).starts_with('}')));
}

[[noreturn]] void refuse_format(const Source& source)
{
    const std::string_view bytes = source.bytes();
    if (trim(bytes).empty()) {
        throw Error{source.diagnose_at(0, code::unknown_format, "the input is empty",
                                       "if it is meant to be data with no nodes, that is {} in JSON")};
    }
    constexpr std::pair<std::string_view, std::string_view> signatures[] = {
        {"\x1F\x8B", "it is compressed with gzip; unpack it first"},
        {"PK\x03\x04", "it is a zip archive, or an office document"},
        {"{\\rtf", "it is rich text; save it as plain text"},
        {"---", "YAML is not an encoding of YANG data"},
        {"version https://git-lfs", "it is a Git LFS pointer; run \"git lfs pull\""},
        {"HTTP/", "remove the HTTP header above the body"},
        {"//", "JSON has no comments"},
        {"/*", "JSON has no comments"},
    };
    std::string_view hint = find_invalid_utf8(bytes).value_or(bytes.size()) < std::min<std::size_t>(bytes.size(), 65536)
                                ? hints::name_bare_node
                                : hints::give_text_format;
    for (const auto& [start, cause] : signatures) {
        hint = trim(bytes).starts_with(start) ? cause : hint;
    }
    throw Error{source.diagnose_at(bytes.find_first_not_of(" \t\r\n"), code::unknown_format,
                                   "the input is not JSON, XML, CBOR or YANG", std::string{hint})};
}

Format told_format(const Source& source)
{
    const auto start = trim(source.bytes());
    if (start.starts_with('<')) {
        return Format::xml;
    }
    // JSON has no numbers as keys, and the head of a CBOR map starts with a or b.
    if (const auto key = trim(start.substr(std::min<std::size_t>(start.size(), 1), 100));
        start.starts_with('{') && !key.empty() && is_digit(key[0])) {
        return Format::diag;
    }
    if (const auto digits = start.substr(0, 4096);
        digits.size() >= 2 && contains("abAB", digits.substr(0, 1)) &&
        std::all_of(digits.begin(), digits.end(), [](char c) { return hex_digit(c) >= 0 || is_space(c); })) {
        return Format::hex;
    }
    if ((start.starts_with('{') && !start.starts_with("{\\rtf")) ||
        (start.starts_with('[') && !find_xml_declaration(start))) {
        return Format::json;
    }
    if (!find_xml_declaration(start)) {
        refuse_format(source);
    }
    return Format::xml;
}

void check_cbor_start(const Input& input, std::string_view start)
{
    CborScanner scanner;
    const auto state = scanner.scan(start);
    if (state == CborScanner::State::malformed ||
        (state == CborScanner::State::complete && scanner.end() < start.size())) {
        const Source source{input_name(input.path), Buffer{start}};
        make_cbor_reader(source, {}, Dialect::standard)->check_syntax();
    }
}

} // namespace

bool is_binary_cbor(std::string_view bytes, const ReadOptions& options)
{
    return options.format ? options.format == Format::cbor
                          : starts_like_cbor(bytes) || (!options.bare.empty() && !starts_like_text(bytes));
}

std::optional<Format> text_format(const Source& source, const ReadOptions& options)
{
    if (!options.format && looks_like_module(source.bytes())) {
        return std::nullopt;
    }
    return options.format && !trim(source.bytes()).empty() ? *options.format : told_format(source);
}

Source read_input(const Input& input, const ReadOptions& options)
{
    const auto parse = [&](const Source& start) {
        // A module may follow a comment of any length.
        const auto format = trim(start.bytes()).starts_with('/') ? std::nullopt : text_format(start, options);
        if (format == Format::json && !is_gnmic_output(start.bytes())) {
            throw_json_error(start);
        } else if (format == Format::xml) {
            const XmlDocument parsed{start};
        }
    };
    return Source::open(input, [&](std::string_view start) {
        is_binary_cbor(start, options) ? check_cbor_start(input, start) : text_start_check(input, parse)(start);
    });
}

} // namespace yangsmith
