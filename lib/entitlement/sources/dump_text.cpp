#include "entitlement/sources/dump_text.hpp"

#include "codec/gnmic_reader.hpp"
#include "syntax/json/json_parser.hpp"
#include "syntax/written_path.hpp"
#include "syntax/xml/xml_document.hpp"

namespace yangsmith {
namespace {

RawMember bare_member(std::string_view qualifier, std::string_view name, std::string_view text, Offset offset)
{
    return {std::string{qualifier}, std::string{name}, std::string{text}, offset, std::nullopt, {}};
}

void add_elements(const XmlElement& parent, RawMember& target)
{
    for (const XmlElement* element = parent.first_child; element != nullptr; element = element->next) {
        RawMember& member = target.children.emplace_back(
            bare_member(element->name->uri, element->name->local, trim(element->text), element->offset));
        for (std::size_t i = 0; element->attributes != nullptr && i < element->attributes->size(); ++i) {
            const XmlAttribute& attribute = (*element->attributes)[i];
            member.children.push_back(
                bare_member("", fmt::format("@{}", attribute.local), attribute.value, element->offset));
        }
        add_elements(*element, member);
    }
}

/// Puts the updates of gNMI together by their paths.
class GnmicDump {
public:
    void add(const AnyValue& message)
    {
        const AnyValue* inner = message.kind == AnyValue::Kind::array ? &message : message.find("notifications");
        const AnyValue* updates = message.find("updates");
        for (std::size_t i = 0; inner != nullptr && i < inner->items.size(); ++i) {
            add(inner->items[i]);
        }
        for (std::size_t i = 0; updates != nullptr && i < updates->items.size(); ++i) {
            update(message, updates->items[i]);
        }
    }

    std::vector<RawMember> roots;

private:
    static std::string text_of(const AnyValue& object, std::string_view name)
    {
        return object.find(name) != nullptr ? object.find(name)->text : "";
    }

    /// The one of `siblings` that `path` has led to before, or else `fresh`.
    RawMember& member(std::vector<RawMember>& siblings, const std::string& path, RawMember fresh)
    {
        const auto [position, is_new] = positions_.try_emplace(path, siblings.size());
        return is_new ? siblings.emplace_back(std::move(fresh)) : siblings[position->second];
    }

    void update(const AnyValue& message, const AnyValue& update)
    {
        std::string path = text_of(message, "source");
        const auto colon = path.rfind(':');
        RawMember* node =
            &member(roots, path, bare_member("", path.ends_with(']') ? path : path.substr(0, colon), "", 0));
        std::size_t depth = 0;
        for (const std::string& part : {text_of(message, "prefix"), text_of(update, "Path")}) {
            std::string why;
            for (const WrittenPath::Step& step : split_path(part, why).value_or(WrittenPath{}).steps) {
                RawMember fresh = bare_member(step.qualifier, step.name, "", update.offset);
                path += "\n" + step.name;
                for (const WrittenPath::Key& key : step.keys) {
                    fresh.children.push_back(bare_member("", key.name, key.value, update.offset));
                    path += "\t" + key.value;
                }
                if (++depth > limits::nesting) {
                    return;
                }
                node = &member(node->children, path, std::move(fresh));
            }
        }
        if (const AnyValue* values = update.find("values"); values != nullptr && !values->items.empty()) {
            const AnyValue& value = values->items[0];
            node->text = value.text;
            for (RawMember& child : raw_members_of(value)) {
                // A later value replaces an earlier one. Entries of lists are kept, as their keys are not known.
                child.children.empty() ? member(node->children, path + "\n" + child.name, {}) = child
                                       : node->children.emplace_back(child);
            }
        }
    }

    TextMap<std::size_t> positions_;
};

} // namespace

std::vector<RawMember> dump_roots(const Source& source, Format format)
{
    std::vector<RawMember> roots(1);
    if (format == Format::xml) {
        add_elements(XmlDocument{source}.root(), roots[0]);
    } else if (is_gnmic_output(source.bytes())) {
        GnmicDump dump;
        for_each_gnmic_message(source, [&](const AnyValue& message) { dump.add(message); });
        roots = std::move(dump.roots);
    } else {
        // As a member, the document may be an array, or the very entry that a source looks for.
        AnyValue outer = AnyValue::of(AnyValue::Kind::object);
        outer.add("", parse_json(source));
        roots[0].children = raw_members_of(outer);
    }
    return roots;
}

} // namespace yangsmith
