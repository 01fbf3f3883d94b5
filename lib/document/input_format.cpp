#include "document/input_format.hpp"

#include "codec/cbor_reader.hpp"
#include "codec/gnmic_reader.hpp"
#include "compile/module_file.hpp"
#include "io/hints.hpp"
#include "io/text_start.hpp"
#include "syntax/cbor/cbor_scanner.hpp"
#include "syntax/cbor/cbor_text.hpp"
#include "syntax/cbor/cose.hpp"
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
           bytes.starts_with("\xD9\xD9\xF7") || starts_like_cose(bytes);
}

/// The number of items, if all of it is well-formed; else 0.
std::size_t count_cbor_items(std::string_view bytes)
{
    std::size_t count = 0;
    for (; !bytes.empty(); ++count) {
        CborScanner scanner;
        if (scanner.scan(bytes) != CborScanner::State::complete) {
            return 0;
        }
        bytes.remove_prefix(scanner.end());
    }
    return count;
}

bool is_plain_text(std::string_view bytes)
{
    const auto start = bytes.substr(0, 4096);
    return !start.empty() &&
           std::all_of(start.begin(), start.end(), [](char c) { return (c >= ' ' && c < '\x7F') || is_space(c); });
}

bool is_hex_text(std::string_view bytes)
{
    const auto start = trim(bytes.substr(0, 4096));
    return start.size() >= 2 &&
           std::all_of(start.begin(), start.end(), [](char c) { return hex_digit(c) >= 0 || is_space(c); });
}

/// The bytes, if the text is hex in any of its forms.
std::optional<std::string> as_hex(std::string_view text)
{
    try {
        const auto source = std::make_shared<Source>("", Buffer{text});
        return std::string{parse_hex(source)->bytes()};
    } catch (const Error&) {
        return std::nullopt;
    }
}

Format payload_format(std::string_view text)
{
    const std::string start = respaced(text.substr(0, 200), "");
    if (start.starts_with("{\"") || (start.size() > 1 && start[0] == '[' && contains("\"{]n", start.substr(1, 1)))) {
        return Format::json;
    }
    // SIDs in decimal may be hex as well.
    const auto bytes = as_hex(text);
    const bool is_decimal = text.find_first_not_of("0123456789, \t\r\n") == std::string_view::npos;
    return bytes && (!is_decimal || (!contains(text, ",") && bytes->size() > 2 && count_cbor_items(*bytes) > 0 &&
                                     (bytes->front() == '\x19' || (bytes->front() & 0xE0) == 0x80)))
               ? Format::hex
               : Format::diag;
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
        {"```", "remove the lines of the Markdown code fence"},
        {"//", "JSON has no comments"},
        {"/*", "JSON has no comments"},
    };
    const bool is_binary =
        find_invalid_utf8(bytes) || (static_cast<unsigned char>(bytes[0]) < 0x20 && !is_space(bytes[0]));
    const std::size_t items = is_binary ? count_cbor_items(bytes) : 0;
    if (const CborHead first = items > 0 ? CborCursor{source, 0}.head() : CborHead{};
        items == 1 || (items > 1 && (first.major == Major::array ||
                                     (first.major == Major::natural && first.argument > 23) || bytes[0] == '\xF6'))) {
        throw Error{
            source.diagnose_at(0, code::unknown_format,
                               fmt::format("the input is CBOR, but no YANG document: that is a map, and this {} {}",
                                           items == 1 ? "is" : "starts with", first.describe()),
                               hints::maybe_bare)};
    }
    std::string_view hint =
        is_digit(trim(bytes)[0]) && !is_binary ? hints::give_text_format_or_coreconf
        : find_invalid_utf8(bytes).value_or(bytes.size()) < std::min<std::size_t>(bytes.size(), 65536)
            ? hints::name_bare_node
            : hints::give_text_format;
    for (const auto& [start, cause] : signatures) {
        hint = trim(bytes).starts_with(start) ? cause : hint;
    }
    throw Error{source.diagnose_at(bytes.find_first_not_of(" \t\r\n"), code::unknown_format,
                                   "the input is not JSON, XML, CBOR or YANG", std::string{hint})};
}

/// As a CORECONF payload does in JSON or diagnostic notation.
bool starts_like_identifiers(std::string_view start)
{
    if (!start.starts_with('[')) {
        return false;
    }
    const std::string rest = respaced(start.substr(1, 200), "");
    std::uint64_t sid = 0;
    return rest.starts_with("\"/") || rest.starts_with("{\"/") ||
           parse_whole(std::string_view{rest}.substr(0, rest.find_first_of(",]")), sid);
}

Format told_format(const Source& source, bool is_bare)
{
    const auto start = trim(source.bytes());
    if (start.starts_with('<')) {
        return Format::xml;
    }
    // JSON has no numbers as keys, and the head of a CBOR map starts with a or b.
    if (const auto key = trim(start.substr(std::min<std::size_t>(start.size(), 1), 100));
        start.starts_with('{') && !key.empty() && (is_digit(key[0]) || key[0] == '[' || key.starts_with("/ "))) {
        return Format::diag;
    }
    if (const std::string head = lower_case(start.substr(0, 200));
        is_hex_text(start) && (is_bare || contains("ab", head.substr(0, 1)) ||
                               (head.size() >= 6 && count_cbor_items(as_hex(start).value_or("")) > 0))) {
        return Format::hex;
    }
    if (start.starts_with("18(") || (is_bare && !start.empty() && !starts_like_text(start))) {
        return Format::diag;
    }
    if (starts_like_identifiers(start)) {
        throw Error{source.diagnose_at(source.bytes().find('['), code::wrong_shape,
                                       "a document is an object, and this is an array with paths or SIDs",
                                       hints::give_coreconf)};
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
    if (options.format) {
        return options.format == Format::cbor;
    }
    if (options.coreconf) {
        const unsigned first = bytes.empty() ? 0 : static_cast<unsigned char>(bytes[0]);
        return (first < 0x20 && !is_space(static_cast<char>(first))) ||
               (first >= 0x80 && announced_encoding(bytes).mark == 0);
    }
    return starts_like_cbor(bytes) || (!options.bare.empty() && !starts_like_text(bytes) &&
                                       (!is_plain_text(bytes) || count_cbor_items(bytes) == 1));
}

std::optional<Format> text_format(const Source& source, const ReadOptions& options)
{
    if (options.coreconf) {
        return options.format ? *options.format : payload_format(source.bytes());
    }
    if (!options.format && looks_like_module(source.bytes())) {
        return std::nullopt;
    }
    return options.format && !trim(source.bytes()).empty() ? *options.format
                                                           : told_format(source, !options.bare.empty());
}

Source read_input(const Input& input, const ReadOptions& options)
{
    if (options.coreconf) {
        return Source::open(input);
    }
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
