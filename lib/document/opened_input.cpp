#include "document/opened_input.hpp"

#include "base/binary_text.hpp"
#include "base/text.hpp"
#include "base/xml_document.hpp"
#include "codec/cbor_reader.hpp"
#include "codec/cbor_text.hpp"
#include "codec/json_reader.hpp"
#include "codec/xml_reader.hpp"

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
    std::string_view hint = find_invalid_utf8(bytes)
                                ? "for a bare CBOR value, name its node with --bare"
                                : "data starts with { or <; for CBOR written as text, give --from diag or --from hex";
    for (const auto& [start, cause] : signatures) {
        hint = trim(bytes).starts_with(start) ? cause : hint;
    }
    throw Error{source.diagnose_at(bytes.find_first_not_of(" \t\r\n"), code::unknown_format,
                                   "the input is not JSON, XML, CBOR or YANG", std::string{hint})};
}

Format text_format(const Source& source)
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
    if (start.size() >= 2 && contains("abAB", start.substr(0, 1)) &&
        std::all_of(start.begin(), start.end(), [](char c) { return hex_digit(c) >= 0 || is_space(c); })) {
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

bool is_sid_file_member(std::string_view name)
{
    constexpr std::string_view names[] = {"ietf-sid-file:sid-file",
                                          "sid-file",
                                          "module-name",
                                          "module-revision",
                                          "assignment-range",
                                          "assignment-ranges",
                                          "assigment-ranges",
                                          "item",
                                          "items",
                                          "sid-file-status",
                                          "sid-file-version",
                                          "dependency-revision",
                                          "key-mapping"};
    return std::find(std::begin(names), std::end(names), name) != std::end(names);
}

} // namespace

OpenedInput::OpenedInput(const Input& input, const ReadOptions& options, Environment& environment,
                         std::vector<Diagnostic>& warnings)
    : source{std::make_shared<Source>(Source::open(input))}
{
    const auto open_cbor = [&] {
        const auto sids = [&environment](const Tree& tree) -> const SidTable& {
            return environment.sid_table(tree.schema());
        };
        reader = make_cbor_reader(*source, sids, options.dialect);
    };
    const std::string_view bytes = source->bytes();
    if (options.format ? options.format == Format::cbor
                       : starts_like_cbor(bytes) || (!options.bare.empty() && !starts_like_text(bytes))) {
        format = Format::cbor;
        open_cbor();
        return;
    }
    source->decode_text();
    if (!options.format && looks_like_module(source->bytes())) {
        kind = InputKind::module;
        return;
    }
    format = options.format && !trim(source->bytes()).empty() ? *options.format : text_format(*source);
    if (format == Format::diag || format == Format::hex) {
        source = format == Format::diag ? parse_diag(source) : parse_hex(source);
        open_cbor();
        return;
    }
    reader = format == Format::xml ? make_xml_reader(*source, warnings) : make_json_reader(*source);
    if (format == Format::json && is_sid_file_member(reader->first_name(reader->whole()))) {
        kind = InputKind::sid_file;
    }
}

} // namespace yangsmith
