#include "data/child_hint.hpp"
#include "data/loose_names.hpp"
#include "data/tree_builder.hpp"
#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"

#include <algorithm>

// The part of TreeBuilder that finds the schema node for a name which is no plain child.
namespace yangsmith {
namespace {

/// "write "a:n" or "b:n"", or the same about namespaces.
std::string owners_hint(std::vector<std::string> modules, std::string_view name, bool in_xml, Inference& inference)
{
    for (std::string& module : modules) {
        module = in_xml ? fmt::format("xmlns=\"{}\"", inference.namespace_of(module).value_or(""))
                        : quote(fmt::format("{}:{}", module, name));
    }
    return (in_xml ? "add " : "write ") + list_of(modules, "or");
}

std::string unknown_top_hint(std::string_view name)
{
    if (name == "input" || name == "output") {
        return hints::give_operation;
    }
    return name == "update" ? "of gnmic's formats, only the default is read, and not protojson"
                            : std::string{"no module on the search path has such a node"} + hints::also_add_its_folder;
}

} // namespace

const SchemaNode* TreeBuilder::without_schema(NodeId parent, const Name& name, std::string hint)
{
    const SchemaNode& host = tree_.schema_of(parent);
    // Under an exact schema, a mount point may yet turn out to bring its own YANG library.
    const bool is_undecided = host.is_mount_point && inference_.is_exact();
    if (!is_undecided && inference_.granted == 0 &&
        reported_once_.insert(fmt::format("{} {}", host.index, name.written)).second) {
        report({&code::unchecked_content,
                fmt::format("{} was not checked: it has no known schema", quote(name.written)), std::move(hint)},
               name.offset, parent, std::string{name.written});
    }
    return &tree_.schema().opaque();
}

const SchemaNode* TreeBuilder::find_misnamed(NodeId parent, const Name& name, bool is_module_known,
                                             const std::function<Problem()>& explain)
{
    const SchemaNode& content = tree_.content_of(parent);
    // Another anydata may hold anything, and so a name there says nothing.
    const bool holds_datastore = is_envelope_contents(content) ||
                                 (content.kind == NodeKind::anydata && content.name.starts_with("datastore-contents"));
    const SchemaNode& scope = holds_datastore ? tree_.schema().root() : content;
    const bool is_taken = name.liberty && would_take(*name.liberty);
    ModuleGuess question{std::string{name.local}, name.offset, {}};
    std::optional<Liberty> liberty = name.liberty;
    if (liberty && scope.kind != NodeKind::anydata && (is_taken || inference_.granted == 0)) {
        question.modules = owners_of(scope, name.prefix, name.local, inference_);
        if (question.modules.empty() && contains(name.local, "_")) {
            std::replace(question.name.begin(), question.name.end(), '_', '-');
            question.modules = owners_of(scope, name.prefix, question.name, inference_);
            liberty = Liberty::underscores;
        } else if (name.local == "notification-contents" && scope.qualified_name == "ietf-yp-notification:envelope") {
            question = {"contents", name.offset, {scope.module->name}};
            liberty = Liberty::older_name;
        }
    }
    if (const SchemaNode* child = is_taken && !question.modules.empty()
                                      ? guess_child(tree_.schema(), scope, question, inference_)
                                      : nullptr) {
        tolerates(*liberty, name.offset, parent);
        return child;
    }
    if (inference_.granted > 0) {
        return nullptr;
    }
    Problem problem = explain();
    const bool is_misnamed = !is_taken && !question.modules.empty();
    if (is_misnamed) {
        problem.hint =
            problem.hint.empty() ? owners_hint(question.modules, question.name, name.in_xml, inference_) : problem.hint;
        problem = offering(*liberty, std::move(problem));
    }
    const bool may_be_opaque =
        content.kind == NodeKind::anydata ? !is_envelope_contents(content) : content.is_mount_point && !is_module_known;
    const bool is_undecided = content.is_mount_point && inference_.is_exact();
    if (may_be_opaque && (is_misnamed || is_undecided || !options_.skip_unknown)) {
        return without_schema(parent, name, problem.message + (problem.hint.empty() ? "" : "; " + problem.hint));
    }
    is_misnamed ? report(std::move(problem), name.offset, parent, std::string{name.written})
                : report_unknown(std::move(problem), name.offset, parent, name.written);
    return nullptr;
}

const SchemaNode* TreeBuilder::find_child(NodeId parent, const Module& module, const Name& name)
{
    const SchemaNode& content = tree_.content_of(parent);
    if (const SchemaNode* child = content.child(module, name.local)) {
        return child;
    }
    const auto& gaps = tree_.schema().gaps;
    if (content.is_open && std::any_of(gaps.begin(), gaps.end(), [&](const Gap& gap) {
            return gap.parent == &content && gap.module == &module && (gap.name.empty() || gap.name == name.local);
        })) {
        return without_schema(parent, name, "a statement that may define it was set aside");
    }
    const SchemaNode& top = tree_.schema().root();
    const SchemaNode* foreign = takes_foreign_nodes(parent) ? top.child(module, name.local) : nullptr;
    // An exact schema says nothing about what is mounted in it.
    if (content.is_mount_point && inference_.is_exact() && (foreign != nullptr || &module != content.module)) {
        return &tree_.schema().opaque();
    }
    if (foreign != nullptr) {
        return foreign;
    }

    const SchemaNode& node = tree_.schema_of(parent);
    const SchemaNode* other = node.is_rpc_or_action() ? node.children[tree_.is_reply ? 0 : 1] : nullptr;
    if (other != nullptr && switch_to_reply(parent, other->child(module, name.local))) {
        return nullptr;
    }
    return find_misnamed(parent, name, true, [&]() -> Problem {
        if (content.kind == NodeKind::anydata && !is_envelope_contents(content)) {
            return {&code::unknown_member, "only top-level nodes of a module can be checked here"};
        }
        const bool is_top = node.module == nullptr || content.kind == NodeKind::anydata;
        const SchemaNode& searched = is_top || (content.is_mount_point && &module != content.module) ? top : content;
        return {&code::unknown_member,
                is_top ? fmt::format("module {} has no top-level node {}", module.name, quote(name.local))
                       : fmt::format("{} {} has no member {}", node.keyword(), quote(node.name), quote(name.written)),
                other != nullptr && other->child(module, name.local) != nullptr
                    ? fmt::format(hints::input_or_output, other->name, content.name)
                : other != nullptr && (name.local == "input" || name.local == "output")
                    ? "the parameters go directly into the operation"
                    : unknown_child_hint(searched, module, name.local, name.in_xml, inference_)};
    });
}

/// RFC 8072 §2.5: the value of an edit is its target.
const SchemaNode* TreeBuilder::find_sole_member(NodeId parent, const Name& name, bool is_qualified)
{
    const SchemaNode& target = *sole_member_.second;
    if (target.kind == NodeKind::opaque) {
        return without_schema(parent, name, unknown_hint_);
    }
    const auto explain = [&]() -> Problem {
        return {&code::invalid_target,
                fmt::format("the value of this edit has {}, but its target is {}", quote(name.written), target.path()),
                name.in_xml ? fmt::format("write <{} xmlns=\"{}\">", target.name, target.module->xml_namespace)
                            : "write " + quote(target.qualified_name)};
    };
    if (name.local != target.name ||
        (!is_qualified && (!name.liberty || (!name.prefix.empty() && name.prefix != target.module->prefix)))) {
        report(explain(), name.offset, parent);
        return nullptr;
    }
    return is_qualified || excuses(*name.liberty, name.offset, parent, explain) ? &target : nullptr;
}

/// The nodes of a grouping belong to the module that uses it, but devices name those of a YANG Patch by where the
/// grouping is. That module adds nothing to others, so such a name can mean nothing else.
const SchemaNode* TreeBuilder::misnamed_patch_node(NodeId parent, std::string_view qualifier,
                                                   std::string_view local) const
{
    const SchemaNode& content = tree_.content_of(parent);
    const bool is_meant = qualifier == "ietf-yang-patch" || qualifier == "urn:ietf:params:xml:ns:yang:ietf-yang-patch";
    return is_meant && parent != Tree::root && content.module->name != "ietf-yang-patch" ? content.child(local)
                                                                                         : nullptr;
}

bool TreeBuilder::excuses_module(NodeId parent, const SchemaNode& child, Offset offset)
{
    return excuses(Liberty::grouping_module, offset, parent, [&] {
        return Problem{&code::member_name,
                       fmt::format("here {} belongs to module {}", quote(child.name), child.module->name)};
    });
}

NodeId TreeBuilder::add_unusual_member(NodeId parent, std::string_view written, Offset offset)
{
    const auto [prefix, local] = split_prefix(written);
    const SchemaNode& content = tree_.content_of(parent);
    if (parent == Tree::root && options_.mount_point != nullptr && options_.mount_point->child(written) != nullptr) {
        return no_node;
    }
    if (!is_node_name(written)) {
        Problem problem{&code::unknown_member, fmt::format("{} is not the name of a YANG node", quote(written)),
                        trim(written) != written ? "remove the white space around it" : ""};
        options_.skip_unknown ? report_unknown(std::move(problem), offset, parent, written)
                              : report(std::move(problem), offset, parent);
        return no_node;
    }
    if (is_subtree_filter(parent)) {
        return tree_.add(parent, tree_.schema().opaque(), offset);
    }
    if (const SchemaNode* child = misnamed_patch_node(parent, prefix, local)) {
        return excuses_module(parent, *child, offset) ? tree_.add(parent, *child, offset) : no_node;
    }
    const Module* module = !prefix.empty()        ? tree_.schema().module(prefix)
                           : parent != Tree::root ? content.module
                                                  : nullptr;
    const bool is_loaded = module != nullptr && module->implemented;
    const Name name{prefix, local, written, offset,
                    prefix.empty() ? Liberty::no_module
                    : is_loaded    ? std::nullopt
                                   : std::optional{Liberty::prefix}};
    const SchemaNode* child = nullptr;
    if (parent == sole_member_.first && sole_member_.second != nullptr) {
        child = find_sole_member(parent, name, module == sole_member_.second->module);
    } else if (is_loaded) {
        child = find_child(parent, *module, name);
    } else if (prefix.empty()) {
        child = find_misnamed(parent, name, true, [&] {
            const bool is_known = !owners_of(content, "", name.local, inference_).empty();
            return Problem{&code::member_name,
                           fmt::format("the top-level member {} lacks its module name", quote(written)),
                           is_known ? "" : unknown_top_hint(name.local)};
        });
    } else if (is_set_aside(prefix)) {
        child = without_schema(parent, name, "its module cannot be found");
    } else if (!inference_.want_module(prefix)) {
        child = find_misnamed(parent, name, false, [&] { return inference_.missing_module(name.prefix); });
    }
    if (child == nullptr) {
        return no_node;
    }
    const NodeId id = tree_.add(parent, *child, offset);
    if (parent != Tree::root && !prefix.empty() && module == content.module) {
        const bool is_mended =
            child->parent == &content && excuses(Liberty::repeated_module, offset, id, [&] {
                return Problem{&code::member_name, fmt::format("{} repeats the module of its parent", quote(written)),
                               fmt::format("write {} (RFC 7951 §4)", quote(name.local))};
            });
        tree_[id].value.long_name = !is_mended;
    }
    return id;
}

const SchemaNode* TreeBuilder::find_element(NodeId parent, std::string_view xml_namespace, std::string_view local,
                                            Offset offset)
{
    if (const SchemaNode* host = parent == Tree::root ? options_.mount_point : nullptr) {
        const auto is_own = [&](const SchemaNode* child) {
            return child->name == local && child->module->xml_namespace == xml_namespace;
        };
        if (std::any_of(host->children.begin(), host->children.end(), is_own)) {
            return nullptr;
        }
    }
    if (is_subtree_filter(parent)) {
        return &tree_.schema().opaque();
    }
    if (const SchemaNode* child = misnamed_patch_node(parent, xml_namespace, local)) {
        return excuses_module(parent, *child, offset) ? child : nullptr;
    }
    const Module* module = tree_.schema().module_by_namespace(xml_namespace);
    const bool is_loaded = module != nullptr && module->implemented;
    const bool is_of_parent = module != nullptr && module == tree_.schema_of(parent).module;
    const std::string written =
        is_loaded && !is_of_parent ? fmt::format("{}:{}", module->name, local) : std::string{local};
    // An element with no xmlns has the namespace of what is around it.
    const bool is_inherited = xml_namespace.empty() || is_of_parent || xml_namespace == netconf_namespace ||
                              xml_namespace == notification_namespace;
    const Name name{"",  local, written, offset, is_inherited ? std::optional{Liberty::no_namespace} : std::nullopt,
                    true};
    if (parent == sole_member_.first && sole_member_.second != nullptr) {
        return find_sole_member(parent, name, module == sole_member_.second->module);
    }
    if (is_loaded) {
        return find_child(parent, *module, name);
    }
    if (is_set_aside(xml_namespace)) {
        return without_schema(parent, name, "its module cannot be found");
    }
    if (!xml_namespace.empty() && inference_.want_namespace(xml_namespace)) {
        return nullptr;
    }
    return find_misnamed(parent, name, false, [&] {
        return xml_namespace.empty()
                   ? Problem{&code::member_name, fmt::format("the element <{}> has no namespace", local)}
                   : inference_.missing_namespace(xml_namespace);
    });
}

} // namespace yangsmith
