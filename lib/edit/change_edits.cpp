#include "data/value_text.hpp"
#include "edit/change_forms.hpp"
#include "edit/sameness.hpp"
#include "edit/tree_copy.hpp"
#include "edit/tree_editor.hpp"
#include "io/hints.hpp"
#include "schema/protocol_attributes.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

using ChangeKind = TreeChange::Kind;

/// A container without presence may exist on a device though it holds nothing, so it is never created.
std::string_view operation_for(const TreeDifference& difference, const TreeChange& change)
{
    const SchemaNode& node = difference.newer.schema_of(change.newer);
    if (change.kind == ChangeKind::added) {
        const bool may_exist = node.kind == NodeKind::container
                                   ? !node.presence
                                   : node.kind != NodeKind::list && difference.ignores_defaults;
        return may_exist ? "merge" : "create";
    }
    return change.kind == ChangeKind::changed ? "replace" : difference.ignores_defaults ? "remove" : "delete";
}

Value text_value(Tree& tree, const SchemaNode& leaf, std::string_view text)
{
    Value value;
    const Type& type = *leaf.members[0].type;
    type.base == BaseType::enumeration ? void(value.label = type.label(text)) : value.set_text(tree.keep(text));
    return value;
}

/// Below the root; an entry in its list.
void copy_as_member(Tree& to, Original from, NodeId id)
{
    const Node& node = (*from.tree)[id];
    copy_subtree(to, node.value.is_entry ? copy_node(to, Tree::root, from, node.parent) : Tree::root, from, id);
}

/// The `key` or `value` attribute that names an entry.
std::string point_text(const InstancePath::Step& step)
{
    if (step.node->kind == NodeKind::leaf_list) {
        return value_text(*step.node, step.keys[0].value);
    }
    std::string text;
    bool is_expressible = true;
    for (const auto& key : step.keys) {
        text += predicate_text(key.leaf->qualified_name, value_text(*key.leaf, key.value), &is_expressible);
    }
    if (!is_expressible) {
        throw Error{diagnose(
            code::not_convertible,
            fmt::format("a key in {} has both kinds of quote, which a NETCONF edit cannot express", quote(text)),
            hints::use_yang_patch)};
    }
    return text;
}

} // namespace

std::unique_ptr<Tree> as_yang_patch(const TreeDifference& difference, std::shared_ptr<const Schema> schema,
                                    Offset shift)
{
    auto patch = std::make_unique<Tree>(std::move(schema));
    const auto add = [&](NodeId parent, std::string_view name) {
        return patch->add(parent, *patch->schema_of(parent).child(name), 0);
    };
    const auto add_leaf = [&](NodeId parent, std::string_view name, std::string_view text) {
        const NodeId id = add(parent, name);
        (*patch)[id].value = text_value(*patch, patch->schema_of(id), text);
    };
    const NodeId top = add(Tree::root, "ietf-yang-patch:yang-patch");
    add_leaf(top, "patch-id", "diff");
    const NodeId edits = difference.changes.empty() ? no_node : add(top, "edit");
    PathFinder older{difference.older};
    PathFinder newer{difference.newer};
    for (const TreeChange& change : difference.changes) {
        const NodeId edit = patch->add_entry(edits, 0);
        add_leaf(edit, "edit-id", std::to_string((*patch)[edits].value.size));
        add_leaf(edit, "operation",
                 change.kind == ChangeKind::moved ? "move"
                 : change.after                   ? "insert"
                                                  : operation_for(difference, change));
        add_leaf(edit, "target",
                 restconf_path_text(change.kind == ChangeKind::removed ? older.path(change.older)
                                                                       : newer.path(change.newer)));
        if (change.after.value_or(no_node) != no_node) {
            add_leaf(edit, "point", restconf_path_text(newer.path(change.after.value_or(no_node))));
        }
        if (change.after) {
            add_leaf(edit, "where", change.after == no_node ? "first" : "after");
        }
        if (change.kind == ChangeKind::added || change.kind == ChangeKind::changed) {
            const Tree& from = difference.newer;
            auto value = std::make_unique<Tree>(from.shared_schema());
            value->is_reply = from.is_reply;
            change.newer == Tree::root ? copy_children(*value, Tree::root, {&from, shift}, Tree::root)
                                       : copy_as_member(*value, {&from, shift}, change.newer);
            patch->embed(add(edit, "value"), std::move(value));
        }
    }
    return patch;
}

