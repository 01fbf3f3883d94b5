#include "codec/notification_header.hpp"

#include "codec/xml_text.hpp"
#include "io/hints.hpp"

namespace yangsmith {
namespace {

/// With it, the name of an IETF module and its namespace follow from each other, and the module is not needed.
constexpr std::string_view ietf_namespaces = "urn:ietf:params:xml:ns:yang:";

/// False if the name cannot be told.
bool take_from_xml(const RawMember& leaf, bool is_own, NotificationHeader::Leaf& taken, Inference& modules)
{
    const auto module = leaf.qualifier.starts_with(ietf_namespaces) ? leaf.qualifier.substr(ietf_namespaces.size())
                        : is_own                                    ? std::nullopt
                                                                    : modules.module_name_of(leaf.qualifier);
    taken.xml_namespace = is_own ? "" : leaf.qualifier;
    taken.member = is_own || !module ? leaf.name : *module + ":" + leaf.name;
    const std::string name = lower_case(leaf.name);
    if (std::uint32_t number = 0;
        (name.ends_with("number") || name.ends_with("id")) && parse_whole(leaf.text, number)) {
        taken.value = AnyValue::of(AnyValue::Kind::number, std::to_string(number));
    }
    return is_own || module;
}

bool take_from_json(const RawMember& leaf, bool is_own, NotificationHeader::Leaf& taken, Inference& modules)
{
    taken.member = is_own ? leaf.name : leaf.qualifier + ":" + leaf.name;
    taken.xml_namespace = is_own                                ? ""
                          : leaf.qualifier.starts_with("ietf-") ? fmt::format("{}{}", ietf_namespaces, leaf.qualifier)
                                                                : modules.namespace_of(leaf.qualifier).value_or("");
    Buffer scratch;
    return (is_own || !taken.xml_namespace.empty()) && append_xml_text(scratch, leaf.text, false);
}

} // namespace

NotificationHeader header_for(const RawMember& wrapping, Format from, Format to, const Source& source,
                              Inference& modules)
{
    // RESTCONF's own wrapping has only the time.
    const std::string module = from != Format::xml             ? wrapping.qualifier
                               : wrapping.children.size() == 1 ? "ietf-restconf"
                                                               : "ietf-notification";
    NotificationHeader header{module + ":notification", {}};
    for (const RawMember& leaf : wrapping.children) {
        auto& taken = header.leaves.emplace_back(NotificationHeader::Leaf{"", "", AnyValue::of(leaf.kind, leaf.text)});
        const bool is_own = leaf.qualifier.empty() || leaf.qualifier == wrapping.qualifier || leaf.name == "eventTime";
        const bool is_whole = (from == Format::xml ? take_from_xml : take_from_json)(leaf, is_own, taken, modules);
        if ((!is_whole && (from == Format::xml) != (to == Format::xml)) || find_invalid_utf8(leaf.text)) {
            throw Error{
                source.diagnose_at(leaf.offset, code::not_convertible,
                                   fmt::format("{} in the header cannot be written in this encoding", quote(leaf.name)),
                                   fmt::format("its module may be missing; {}", hints::add_its_folder))};
        }
    }
    return header;
}

} // namespace yangsmith
