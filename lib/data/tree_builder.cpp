#include "data/tree_builder.hpp"

#include "data/child_hint.hpp"
#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/hash.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <utility>

namespace yangsmith {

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

const SchemaNode* TreeBuilder::without_schema(NodeId parent, std::string_view written, std::string hint, Offset offset)
{
    const SchemaNode& host = tree_.schema_of(parent);
    // Under an exact schema, a mount point may yet turn out to bring its own YANG library.
    const bool is_undecided = host.is_mount_point && inference_.is_exact();
    if (!is_undecided && inference_.granted == 0 &&
        reported_once_.insert(fmt::format("{} {}", host.index, written)).second) {
        report({&code::unchecked_content, fmt::format("{} was not checked: it has no known schema", quote(written)),
                std::move(hint)},
               offset, parent, std::string{written});
    }
    return &tree_.schema().opaque();
}

const SchemaNode* TreeBuilder::find_child(NodeId parent, const Module& module, std::string_view name,
                                          std::string_view written, bool in_xml, Offset offset)
{
    const SchemaNode& content = tree_.content_of(parent);
    if (const SchemaNode* child = content.child(module, name)) {
        return child;
    }
    const auto& gaps = tree_.schema().gaps;
    if (content.is_open && std::any_of(gaps.begin(), gaps.end(), [&](const Gap& gap) {
            return gap.parent == &content && gap.module == &module && (gap.name.empty() || gap.name == name);
        })) {
        return without_schema(parent, written, "a statement that may define it was set aside", offset);
    }
    const SchemaNode& top = tree_.schema().root();
    if (takes_foreign_nodes(parent)) {
        const SchemaNode* foreign = top.child(module, name);
        // An exact schema says nothing about what is mounted in it.
        const bool is_beyond_schema =
            content.is_mount_point && inference_.is_exact() && (foreign != nullptr || &module != content.module);
        if (is_beyond_schema || (foreign == nullptr && content.kind == NodeKind::anydata)) {
            return without_schema(parent, written, "only top-level nodes of a module can be checked here", offset);
        }
        if (foreign != nullptr) {
            return foreign;
        }
    }

    const SchemaNode& node = tree_.schema_of(parent);
    std::string hint;
    if (node.is_rpc_or_action()) {
        const SchemaNode& other = *node.children[tree_.is_reply ? 0 : 1];
        if (switch_to_reply(parent, other.child(module, name))) {
            return nullptr;
        }
        if (other.child(module, name) != nullptr) {
            hint = fmt::format(hints::input_or_output, other.name, content.name);
        } else if (name == "input" || name == "output") {
            hint = "the parameters go directly into the operation";
        }
    }
    if (inference_.granted == 0) {
        const SchemaNode& searched = content.is_mount_point && &module != content.module ? top : content;
        report({&code::unknown_member,
                node.module == nullptr
                    ? fmt::format("module {} has no top-level node {}", module.name, quote(name))
                    : fmt::format("{} {} has no member {}", node.keyword(), quote(node.name), quote(written)),
                hint.empty() ? unknown_child_hint(searched, module, name, in_xml, inference_) : hint},
               offset, parent, std::string{written});
    }
    return nullptr;
}

void TreeBuilder::report_unqualified(std::string_view name, Offset offset)
{
    std::string module = "MODULE";
    for (const auto& guess : {fmt::format("ietf-{}", name.substr(0, name.rfind("-state"))), std::string{name}}) {
        module = inference_.namespace_of(guess) ? guess : module;
    }
    for (const SchemaNode* child : tree_.content_of(Tree::root).children) {
        module = child->name == name ? child->module->name : module;
    }
    report({&code::member_name, fmt::format("the top-level member {} lacks its module name", quote(name)),
            fmt::format("write {} (RFC 7951 §4)", quote(fmt::format("{}:{}", module, name)))},
           offset, Tree::root, std::string{name});
}

NodeId TreeBuilder::add_unusual_member(NodeId parent, std::string_view name, Offset offset)
{
    const auto [prefix, local] = split_prefix(name);
    const SchemaNode& content = tree_.content_of(parent);
    if (parent == Tree::root && options_.mount_point != nullptr && options_.mount_point->child(name) != nullptr) {
        return no_node;
    }
    if (!is_node_name(name)) {
        report({&code::unknown_member, fmt::format("{} is not the name of a YANG node", quote(name)),
                trim(name) != name ? "remove the white space around it" : ""},
               offset, parent);
        return no_node;
    }
    if (is_subtree_filter(parent)) {
        return tree_.add(parent, tree_.schema().opaque(), offset);
    }
    if (prefix.empty() && parent == Tree::root) {
        report_unqualified(name, offset);
        return no_node;
    }

    const SchemaNode* child = nullptr;
    const Module* module = prefix.empty() ? content.module : tree_.schema().module(prefix);
    if (module != nullptr && module->implemented) {
        child = find_child(parent, *module, local, name, false, offset);
    } else if (is_set_aside(prefix)) {
        child = without_schema(parent, name, "its module cannot be found", offset);
    } else if (!inference_.want_module(prefix)) {
        Problem problem = inference_.missing_module(prefix);
        if (takes_foreign_nodes(parent)) {
            child = without_schema(parent, name, problem.message + "; " + problem.hint, offset);
        } else {
            report(std::move(problem), offset, parent, std::string{name});
        }
    }
    if (child == nullptr) {
        return no_node;
    }
    const NodeId id = tree_.add(parent, *child, offset);
    if (parent != Tree::root && !prefix.empty() && module == content.module) {
        tree_[id].value.long_name = true;
        if (child->parent == &content) {
            report({&code::member_name, fmt::format("{} repeats the module of its parent", quote(name)),
                    fmt::format("write {} (RFC 7951 §4)", quote(local))},
                   offset, id);
        }
    }
    return id;
}

const SchemaNode* TreeBuilder::find_element(NodeId parent, std::string_view xml_namespace, std::string_view name,
                                            Offset offset)
{
    if (const SchemaNode* host = parent == Tree::root ? options_.mount_point : nullptr) {
        const auto is_own = [&](const SchemaNode* child) {
            return child->name == name && child->module->xml_namespace == xml_namespace;
        };
        if (std::any_of(host->children.begin(), host->children.end(), is_own)) {
            return nullptr;
        }
    }
    if (is_subtree_filter(parent)) {
        return &tree_.schema().opaque();
    }
    const Module* module = tree_.schema().module_by_namespace(xml_namespace);
    if (module != nullptr && module->implemented) {
        return find_child(parent, *module, name,
                          module == tree_.schema_of(parent).module ? std::string{name}
                                                                   : module->name + ":" + std::string{name},
                          true, offset);
    }
    if (is_set_aside(xml_namespace)) {
        return without_schema(parent, name, "its module cannot be found", offset);
    }
    if (!xml_namespace.empty() && inference_.want_namespace(xml_namespace)) {
        return nullptr;
    }
    Problem problem = xml_namespace.empty()
                          ? Problem{&code::member_name, fmt::format("the element <{}> has no namespace", name),
                                    "add xmlns=\"...\" with the namespace of its module"}
                          : inference_.missing_namespace(xml_namespace);
    if (takes_foreign_nodes(parent)) {
        return without_schema(parent, name, problem.message + "; " + problem.hint, offset);
    }
    report(std::move(problem), offset, parent, std::string{name});
    return nullptr;
}

bool TreeBuilder::accepts(NodeId parent, const SchemaNode& child, std::uint64_t sid, Offset offset)
{
    const SchemaNode& content = tree_.content_of(parent);
    const bool is_data = !child.is_choice_or_case() && !child.is_input_or_output();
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
        hint = fmt::format(hints::give_parent, child.data_parent()->path());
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
    Problem problem{&code::invalid_value};
    if (inference_.granted == 0) {
        values_.parse(tree_.schema_of(id), text, lexical, tree_[id].value, &problem);
    }
    refuse_value(id, std::move(problem), offset, text);
}

void TreeBuilder::refuse_value(NodeId id, Problem problem, Offset offset, std::string_view text)
{
    if (id != Tree::root) {
        tree_[id].value.state = Value::State::invalid;
        tree_[id].value.set_text(text);
    }
    report(std::move(problem), offset, id);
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
    report(std::move(problem), offset, id);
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
    } else if (values_.parse(definition, text, lexical, annotation.value, &problem)) {
        tree_.annotate(id, annotation);
    } else {
        report(std::move(problem), offset, id, "@" + definition.qualified_name);
    }
}

} // namespace yangsmith
