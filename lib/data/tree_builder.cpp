#include "data/tree_builder.hpp"

#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/hash.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <utility>

namespace yangsmith {

bool is_patch_value(const SchemaNode& node)
{
    return node.kind == NodeKind::anydata && node.name == "value" && node.parent->name == "edit" &&
           node.parent->parent->name == "yang-patch" && node.parent->child("target") != nullptr;
}

bool is_patch_edit(const SchemaNode& node)
{
    const SchemaNode* value = node.name == "edit" ? node.child("value") : nullptr;
    return value != nullptr && is_patch_value(*value);
}

bool is_envelope_contents(const SchemaNode& node)
{
    return node.kind == NodeKind::anydata && node.module->name == "ietf-yp-notification";
}

bool TreeBuilder::would_take(Liberty liberty) const
{
    return options_.lenient || (options_.is_gnmi && liberty != Liberty::anchors);
}

bool TreeBuilder::tolerates(Liberty liberty, Offset offset, NodeId node)
{
    if (options_.lenient && (!options_.is_gnmi || liberty == Liberty::anchors) && liberties_.insert(liberty).second) {
        report(warning_for(liberty), offset, node);
    }
    return would_take(liberty);
}

void TreeBuilder::report_unknown(Problem problem, Offset offset, NodeId parent, std::string_view name)
{
    if (!options_.skip_unknown) {
        if (options_.is_converting && reported_once_.insert("skipping").second) {
            problem.hint.append(problem.hint.empty() ? "" : "; ").append(hints::skip_unknown);
        }
        report(std::move(problem), offset, parent, std::string{name});
    } else if (reported_once_.insert(fmt::format("skipped {}", name)).second) {
        report({&code::skipped_member, fmt::format("{} is left out: {}", quote(name), problem.message),
                std::move(problem.hint)},
               offset, parent, std::string{name});
    }
}

void TreeBuilder::report(Problem problem, Offset offset, NodeId node, std::string below)
{
    // A reading that will be repeated has many faults that the next one will not have.
    if (inference_.granted == 0 &&
        (problem.code != &code::module_not_found || reported_once_.insert(problem.message).second)) {
        findings_.add(std::move(problem), offset, node, std::move(below));
    }
}

bool TreeBuilder::look_further(Offset offset)
{
    constexpr Offset reach = 64 * 1024;
    if (std::exchange(granted_seen_, inference_.granted) != inference_.granted) {
        last_grant_ = offset;
    }
    return offset - last_grant_ < reach;
}

bool TreeBuilder::takes_foreign_nodes(NodeId parent) const
{
    const SchemaNode& node = tree_.schema_of(parent);
    return node.kind == NodeKind::anydata || node.is_mount_point;
}

/// RFC 6241 §6.2: a subtree filter has empty leaves and entries without keys, so it is not data. Only its name tells
/// it.
bool TreeBuilder::is_subtree_filter(NodeId parent) const
{
    const SchemaNode& node = tree_.schema_of(parent);
    return node.kind == NodeKind::anydata && node.name.ends_with("subtree-filter");
}

bool TreeBuilder::is_set_aside(std::string_view module) const
{
    const auto& missing = tree_.schema().missing_modules;
    return !module.empty() && std::any_of(missing.begin(), missing.end(),
                                          [&](const auto& one) { return one.first == module || one.second == module; });
}

bool TreeBuilder::switch_to_reply(NodeId parent, const SchemaNode* in_output)
{
    // Only the first member can tell: one that fitted the input already speaks against it, unless it is in both.
    if (in_output == nullptr || options_.direction_known || tree_.is_reply) {
        return false;
    }
    for (const NodeId earlier : tree_.children(parent)) {
        if (in_output->parent->child(tree_.schema_of(earlier).member_name()) == nullptr) {
            return false;
        }
    }
    inference_.wants_reply = true;
    ++inference_.granted;
    return true;
}

bool TreeBuilder::accepts(NodeId parent, const SchemaNode& child, std::uint64_t sid, Offset offset)
{
    const SchemaNode& content = tree_.content_of(parent);
    const bool is_data = !child.is_choice_or_case() && !child.is_input_or_output();
    if (parent == sole_member_.first && sole_member_.second != nullptr && is_data && &child != sole_member_.second &&
        sole_member_.second->kind != NodeKind::opaque) {
        return find_sole_member(parent, {"", "", child.qualified_name, offset, {}}, false) != nullptr;
    }
    if (is_data && (child.parent == &content || content.kind == NodeKind::anydata ||
                    (content.is_mount_point && child.parent->module == nullptr))) {
        return true;
    }
    const SchemaNode& node = tree_.schema_of(parent);
    if (is_data && node.is_rpc_or_action() && child.parent == node.children[1] && switch_to_reply(parent, &child)) {
        return false;
    }
    std::string hint;
    if (!is_data) {
        hint = fmt::format("the SID of {} {} is never a key (RFC 9254 §4.2.1)", child.is_input_or_output() ? "an" : "a",
                           child.keyword());
    } else if (parent == Tree::root) {
        hint = fmt::format(hints::give_parent, child.data_parent()->path()) + hints::or_coreconf;
    } else {
        hint = "a key is the difference between the SIDs of the node and its parent";
    }
    report({&code::unknown_sid,
            fmt::format("SID {} is {}, which is not {}", sid, child.path(),
                        node.module == nullptr ? "a top-level node" : "a member of " + content.path()),
            hint},
           offset, parent);
    return false;
}

void TreeBuilder::explain_value(NodeId id, std::string_view text, Lexical lexical, Offset offset)
{
    const SchemaNode& leaf = tree_.schema_of(id);
    Value& value = tree_[id].value;
    const bool is_trial = !would_take(Liberty::value_form);
    const auto liberty =
        is_trial && inference_.granted > 0 ? std::nullopt : values_.parse_loosely(leaf, text, lexical, value, is_trial);
    if (liberty && tolerates(*liberty, offset, id)) {
        return;
    }
    Problem problem{&code::invalid_value};
    // With a liberty taken for granted, the fault is that of the text, and not of its form.
    if (inference_.granted == 0 &&
        (is_trial || lexical == Lexical::json_empty ||
         values_.parse(leaf, lexical == Lexical::json_number ? tree_.keep(plain_number(text)) : text, Lexical::text,
                       value, &problem))) {
        values_.parse(leaf, text, lexical, value, &problem);
    }
    refuse_value(id, liberty ? offering(*liberty, std::move(problem)) : std::move(problem), offset, text);
}

void TreeBuilder::refuse_value(NodeId id, Problem problem, Offset offset, std::string_view text)
{
    if (id != Tree::root) {
        tree_[id].value.state = Value::State::invalid;
        tree_[id].value.set_text(text);
    }
    report(std::move(problem), offset, id);
}

/// The one annotation of that name among the modules in use, or NETCONF's `operation`. `prefix` may be empty.
const SchemaNode* TreeBuilder::loose_annotation(std::string_view prefix, std::string_view name) const
{
    const Schema& schema = tree_.schema();
    if (name == "operation" && (prefix.empty() || prefix == "nc")) {
        return attribute_module(schema, netconf_namespace)->annotations.at(name);
    }
    std::vector<const SchemaNode*> found;
    for (const Module& module : schema.modules) {
        if (module.implemented && (prefix.empty() || prefix == module.prefix) && module.annotations.contains(name)) {
            found.push_back(module.annotations.at(name));
        }
    }
    return found.size() == 1 ? found[0] : nullptr;
}

const SchemaNode* TreeBuilder::find_annotation(NodeId id, std::string_view module_or_namespace, std::string_view name,
                                               bool in_xml, Offset offset)
{
    const Schema& schema = tree_.schema();
    if (in_xml && module_or_namespace.empty() && is_filter_attribute(tree_.schema_of(id), name)) {
        module_or_namespace = netconf_namespace;
    }
    if (const Module* protocol = attribute_module(schema, module_or_namespace);
        protocol != nullptr && protocol->annotations.contains(name)) {
        return protocol->annotations.at(name);
    }
    const Module* module =
        in_xml ? schema.module_by_namespace(module_or_namespace) : schema.module(module_or_namespace);
    const bool is_loaded = module != nullptr && module->implemented;
    if (const SchemaNode* definition = is_loaded ? find_or_null(module->annotations, name) : nullptr) {
        return definition;
    }
    const bool granted =
        !is_loaded && !module_or_namespace.empty() &&
        (in_xml ? inference_.want_namespace(module_or_namespace) : inference_.want_module(module_or_namespace));
    if (granted || (in_xml ? options_.ignore_unknown_attributes : options_.ignore_unknown_metadata)) {
        return nullptr;
    }
    const SchemaNode* loose = is_loaded ? nullptr : loose_annotation(module_or_namespace, name);
    const Liberty liberty = in_xml                        ? Liberty::no_namespace
                            : module_or_namespace.empty() ? Liberty::no_module
                                                          : Liberty::prefix;
    if (loose != nullptr && tolerates(liberty, offset, id)) {
        return loose;
    }
    Problem problem{&code::invalid_annotation};
    if (is_loaded) {
        problem.message = fmt::format("module {} defines no annotation {}", module->name, quote(name));
    } else if (module_or_namespace.empty()) {
        problem.message = fmt::format("the {} {} has no {}", in_xml ? "attribute" : "annotation", quote(name),
                                      in_xml ? "namespace" : "module name");
        problem.hint = name == "operation" && in_xml
                           ? fmt::format("write nc:operation, with xmlns:nc=\"{}\"", netconf_namespace)
                           : "see RFC 7952 §5";
    } else {
        problem =
            in_xml ? inference_.missing_namespace(module_or_namespace) : inference_.missing_module(module_or_namespace);
        problem.code = problem.code == &code::module_not_found ? problem.code : &code::invalid_annotation;
        problem.message += fmt::format(", which would define the annotation {}", quote(name));
        problem.hint += options_.ignore_unknown_attributes || !in_xml ? "" : hints::ignore_attributes;
    }
    if (loose != nullptr) {
        problem = offering(liberty, std::move(problem));
    }
    options_.skip_unknown&& loose == nullptr ? report_unknown(std::move(problem), offset, id, fmt::format("@{}", name))
                                             : report(std::move(problem), offset, id);
    return nullptr;
}

void TreeBuilder::annotate(NodeId id, const SchemaNode& definition, std::string_view text, Lexical lexical,
                           Offset offset)
{
    const auto present = tree_.annotations(id);
    Annotation annotation{&definition, {}};
    Problem problem;
    if (std::any_of(present.begin(), present.end(),
                    [&](const Annotation& other) { return other.definition == &definition; })) {
        report({&code::invalid_annotation, fmt::format("the annotation {} is given twice", definition.qualified_name)},
               offset, id);
        return;
    }
    const bool is_right = values_.parse(definition, text, lexical, annotation.value, &problem);
    const auto liberty =
        is_right ? std::nullopt : values_.parse_loosely(definition, text, lexical, annotation.value, !options_.lenient);
    if (is_right || (liberty && tolerates(*liberty, offset, id))) {
        tree_.annotate(id, annotation);
    } else {
        report(liberty ? offering(*liberty, std::move(problem)) : std::move(problem), offset, id,
               "@" + definition.qualified_name);
    }
}

} // namespace yangsmith
