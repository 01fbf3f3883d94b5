#include "document/envelope.hpp"

#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

constexpr std::string_view nmda_namespace = "urn:ietf:params:xml:ns:yang:ietf-netconf-nmda";

class EnvelopeOpener {
public:
    EnvelopeOpener(const OpenedInput& input, bool prefer_edit, bool has_parent)
        : source_{*input.source}
        , reader_{*input.reader}
        , in_xml_{input.format == Format::xml}
        , prefer_edit_{prefer_edit}
        , has_parent_{has_parent}
    {
    }

    Envelope open()
    {
        Envelope none{reader_.whole()};
        // An update says nothing about the rest of the data.
        none.type = reader_.is_gnmi() ? std::optional{ContentType::get} : std::nullopt;
        const std::string first = reader_.first_name(none.content);
        constexpr std::string_view names[] = {"rpc-reply",    "rpc",   "action", "data",  "config",
                                              "notification", "input", "output", "errors"};
        if (std::find(std::begin(names), std::end(names), split_prefix(first).name) == std::end(names)) {
            return none;
        }
        const auto members = reader_.raw_members(none.content, false);
        if (members.size() != 1 || !members[0].region) {
            return none;
        }
        RawMember outer = with_children(members[0]);
        const bool is_unqualified = lacks_only_module(outer);
        outer.qualifier = is_unqualified ? "ietf-restconf" : outer.qualifier;
        Envelope envelope = unwrap(outer).value_or(none);
        envelope.unqualified = is_unqualified ? std::optional{outer.offset} : std::nullopt;
        return envelope;
    }

private:
    [[noreturn]] void fail(const RawMember& place, const Code& code, std::string message, std::string hint = {}) const
    {
        throw Error{source_.diagnose_at(place.offset, code, std::move(message), std::move(hint))};
    }

    [[noreturn]] void fail_with(const RawMember& error) const
    {
        fail(error, code::rpc_error,
             fmt::format("the device answered with the error {}", quote(error.child_text("error-tag"))),
             std::string{error.child_text("error-message").substr(0, 300)});
    }

    RawMember with_children(RawMember member) const
    {
        member.children = reader_.raw_members(*member.region, false);
        return member;
    }

    /// Captures often lack the namespace on the outermost elements.
    bool is_netconf(const RawMember& member) const
    {
        return in_xml_ && (member.qualifier == netconf_namespace || member.qualifier.empty());
    }
    static bool is_restconf(const RawMember& member)
    {
        return member.qualifier == "ietf-restconf" || member.qualifier == "urn:ietf:params:xml:ns:yang:ietf-restconf";
    }
    bool is_data(const RawMember& member) const
    {
        return member.name == "data" &&
               (is_netconf(member) || is_restconf(member) || member.qualifier == nmda_namespace);
    }

    /// Whether a member with no module is an envelope of RESTCONF, and no top-level node of that name.
    bool lacks_only_module(const RawMember& outer) const
    {
        const auto is_qualified = [](const RawMember& child) { return !child.qualifier.empty(); };
        return !in_xml_ && outer.qualifier.empty() &&
               (outer.name == "notification"
                    ? outer.child("eventTime") != nullptr
                    : outer.name == "data" && !outer.children.empty() &&
                          std::all_of(outer.children.begin(), outer.children.end(), is_qualified));
    }

    std::optional<Envelope> unwrap(const RawMember& outer) const
    {
        if (outer.name == "rpc-reply" && is_netconf(outer)) {
            return reply(outer);
        }
        // With no URL of a request, it is a document like any other.
        if (outer.name == "errors" && has_parent_ &&
            (is_restconf(outer) || (outer.qualifier.empty() && outer.child("error") != nullptr))) {
            const auto errors = reader_.raw_members(*outer.region, true);
            fail_with(errors.empty() ? outer : errors[0]);
        }
        if (outer.name == "rpc" && is_netconf(outer)) {
            return request(outer);
        }
        if (outer.name == "action" && outer.qualifier == "urn:ietf:params:xml:ns:yang:1") {
            return Envelope{*outer.region, ContentType::rpc};
        }
        if (is_data(outer) ||
            (outer.name == "config" && (is_netconf(outer) || outer.qualifier == "http://tail-f.com/ns/config/1.0"))) {
            return Envelope{*outer.region, is_data(outer) ? std::nullopt : std::optional{ContentType::config}};
        }
        if (outer.name == "notification" &&
            (outer.qualifier == notification_namespace || outer.qualifier == "ietf-notification" ||
             outer.qualifier == "urn:ietf:params:xml:ns:yang:ietf-notification" || is_restconf(outer) ||
             is_netconf(outer))) {
            return notification(outer);
        }
        if ((outer.name == "input" || outer.name == "output") && (!outer.qualifier.empty() || has_parent_)) {
            return Envelope{
                *outer.region, outer.name == "input" ? ContentType::rpc : ContentType::reply, {}, outer, true};
        }
        return std::nullopt;
    }

