#include "syntax/xml/xml_document.hpp"

#include "syntax/xml/xml_parser.hpp"
#include "util/text.hpp"

namespace yangsmith {
namespace {

/// The text without the declaration, and without what a terminal or a NETCONF channel left around it.
std::string_view without_framing(const Source& source, std::vector<Diagnostic>& warnings)
{
    std::string_view text = source.bytes();
    const auto skip = [&](std::string_view stray, std::string message) {
        const auto offset = static_cast<std::size_t>(stray.data() - source.bytes().data());
        warnings.push_back(source.diagnose_at(offset, code::stray_text, std::move(message)));
    };
    if (const auto declaration = find_xml_declaration(text)) {
        const auto above = trim(text.substr(0, *declaration));
        // Markup above a declaration is another document, or has the declaration as its text.
        if (!contains(above, "</") && !contains(above, "/>") && !contains(above, "<![CDATA[") &&
            (!contains(above, "<!--") || above.ends_with("-->"))) {
            if (!above.empty()) {
                skip(above, "skipped the text above the XML declaration");
            }
            const auto close = text.find("?>", *declaration);
            if (close == std::string_view::npos || contains(text.substr(*declaration + 1, close - *declaration), "<")) {
                throw Error{source.diagnose_at(*declaration, code::xml_syntax, "the XML declaration does not end")};
            }
            text.remove_prefix(close + 2);
        }
    }
    constexpr std::string_view delimiter = "]]>]]>";
    if (const auto content = trim(text); content.ends_with(delimiter)) {
        skip(content.substr(content.size() - delimiter.size()), "skipped the NETCONF end-of-message mark");
        text = content.substr(0, content.size() - delimiter.size());
    }
    return text;
}

} // namespace

const XmlElement* XmlElement::child(std::string_view local) const
{
    const XmlElement* element = first_child;
    while (element != nullptr && element->name->local != local) {
        element = element->next;
    }
    return element;
}

std::string_view XmlElement::written_name(const Source& source) const
{
    const auto rest = source.bytes().substr(offset + 1);
    return rest.substr(0, rest.find_first_of(" \t\r\n/>"));
}

std::optional<std::size_t> find_xml_declaration(std::string_view text)
{
    const std::string_view head = text.substr(0, 4096);
    const std::size_t at = head.find("<?xml");
    if (at == std::string_view::npos || at + 5 >= text.size() || !is_space(text[at + 5])) {
        return std::nullopt;
    }
    const std::size_t before = head.substr(0, at).find_last_not_of(" \t");
    return before == std::string_view::npos || is_space(head[before]) ? std::optional{at} : std::nullopt;
}

XmlDocument::XmlDocument(const Source& source)
{
    root_ = &parse_xml(source, without_framing(source, warnings_), storage_);
}

} // namespace yangsmith
