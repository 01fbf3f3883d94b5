#include "syntax/xml/xml_builder.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"
#include "util/words.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

bool is_declaration(const XmlTag::Attribute& attribute)
{
    return attribute.name == "xmlns" || attribute.name.starts_with("xmlns:");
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
    if (!uri) {
        throw Error{source_.diagnose_at(offset, code::xml_syntax,
                                        fmt::format("the prefix {} is not declared", quote(prefix)),
                                        fmt::format("add xmlns:{}=\"...\"", prefix))};
    }
    return *uri;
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
        declared_.bindings.emplace_back(cut(attribute.name, ':').second, attribute.value);
    }
    return declared_.bindings.empty() ? outer : storage_.names.scope(declared_);
}

const XmlName* XmlBuilder::name_for(const XmlScope& scope, std::string_view written, Offset offset)
{
    const auto place = reinterpret_cast<std::uintptr_t>(&scope) / 16 + written.size() * 31 +
                       static_cast<unsigned char>(written.back()) * 7U + static_cast<unsigned char>(written.front());
    RecentName& recent = recent_names_[place % recent_names_.size()];
    if (recent.scope != &scope || !same_bytes(recent.written, written)) {
        const auto [prefix, local] = split_prefix(written);
        recent = {&scope, written, storage_.names.name(uri_of(scope, prefix, offset), local)};
    }
    return recent.name;
}

void XmlBuilder::add_attributes(XmlElement& element, const XmlTag& tag)
{
    std::vector<XmlAttribute> kept;
    for (const auto& attribute : tag.attributes) {
        if (!is_declaration(attribute)) {
            const auto [prefix, local] = split_prefix(attribute.name);
            kept.push_back({prefix.empty() ? "" : uri_of(*element.scope, prefix, tag.begin), storage_.text.keep(local),
                            storage_.text.keep(attribute.value)});
        }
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
    open_.push_back({&element, written, nullptr, mixed_text_.size()});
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