    Envelope notification(RawMember outer) const
    {
        std::optional<Offset> misnamed_time;
        for (RawMember& child : outer.children) {
            if (child.name == "event-time" && outer.child("eventTime") == nullptr) {
                child.name = "eventTime";
                misnamed_time = child.offset;
            }
        }
        const RawMember* time = outer.child("eventTime");
        std::string why;
        if (time == nullptr) {
            fail(outer, code::missing_mandatory, "the notification has no eventTime");
        }
        if (!parse_timestamp(time->text, &why)) {
            fail(*time, code::invalid_date,
                 fmt::format("the eventTime {} is not a real date and time", quote(time->text)), why);
        }
        // A notification is no single value, so those are of the header, unless they are of the notification's module.
        const auto is_single = [](const RawMember& member) {
            return member.kind != AnyValue::Kind::null && member.kind <= AnyValue::Kind::string;
        };
        const auto content = std::find_if_not(outer.children.begin(), outer.children.end(), is_single);
        const bool has_own_module =
            content != outer.children.end() && !content->qualifier.empty() && content->qualifier != time->qualifier;
        Envelope envelope{*outer.region, ContentType::notif};
        envelope.misnamed_time = misnamed_time;
        auto& leaves = envelope.header.emplace(outer).children;
        std::erase_if(leaves, [&](const RawMember& member) {
            return !is_single(member) || (has_own_module && member.qualifier == content->qualifier);
        });
        std::set<std::pair<std::string_view, std::string_view>> names;
        for (const RawMember& leaf : leaves) {
            if (!is_identifier(leaf.name) || !names.emplace(leaf.qualifier, leaf.name).second) {
                fail(leaf, is_identifier(leaf.name) ? code::duplicate_member : code::unknown_member,
                     fmt::format("the header cannot have {}{}", quote(leaf.name),
                                 is_identifier(leaf.name) ? " twice" : ""));
            }
            if (std::uint32_t number = 0; leaf.name == "sequenceNumber" && !parse_whole(leaf.text, number)) {
                fail(leaf, code::invalid_value,
                     fmt::format("the sequenceNumber {} is not a counter of 32 bits", quote(leaf.text)));
            }
            envelope.skipped.push_back(leaf.offset);
        }
        return envelope;
    }

    Envelope request(const RawMember& rpc) const
    {
        if (rpc.children.size() != 1) {
            fail(rpc, code::wrong_content, "an <rpc> must hold exactly one operation");
        }
        const RawMember operation = with_children(rpc.children[0]);
        const bool is_edit = (operation.name == "edit-config" && is_netconf(operation)) ||
                             (operation.name == "edit-data" && operation.qualifier == nmda_namespace);
        if (const RawMember* config = operation.child("config"); is_edit && prefer_edit_ && config != nullptr) {
            Envelope edit{*config->region, ContentType::edit};
            if (const RawMember* given = operation.child("default-operation")) {
                if (!is_one_of(given->text, "merge replace none")) {
                    fail(*given, code::invalid_enum, fmt::format("{} is no default operation", quote(given->text)),
                         "expected merge, replace or none");
                }
                edit.default_operation = given->text;
            }
            return edit;
        }
        const bool is_action = operation.name == "action" && operation.qualifier == "urn:ietf:params:xml:ns:yang:1";
        return {is_action ? *operation.region : *rpc.region, ContentType::rpc};
    }

