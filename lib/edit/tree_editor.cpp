#include "edit/tree_editor.hpp"

#include "edit/sameness.hpp"
#include "edit/tree_copy.hpp"

namespace yangsmith {

std::list<NodeId>::iterator TreeEditor::Entries::find(std::string_view identity)
{
    const auto position = by_identity.find(identity);
    return position ? places[*position - 1] : order.end();
}

TreeEditor::Entries& TreeEditor::entries_of(NodeId list)
{
    const auto [known, is_new] = lists_.try_emplace(list);
    Entries& entries = known->second;
    if (is_new) {
        std::string identity;
        for (const NodeId entry : tree_.children(list)) {
            identity.clear();
            append_identity(identity, tree_, entry);
            entries.places.push_back(entries.order.insert(entries.order.end(), entry));
            entries.by_identity.add(identity, static_cast<NodeId>(entries.places.size()));
        }
        entries.by_identity.finish();
    }
    return entries;
}

NodeId TreeEditor::find(NodeId parent, const SchemaNode& node, const std::string& identity)
{
    if (node.kind == NodeKind::opaque) {
        for (const NodeId id : tree_.children(parent)) {
            if (tree_[id].schema == node.index && opaque_name(tree_, id) == identity) {
                return id;
            }
        }
        return no_node;
    }
    const NodeId id = tree_.find(parent, node);
    if (id == no_node || !node.is_multiple()) {
        return id;
    }
    Entries& entries = entries_of(id);
    const auto found = entries.find(identity);
    return found != entries.order.end() ? *found : no_node;
}

NodeId TreeEditor::add(NodeId parent, const SchemaNode& node, const std::string& identity, Offset offset)
{
    if (!keeps_cases_ && node.schema_parent != node.parent) {
        // RFC 7950 §7.9.
        tree_.remove_children(parent, [&](NodeId id) { return node.excludes(tree_.schema_of(id)); });
    }
    NodeId id = node.is_multiple() ? tree_.find(parent, node) : no_node;
    id = id != no_node ? id : tree_.add(parent, node, offset);
    if (!node.is_multiple()) {
        return id;
    }
    Entries& entries = entries_of(id);
    const NodeId entry = tree_.add_entry(id, offset);
    entries.places.push_back(entries.order.insert(entries.order.end(), entry));
    if (const NodeId known = entries.by_identity.insert(identity, static_cast<NodeId>(entries.places.size()));
        known != no_node && entries.places[known - 1] == entries.order.end()) {
        entries.places[known - 1] = entries.places.back();
    }
    return entry;
}

std::optional<NodeId> TreeEditor::find(std::span<const InstancePath::Step> steps)
{
    NodeId id = Tree::root;
    for (const auto& step : steps) {
        id = find(id, *step.node, identity_of(step));
        if (id == no_node) {
            return std::nullopt;
        }
    }
    return id;
}

NodeId TreeEditor::make(std::span<const InstancePath::Step> steps, Offset offset)
{
    NodeId parent = Tree::root;
    for (const auto& step : steps) {
        const std::string identity = identity_of(step);
        NodeId id = find(parent, *step.node, identity);
        if (id == no_node) {
            id = add(parent, *step.node, identity, offset);
            for (const InstancePath::Key& key : step.keys) {
                const NodeId leaf = key.leaf->is_key ? tree_.add(id, *key.leaf, offset) : id;
                Value& value = tree_[leaf].value = key.value;
                value.is_entry = leaf == id;
                value.is_annotated = false;
            }
        }
        tree_[parent = id].offset = offset;
    }
    return parent;
}

void TreeEditor::remove(NodeId id, const std::string& identity)
{
    if (tree_[id].value.is_entry) {
        id = tree_[id].parent;
        Entries& entries = entries_of(id);
        entries.order.erase(
            std::exchange(entries.places.at(entries.by_identity.find(identity).value_or(0) - 1), entries.order.end()));
        if (!entries.order.empty()) {
            return;
        }
    }
    tree_.remove_children(tree_[id].parent, [id](NodeId child) { return child == id; });
}

bool TreeEditor::move(NodeId entry, const std::string& identity, Where where, const std::string& point)
{
    Entries& entries = entries_of(tree_[entry].parent);
    auto place = where == Where::first ? entries.order.begin() : entries.order.end();
    if (where == Where::before || where == Where::after) {
        const auto found = entries.find(point);
        if (found == entries.order.end()) {
            return false;
        }
        place = std::next(found, where == Where::after ? 1 : 0);
    }
    entries.order.splice(place, entries.order, entries.find(identity));
    return true;
}

void TreeEditor::finish()
{
    for (const auto& [list, entries] : std::exchange(lists_, {})) {
        tree_.set_children(list, {entries.order.begin(), entries.order.end()});
    }
}

std::unique_ptr<Tree> with_ancestors(const Tree& fragment)
{
    auto tree = std::make_unique<Tree>(fragment.shared_schema());
    tree->is_reply = fragment.is_reply;
    const NodeId parent = TreeEditor{*tree}.make(fragment.parent_path().steps, fragment[Tree::root].offset);
    for (const NodeId id : fragment.children(Tree::root)) {
        if (!fragment.schema_of(id).is_key) {
            copy_subtree(*tree, parent, {&fragment}, id);
        }
    }
    return tree;
}

} // namespace yangsmith
