#include "instance/upgrade_text.hpp"

#include "syntax/xml/xml_document.hpp"
#include "util/text.hpp"

#include <map>

namespace yangsmith {
namespace {

/// What to insert, by offset.
using Insertions = std::multimap<std::size_t, std::string>;

/// What goes between two members: a line break and the indentation of the one at `offset`, if that starts a line.
std::string separator_before(std::string_view text, std::size_t offset)
{
    const std::size_t last = text.find_last_not_of(" \t", offset - 1);
    return text[last] == '\n'
               ? std::string{text.substr(0, offset).substr(last - (last > 0 && text[last - 1] == '\r' ? 1 : 0))}
               : "";
}

/// The offset past the JSON string that starts at `begin`.
std::size_t string_end(std::string_view text, std::size_t begin)
{
    std::size_t at = begin + 1;
    while (text[at] != '"') {
        at += text[at] == '\\' ? 2 : 1;
    }
    return at + 1;
}

void upgrade_json_member(std::string_view text, const RawMember& member, const std::vector<std::string>& modules,
                         Insertions& edits)
{
    const auto wrap_string = [&](const char* before, const char* after) {
        const std::size_t begin = text.find('"', string_end(text, member.offset));
        edits.emplace(begin, before);
        edits.emplace(string_end(text, begin), after);
    };
    if (member.name == "@description") {
        edits.emplace(member.region->begin, "[");
        edits.emplace(member.region->end, "]");
    } else if (member.name == "description") {
        wrap_string("[", "]");
    } else if (member.name == "revision" && !member.text.empty()) {
        wrap_string(R"([{"date": )", "}]");
    } else if (member.name == "data") {
        const std::string separator = "," + separator_before(text, member.offset);
        edits.emplace(member.offset, R"("includes-defaults": "explicit")" + separator);
        if (!modules.empty()) {
            edits.emplace(member.offset, fmt::format(R"("content-schema": {{"module": ["{}"]}}{})",
                                                     fmt::join(modules, R"(", ")"), separator));
        }
        edits.emplace(member.offset + 1, "content-");
    }
}

void upgrade_xml_member(const Source& source, const XmlElement& element, const std::vector<std::string>& modules,
                        Insertions& edits)
{
    const std::string_view text = source.bytes();
    const auto tag = element.written_name(source);
    const auto prefix = tag.substr(0, tag.size() - element.name->local.size());
    const auto enclosed = [&](std::string_view name, std::string_view content) {
        return fmt::format("<{0}{1}>{2}</{0}{1}>", prefix, name, content);
    };
    if (element.name->local == "revision" && element.first_child == nullptr) {
        edits.emplace(element.content_begin, fmt::format("<{}date>", prefix));
        edits.emplace(element.content_end, fmt::format("</{}date>", prefix));
    } else if (element.name->local == "data") {
        const std::string separator = separator_before(text, element.offset);
        edits.emplace(element.offset, enclosed("includes-defaults", "explicit") + separator);
        std::string list;
        for (const auto& module : modules) {
            list += separator + (separator.empty() ? "" : "  ") + enclosed("module", module);
        }
        if (!modules.empty()) {
            edits.emplace(element.offset, enclosed("content-schema", list + separator) + separator);
        }
        edits.emplace(element.offset + 1 + prefix.size(), "content-");
        if (text.substr(element.content_begin - 2, 2) != "/>") {
            edits.emplace(element.content_end + 2 + prefix.size(), "content-");
        }
    }
}

} // namespace

std::string upgrade_text(const Source& source, Reader& reader, const std::vector<std::string>& modules)
{
    const std::string_view text = source.bytes();
    const RawMember set = reader.raw_members(reader.whole(), false).front();
    const XmlElement* root = set.region->element;
    Insertions edits;
    for (const auto& member : reader.raw_members(*set.region, false)) {
        if (member.name == "@revision") {
            throw Error{source.diagnose_at(member.offset, code::not_convertible,
                                           "an annotation on the plain revision has no place in RFC 9195",
                                           "move it into a list entry")};
        }
        root != nullptr ? upgrade_xml_member(source, *member.region->element, modules, edits)
                        : upgrade_json_member(text, member, modules, edits);
    }

    // The text is UTF-8 now, whatever its declaration said, and what a terminal left around it is no part of it.
    std::string upgraded;
    std::size_t copied = 0;
    if (const auto declaration = root != nullptr ? find_xml_declaration(text) : std::nullopt) {
        upgraded = R"(<?xml version="1.0" encoding="UTF-8"?>)";
        copied = text.find("?>", *declaration) + 2;
    }
    for (const auto& [offset, insertion] : edits) {
        upgraded.append(text.substr(copied, offset - copied)).append(insertion);
        copied = offset;
    }
    const auto rest = text.substr(copied);
    return upgraded.append(root != nullptr && trim(rest).ends_with("]]>]]>") ? rest.substr(0, rest.rfind("]]>]]>"))
                                                                             : rest);
}

} // namespace yangsmith
