#include "syntax/json/json_printer.hpp"

#include "util/text.hpp"
#include "util/words.hpp"

#include <fmt/format.h>

namespace yangsmith {

namespace {

bool needs_no_escapes(std::string_view text)
{
    return !any_marked(
        text, [](Word word) { return bytes_unprintable(word) | bytes_equal(word, '"') | bytes_equal(word, '\\'); });
}

} // namespace

void JsonPrinter::string(std::string_view text)
{
    if (needs_no_escapes(text)) {
        plain_string(text);
    } else {
        separate();
        append_json_string(out_, text);
    }
}

void append_json_string(Buffer& out, std::string_view text)
{
    out.push('"');
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size();) {
        const char byte = text[at];
        if (byte >= ' ' && byte <= '~' && byte != '"' && byte != '\\') {
            ++at;
            continue;
        }
        const std::size_t begin = at;
        const auto c = next_character(text, at);
        if (c && *c > 0x9F) {
            continue;
        }
        out.append(text.substr(copied, begin - copied));
        copied = at;
        constexpr std::string_view escaped = "\"\\\n\r\t";
        if (const auto index = escaped.find(byte); index != std::string_view::npos) {
            out.push('\\');
            out.push("\"\\nrt"[index]);
        } else {
            out.append(fmt::format("\\u{:04x}", static_cast<unsigned>(c.value_or(0xFFFD))));
        }
    }
    out.append(text.substr(copied));
    out.push('"');
}

void JsonPrinter::any(const AnyValue& value)
{
    if (value.kind == AnyValue::Kind::object) {
        begin_object();
        for (std::size_t i = 0; i < value.items.size(); ++i) {
            key(value.keys[i].text);
            any(value.items[i]);
        }
        end_object();
    } else if (value.kind == AnyValue::Kind::array) {
        begin_array();
        for (const auto& item : value.items) {
            any(item);
        }
        end_array();
    } else if (value.kind == AnyValue::Kind::string) {
        string(value.text);
    } else {
        literal(value.kind == AnyValue::Kind::null ? "null" : value.text);
    }
}

} // namespace yangsmith
