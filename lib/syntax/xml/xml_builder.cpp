#include "syntax/xml/xml_builder.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

bool is_declaration(const XmlTag::Attribute& attribute)
{
    return attribute.name == "xmlns" || attribute.name.starts_with("xmlns:");
}

/// Namespaces in XML 1.0 §4, for what is a name in XML: one colon at most, with a name on either side.
bool is_qualified_name(std::string_view name)
{
    const std::size_t colon = name.find(':');
    if (colon == std::string_view::npos) {
        return true;
    }
    if (colon == 0 || colon + 1 == name.size() || colon != name.rfind(':')) {
        return false;
    }
    std::size_t position = colon + 1;
    const char32_t c = next_character(name, position).value_or(U'-');
    // XML 1.0 §2.3: these can only continue a name.
    return c != '-' && c != '.' && (c < '0' || c > '9') && c != 0xB7 && (c < 0x300 || c > 0x36F) && c != 0x203F &&
           c != 0x2040;
}

/// Namespaces in XML 1.0 §3. Empty if the declaration is allowed.
std::string declaration_fault(std::string_view prefix, std::string_view uri)
{
    constexpr std::string_view xml_uri = "http://www.w3.org/XML/1998/namespace";
    if (prefix == "xmlns") {
        return "the prefix \"xmlns\" cannot be declared";
    }
    if (prefix == "xml") {
        return uri == xml_uri ? "" : fmt::format("the prefix \"xml\" can only stand for {}", xml_uri);
    }
    if (uri == xml_uri || uri == "http://www.w3.org/2000/xmlns/") {
        return fmt::format("the namespace {} is reserved", uri);
    }
    return uri.empty() && !prefix.empty() ? fmt::format("the prefix {} has an empty namespace", quote(prefix)) : "";
}

} // namespace

XmlBuilder::XmlBuilder(const Source& source, Offset begin, XmlStorage& storage) : source_{source}, storage_{storage}
{
    XmlElement& root = storage_.elements.add();
    root.name = storage_.names.name("", "");
    root.scope = &storage_.names.outermost();
    root.offset = root.content_begin = begin;
    open_.push_back({&root, ""});
}

std::string_view XmlBuilder::uri_of(const XmlScope& scope, std::string_view prefix, Offset offset) const
{
    const auto uri = scope.resolve(prefix);
    if (prefix == "xmlns") {
        throw Error{source_.diagnose_at(offset, code::xml_syntax, "an element cannot have the prefix \"xmlns\"")};
    }
    if (!uri) {
        throw Error{source_.diagnose_at(offset, code::xml_syntax,
                                        fmt::format("the prefix {} is not declared", quote(prefix)),
                                        fmt::format("add xmlns:{}=\"...\"", prefix))};
    }
    return *uri;
}

PrefixedName XmlBuilder::split_name(std::string_view written, Offset offset) const
{
    if (!is_qualified_name(written)) {
        throw Error{source_.diagnose_at(offset, code::xml_syntax, fmt::format("{} is not a valid name", quote(written)),
                                        "a colon can only stand between a prefix and a name")};
    }
    return split_prefix(written);
}

const XmlScope* XmlBuilder::scope_for(const XmlScope* outer, const XmlTag& tag)
{
    declared_.outer = outer;
    declared_.bindings.clear();
    for (const auto& attribute : tag.attributes) {
        if (!is_declaration(attribute)) {
            continue;
        }
        if (attribute.value.size() > limits::namespace_bytes) {
            throw Error{
                source_.diagnose_at(tag.begin, code::limit_exceeded,
                                    fmt::format("a namespace is longer than {} bytes", limits::namespace_bytes))};
        }
        const auto prefix = attribute.name == "xmlns" ? "" : split_name(attribute.name, tag.begin).name;
        if (std::string fault = declaration_fault(prefix, attribute.value); !fault.empty()) {
            throw Error{source_.diagnose_at(tag.begin, code::xml_syntax, std::move(fault))};
        }
        declared_.bindings.emplace_back(prefix, attribute.value);
    }
    return declared_.bindings.empty() ? outer : storage_.names.scope(declared_);
}

