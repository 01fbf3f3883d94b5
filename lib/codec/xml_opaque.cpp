#include "codec/xml_opaque.hpp"

#include "codec/opaque.hpp"
#include "codec/xml_text.hpp"
#include "util/hash.hpp"
#include "util/text.hpp"

#include <set>
#include <span>

namespace yangsmith {
namespace {

std::size_t end_of(const XmlElement& element, const Source& source)
{
    const bool is_empty_tag = source.bytes().substr(element.content_begin - 2, 2) == "/>";
    return is_empty_tag ? element.content_begin : source.bytes().find('>', element.content_end) + 1;
}

/// The empty one, and each name that stands before a colon: a value may have prefixes too.
std::set<std::string_view> possible_prefixes(std::string_view text)
{
    std::set<std::string_view> prefixes{""};
    for (std::size_t at = 0, begin = 0; at < text.size(); ++at) {
        const char c = text[at];
        if (c == ':') {
            prefixes.insert(text.substr(begin, at - begin));
        }
        const bool can_start = is_letter(c) || c == '_' || static_cast<unsigned char>(c) >= 0x80;
        begin = can_start || (at > begin && is_identifier_char(c)) ? begin : at + 1;
    }
    return prefixes;
}

/// The element as it is written, with the namespaces from outside it that it may use declared on it.
void append_detached(Buffer& out, const XmlElement& element, const XmlScope& outside, const Source& source)
{
    const auto text = source.bytes().substr(element.offset, end_of(element, source) - element.offset);
    const std::size_t name_end = 1 + element.written_name(source).size();
    out.append(text.substr(0, name_end));
    std::set<std::string_view> unbound = possible_prefixes(text);
    for (std::size_t i = 0; element.scope != &outside && i < element.scope->bindings.size(); ++i) {
        unbound.erase(element.scope->bindings[i].first);
    }
    for (const auto prefix : unbound) {
        if (const auto uri = outside.resolve(prefix); uri && prefix != "xml") {
            append_xml_namespace(out, prefix, *uri);
        }
    }
    out.append(text.substr(name_end));
}

std::string member_name_for(const XmlElement& element, std::string_view parent_namespace, Inference& modules,
                            bool& is_whole)
{
    const auto [uri, local, index] = *element.name;
    const auto module = uri == parent_namespace ? std::nullopt : modules.module_name_of(uri);
    is_whole = is_whole && (module || uri == parent_namespace) && element.attributes == nullptr;
    return (module ? *module + ":" : "") + std::string{local};
}

void add_repeated(AnyValue& earlier, AnyValue value)
{
    if (earlier.kind != AnyValue::Kind::array) {
        AnyValue array = AnyValue::of(AnyValue::Kind::array, {}, earlier.offset);
        array.items.push_back(std::move(earlier));
        earlier = std::move(array);
    }
    earlier.items.push_back(std::move(value));
}

AnyValue untyped_value(const XmlElement& element, Inference& modules, bool& is_whole)
{
    if (element.first_child == nullptr) {
        return AnyValue::of(AnyValue::Kind::string, std::string{element.text}, element.offset);
    }
    is_whole = is_whole && element.text.empty();
    AnyValue object = AnyValue::of(AnyValue::Kind::object, {}, element.offset);
    TextMap<std::size_t> positions;
    for (const XmlElement* child = element.first_child; child != nullptr; child = child->next) {
        AnyValue value = untyped_value(*child, modules, is_whole);
        const auto [known, is_new] =
            positions.emplace(member_name_for(*child, element.name->uri, modules, is_whole), object.items.size());
        is_new ? void(object.add(known->first, std::move(value)))
               : add_repeated(object.items[known->second], std::move(value));
    }
    return object;
}

} // namespace

Opaque opaque_content(const XmlElement& element, const Source& source, Inference& modules)
{
    Opaque opaque;
    opaque.value = untyped_value(element, modules, opaque.value_is_whole);
    const auto prefix = split_prefix(trim(element.text).substr(trim(element.text).starts_with('/') ? 1 : 0)).prefix;
    if (const auto uri = prefix.empty() || prefix == "xml" ? std::nullopt : element.scope->resolve(prefix)) {
        opaque.text_prefix.emplace(prefix, *uri);
    }
    Buffer xml;
    std::size_t copied = element.content_begin;
    for (const XmlElement* child = element.first_child; child != nullptr; child = child->next) {
        xml.append(source.bytes().substr(copied, child->offset - copied));
        append_detached(xml, *child, *element.scope, source);
        copied = end_of(*child, source);
    }
    xml.append(source.bytes().substr(copied, element.content_end - copied));
    opaque.xml = xml.view();
    return opaque;
}

void add_opaque_element(Opaque& member, const XmlElement& element, const XmlElement& parent, const Source& source,
                        Inference& modules)
{
    member.name = member_name_for(element, parent.name->uri, modules, member.value_is_whole);
    AnyValue value = untyped_value(element, modules, member.value_is_whole);
    if (member.xml) {
        add_repeated(member.value, std::move(value));
    } else {
        member.value = std::move(value);
        member.xml.emplace();
    }
    Buffer xml;
    append_detached(xml, element, *parent.scope, source);
    *member.xml += xml.view();
}

std::optional<std::string> append_opaque_xml(Buffer& out, std::string_view name, const AnyValue& value,
                                             Inference& modules)
{
    using Kind = AnyValue::Kind;
    std::optional<std::string> reason;
    if (name.empty()) {
        if (value.kind == Kind::object) {
            for (std::size_t i = 0; i < value.items.size() && !reason; ++i) {
                reason = value.keys[i].kind == Kind::string && !value.keys[i].text.empty()
                             ? append_opaque_xml(out, value.keys[i].text, value.items[i], modules)
                             : "a key that is no name";
            }
        } else if (value.kind == Kind::string || value.kind == Kind::number || value.kind == Kind::boolean) {
            reason = append_xml_text(out, value.text, false) ? reason : "a control character";
        } else if (value.kind != Kind::null && !value.is_empty_leaf()) {
            reason = value.kind == Kind::array ? "an array that has no name" : "a CBOR item that is not text";
        }
        return reason;
    }

    const auto [module, local] = split_prefix(name);
    const auto uri = module.empty() ? std::nullopt : modules.namespace_of(module);
    if (!is_identifier(local) || (!module.empty() && !uri)) {
        return fmt::format("the member {}, {}", quote(name),
                           is_identifier(local) ? "whose module is not on the search path" : "which is no XML name");
    }
    for (const AnyValue& item : value.kind == Kind::array ? std::span{value.items} : std::span{&value, 1}) {
        out.append(fmt::format("<{}", local));
        if (uri) {
            append_xml_namespace(out, "", *uri);
        }
        out.push('>');
        reason = reason ? reason : append_opaque_xml(out, "", item, modules);
        out.append(fmt::format("</{}>", local));
    }
    return reason;
}

} // namespace yangsmith