    Envelope reply(const RawMember& outer) const
    {
        for (const RawMember* entry : outer.all("rpc-error")) {
            if (const RawMember error = with_children(*entry); error.child_text("error-severity") != "warning") {
                fail_with(error);
            }
        }
        const auto is_result = [](const RawMember& child) { return child.name != "rpc-error"; };
        const bool is_plain =
            outer.child("ok") != nullptr || (outer.child("data") != nullptr && is_data(*outer.child("data")));
        if (is_plain && std::count_if(outer.children.begin(), outer.children.end(), is_result) > 1) {
            fail(outer.children.back(), code::wrong_content, "a reply with <data> or <ok/> can hold nothing else");
        }
        if (const RawMember* data = outer.child("data"); data != nullptr && is_data(*data)) {
            // A filter may have left out any part.
            return {*data->region, ContentType::get};
        }
        if (const RawMember* ok = outer.child("ok"); ok != nullptr || outer.children.empty()) {
            return {.content = ok != nullptr ? *ok->region : *outer.region, .type = ContentType::get, .is_ok = true};
        }
        RawMember parameters = outer;
        std::erase_if(parameters.children, [](const RawMember& child) { return child.name == "rpc-error"; });
        parameters.qualifier = parameters.children.empty() ? "" : parameters.children[0].qualifier;
        auto warnings = transformed(outer.all("rpc-error"), &RawMember::offset);
        return {*outer.region, ContentType::reply, std::move(warnings), std::move(parameters)};
    }

    const Source& source_;
    Reader& reader_;
    bool in_xml_;
    bool prefer_edit_;
    bool has_parent_;
};

/// How many of the parameters the operation has.
std::size_t fitting_parameters(const SchemaNode& content, const RawMember& parameters)
{
    return static_cast<std::size_t>(
        std::count_if(parameters.children.begin(), parameters.children.end(), [&](const RawMember& parameter) {
            return std::any_of(content.children.begin(), content.children.end(),
                               [&](const SchemaNode* child) { return child->name == parameter.name; });
        }));
}

} // namespace

Envelope open_envelope(const OpenedInput& input, bool prefer_edit, bool has_parent)
{
    return EnvelopeOpener{input, prefer_edit, has_parent}.open();
}

void allow_envelope_module(const OpenedInput& input, SchemaRequest& request)
{
    const std::string first = input.reader->first_name(input.reader->whole());
    const std::string_view name = split_prefix(first).name;
    const ModuleRequest module{name == "envelope" ? "ietf-yp-notification" : "ietf-yang-patch"};
    if ((name == "envelope" || name == "yang-patch") &&
        std::none_of(request.modules.begin(), request.modules.end(),
                     [&](const ModuleRequest& listed) { return listed.name == module.name; })) {
        request.modules.push_back(module);
    }
}

const SchemaNode* find_operation(const Envelope& envelope, TreeBuilder& builder)
{
    const RawMember& parameters = *envelope.parameters;
    const Schema& schema = builder.tree().schema();
    Inference& inference = builder.inference();
    const bool in_xml = parameters.region->element != nullptr;
    const auto fail = [&](const Problem& problem) {
        return Error{
            builder.findings().source().diagnose_at(parameters.offset, *problem.code, problem.message, problem.hint)};
    };
    const Module* module =
        in_xml ? schema.module_by_namespace(parameters.qualifier) : schema.module(parameters.qualifier);
    if (module == nullptr || !module->implemented) {
        if (in_xml ? inference.want_namespace(parameters.qualifier) : inference.want_module(parameters.qualifier)) {
            return nullptr;
        }
        throw fail(in_xml ? inference.missing_namespace(parameters.qualifier)
                          : inference.missing_module(parameters.qualifier));
    }
    if (const SchemaNode* node = envelope.may_be_data ? schema.root().child(*module, parameters.name) : nullptr) {
        return node;
    }

    // The best fit is taken, so that a misspelt parameter is reported as such.
    const std::size_t direction = envelope.type == ContentType::reply ? 1 : 0;
    std::vector<const SchemaNode*> best;
    std::size_t best_count = 0;
    for (const auto& node : schema.nodes) {
        const std::size_t count =
            node.is_rpc_or_action() ? fitting_parameters(*node.children[direction], parameters) : 0;
        if (node.is_rpc_or_action() && count >= best_count &&
            (node.module == module || (count > 0 && !envelope.may_be_data))) {
            best.resize(count > best_count ? 0 : best.size());
            best.push_back(&node);
            best_count = count;
        }
    }
    if (best.size() != 1) {
        const auto paths = transformed(best, &SchemaNode::path);
        throw fail(best.empty()
                       ? Problem{&code::wrong_content,
                                 fmt::format("module {} has no RPC or action that these could be the parameters of",
                                             module->name)}
                       : Problem{&code::usage, "the input does not say which operation these parameters are of",
                                 hints::name_parent + list_of(paths, "or")});
    }
    return best[0];
}

} // namespace yangsmith