std::vector<CoreconfItem> as_ipatch(const TreeDifference& difference, Offset shift)
{
    using Shape = CoreconfItem::Shape;
    PathFinder older{difference.older};
    PathFinder newer{difference.newer};
    std::vector<CoreconfItem> items;
    for (const TreeChange& change : difference.changes) {
        const bool is_removed = change.kind == ChangeKind::removed;
        InstancePath path = is_removed ? older.path(change.older) : newer.path(change.newer);
        if (path.steps.empty()) {
            throw Error{diagnose(code::not_convertible,
                                 "an iPATCH cannot replace the whole datastore, as this difference needs",
                                 hints::use_yang_patch)};
        }
        auto tree = std::make_unique<Tree>(difference.newer.shared_schema());
        tree->set_target(Tree::root, path);
        path.steps.pop_back();
        tree->set_parent(std::move(path));
        const bool is_entry = !is_removed && difference.newer[change.newer].value.is_entry;
        if (!is_removed) {
            copy_as_member(*tree, {&difference.newer, shift}, change.newer);
        }
        items.push_back({is_removed ? Shape::null : is_entry ? Shape::entry : Shape::value, std::move(tree)});
    }
    return items;
}

std::unique_ptr<Tree> as_netconf_edit(const TreeDifference& difference, Offset shift)
{
    const Tree& from = difference.newer;
    auto edit = std::make_unique<Tree>(from.shared_schema());
    const auto annotate = [&](NodeId id, std::string_view module, std::string_view name, std::string_view text) {
        const SchemaNode& definition = *attribute_module(from.schema(), module)->annotations.at(name);
        edit->annotate(id, {&definition, text_value(*edit, definition, text)});
    };
    TreeEditor editor{*edit, true};
    PathFinder older{difference.older};
    PathFinder newer{from};
    for (const TreeChange& change : difference.changes) {
        const bool is_removed = change.kind == ChangeKind::removed;
        const InstancePath path = is_removed ? older.path(change.older) : newer.path(change.newer);
        if (path.steps.empty()) {
            throw Error{diagnose(
                code::not_convertible,
                "top-level entries that differ have no keys or are repeated, so a NETCONF edit cannot name them",
                hints::use_yang_patch)};
        }
        const NodeId id = editor.make(path.steps, is_removed ? difference.older[change.older].offset
                                                             : from[change.newer].offset + shift);
        const SchemaNode& node = edit->schema_of(id);
        if (is_removed && node.kind == NodeKind::leaf) {
            (*edit)[id].value.state = Value::State::absent;
        } else if (is_removed && node.kind == NodeKind::anyxml) {
            (*edit)[id].value.opaque = edit->keep(Opaque{"", {}, ""});
        } else if (!is_removed && change.kind != ChangeKind::moved) {
            if (from.is_inner(change.newer)) {
                edit->set_children(id, {});
                copy_children(*edit, id, {&from, shift}, change.newer);
            } else {
                (*edit)[id].value = from[change.newer].value;
                (*edit)[id].value.is_annotated = false;
            }
            for (const Annotation& annotation : from.annotations(change.newer)) {
                edit->annotate(id, annotation);
            }
        }
        if (change.kind != ChangeKind::moved) {
            annotate(id, "ietf-netconf", "operation", operation_for(difference, change));
        }
        if (change.after) {
            annotate(id, "yang", "insert", change.after == no_node ? "first" : "after");
        }
        if (change.after.value_or(no_node) != no_node) {
            annotate(id, "yang", node.kind == NodeKind::list ? "key" : "value",
                     point_text(newer.step(change.after.value_or(no_node))));
        }
    }
    editor.finish();
    return edit;
}

} // namespace yangsmith