const XmlName* XmlBuilder::name_for(const XmlScope& scope, std::string_view written, Offset offset)
{
    const auto place = reinterpret_cast<std::uintptr_t>(&scope) / 16 + written.size() * 31 +
                       static_cast<unsigned char>(written.back()) * 7U + static_cast<unsigned char>(written.front());
    RecentName& recent = recent_names_[place % recent_names_.size()];
    if (recent.scope != &scope || !same_bytes(recent.written, written)) {
        const auto [prefix, local] = split_name(written, offset);
        recent = {&scope, written, storage_.names.name(uri_of(scope, prefix, offset), local)};
    }
    return recent.name;
}

/// Namespaces in XML 1.0 §6.3: two prefixes may stand for one namespace.
void XmlBuilder::refuse_repeated(std::vector<XmlAttribute> attributes, Offset offset) const
{
    const auto name = [](const XmlAttribute& attribute) { return std::pair{attribute.local, attribute.uri}; };
    std::sort(attributes.begin(), attributes.end(), [&](const auto& a, const auto& b) { return name(a) < name(b); });
    const auto twice = std::adjacent_find(attributes.begin(), attributes.end(),
                                          [&](const auto& a, const auto& b) { return name(a) == name(b); });
    if (twice != attributes.end()) {
        throw Error{source_.diagnose_at(offset, code::xml_syntax,
                                        fmt::format("the attribute {} of the namespace {} is given twice",
                                                    quote(twice->local), quote(twice->uri)))};
    }
}

void XmlBuilder::add_attributes(XmlElement& element, const XmlTag& tag)
{
    std::vector<XmlAttribute> kept;
    for (const auto& attribute : tag.attributes) {
        if (!is_declaration(attribute)) {
            const auto [prefix, local] = split_name(attribute.name, tag.begin);
            kept.push_back({prefix.empty() ? "" : uri_of(*element.scope, prefix, tag.begin), storage_.text.keep(local),
                            storage_.text.keep(attribute.value)});
        }
    }
    if (kept.size() > 1) {
        refuse_repeated(kept, tag.begin);
    }
    if (!kept.empty()) {
        element.attributes = &storage_.attributes.emplace_back(std::move(kept));
    }
}

void XmlBuilder::add_mixed_text(std::string_view text)
{
    if (!text.empty() && !trim(text).empty()) {
        mixed_text_ += text;
    }
}

void XmlBuilder::start(std::string_view text, const XmlTag& tag)
{
    if (open_.size() > limits::nesting) {
        throw source_.too_deep(tag.begin);
    }
    Open& parent = open_.back();
    XmlElement& element = storage_.elements.add();
    element.offset = tag.begin;
    element.content_begin = tag.end;
    element.scope = parent.element->scope;
    if (!tag.attributes.empty()) {
        element.scope = scope_for(element.scope, tag);
        add_attributes(element, tag);
    }
    const auto written = source_.bytes().substr(tag.begin + 1, tag.name.size());
    element.name = name_for(*element.scope, written, tag.begin);

    add_mixed_text(text);
    (parent.last_child != nullptr ? parent.last_child->next : parent.element->first_child) = &element;
    parent.last_child = &element;
    Open& open = open_.emplace_back();
    open.element = &element;
    open.name = written;
    open.mixed_begin = mixed_text_.size();
}

void XmlBuilder::end(std::string_view text, Offset offset)
{
    const Open& open = open_.back();
    XmlElement& element = *open.element;
    element.content_end = std::max(offset, element.content_begin);
    if (element.first_child != nullptr) {
        add_mixed_text(text);
        element.text = storage_.text.keep(std::string_view{mixed_text_}.substr(open.mixed_begin));
        mixed_text_.resize(open.mixed_begin);
    } else {
        const auto written = source_.bytes().substr(element.content_begin, text.size());
        element.text = written.data() == text.data() || written == text ? written : storage_.text.keep(text);
    }
    open_.pop_back();
}

} // namespace yangsmith
