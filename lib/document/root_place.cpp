#include "document/root_place.hpp"

#include "data/entry_keys.hpp"
#include "data/path_resolver.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool has_child_named(const SchemaNode& parent, std::string_view name)
{
    return std::any_of(parent.children.begin(), parent.children.end(), [&](const SchemaNode* child) {
        return child->name == name || (child->is_input_or_output() && has_child_named(*child, name));
    });
}

/// Nothing if it names a module that has only now been granted.
std::optional<InstancePath> option_path(std::string_view option, const std::string& text, Tree& tree,
                                        Inference& inference)
{
    ValueParser parser{tree, inference};
    PathResolver resolver{parser, 0};
    if (auto path = resolver.resolve(text); path || inference.granted > 0) {
        return path;
    }
    const Problem& problem = resolver.problem;
    if (problem.code == &code::module_not_found) {
        throw Error{diagnose(code::module_not_found, fmt::format("{}: {}", option, problem.message), problem.hint)};
    }
    throw invalid_path_option(option, text, problem.message, problem.hint);
}

} // namespace

std::optional<RootPlace> place_root(const OpenedInput& input, const TreeRequest& request, Inference& inference,
                                    Tree& tree, BuildOptions& build)
{
    RootPlace place;
    const ReadOptions& options = request.options;
    if (options.parent.empty() && options.bare.empty()) {
        return place;
    }
    if (build.is_gnmi) {
        throw usage_error(hints::gnmi_has_paths);
    }
    auto path = options.bare.empty() ? option_path(hints::parent_option, options.parent, tree, inference)
                                     : option_path(hints::bare_option, options.bare, tree, inference);
    if (!path) {
        return std::nullopt;
    }
    auto& steps = path->steps;
    // Only an operation has parameters. Elsewhere, `input` and `output` are names like any other.
    const bool is_data = request.envelope.may_be_data && !steps.empty() && !steps.back().node->is_rpc_or_action() &&
                         !steps.back().node->is_input_or_output();
    const std::string first = options.bare.empty()
                                  ? input.reader->first_name(is_data ? input.reader->whole() : request.envelope.content)
                                  : "";
    if (const std::string_view name = split_prefix(first).name;
        !steps.empty() && !has_child_named(*steps.back().node, name)) {
        if (name == "yang-patch" || name == "yang-patch-status") {
            place.patch_base = std::move(*path);
            return place;
        }
        // The reply to a RESTCONF request has the node of its URL, not the children of that.
        if (name == steps.back().node->name) {
            place.named = steps.back();
            steps.pop_back();
        }
    }
    if (!options.bare.empty()) {
        if (steps.empty() || !options.parent.empty()) {
            throw usage_error(hints::bare_or_parent);
        }
        place.named = steps.back();
        place.bare = steps.back().node;
        build.bare = input.is_cbor() ? place.bare : nullptr;
        build.bare_has_keys = !steps.back().keys.empty();
        steps.pop_back();
    } else if (const SchemaNode* last = steps.empty() ? nullptr : steps.back().node;
               last != nullptr && (last->is_leaf_or_leaf_list() || last->kind == NodeKind::anyxml)) {
        throw usage_error(fmt::format(hints::parent_is_leaf, last->path(), last->keyword()),
                          "give the path of its parent");
    }
    for (const auto& step : steps) {
        if (step.node->is_input_or_output() || step.node->parent->is_input_or_output()) {
            tree.is_reply = step.node->kind == NodeKind::output || step.node->parent->kind == NodeKind::output;
            build.direction_known = true;
        }
    }
    std::erase_if(steps, [](const auto& step) { return step.node->is_input_or_output(); });
    tree.set_parent(std::move(*path));
    return place;
}

void RootPlace::check_keys(TreeBuilder& builder) const
{
    const Tree& tree = builder.tree();
    if (const NodeId list = named && !named->keys.empty() ? tree.find(Tree::root, *named->node) : no_node;
        list != no_node) {
        for (const NodeId entry : tree.children(list)) {
            compare_keys(builder, entry, named->keys, std::nullopt);
        }
    }
}

void RootPlace::check_bare(const Tree& tree, Findings& findings) const
{
    if (bare == nullptr) {
        return;
    }
    for (const NodeId id : tree.children(Tree::root)) {
        if (&tree.schema_of(id) != bare) {
            findings.add({&code::wrong_content, fmt::format(hints::bare_has_more, bare->path())}, tree[id].offset, id);
        }
    }
    if (tree[Tree::root].value.size == 0 && !findings.has_errors()) {
        findings.add({&code::wrong_content, fmt::format(hints::bare_is_absent, bare->path())}, 0, Tree::root);
    }
}

} // namespace yangsmith
