#include "codec/xml_text.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {

bool append_xml_text(Buffer& out, std::string_view text, bool in_attribute)
{
    bool allowed = true;
    std::size_t copied = 0;
    for (std::size_t at = 0; at < text.size();) {
        const char byte = text[at];
        if (byte >= ' ' && byte <= '~' && byte != '<' && byte != '>' && byte != '&' && (byte != '"' || !in_attribute)) {
            ++at;
            continue;
        }
        const std::size_t begin = at;
        const char32_t c = next_character(text, at).value_or(0);
        allowed = allowed && (c >= ' ' || is_space(byte)) && c != 0xFFFE && c != 0xFFFF;
        if (c <= 0x9F && (in_attribute || (c != '\n' && c != '\t'))) {
            out.append(text.substr(copied, begin - copied));
            out.append(c == '<'   ? "&lt;"
                       : c == '>' ? "&gt;"
                       : c == '&' ? "&amp;"
                       : c == '"' ? "&quot;"
                                  : fmt::format("&#{};", static_cast<unsigned>(c)));
            copied = at;
        }
    }
    out.append(text.substr(copied));
    return allowed;
}

void append_xml_namespace(Buffer& out, std::string_view prefix, std::string_view uri)
{
    out.append(prefix.empty() ? " xmlns" : " xmlns:");
    out.append(prefix);
    out.append("=\"");
    append_xml_text(out, uri, true);
    out.push('"');
}

} // namespace yangsmith
