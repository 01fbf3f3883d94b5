#include "edit/tree_copy.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::unique_ptr<Tree> empty_like(const Tree& tree)
{
    auto copy = std::make_unique<Tree>(tree.shared_schema());
    copy->is_reply = tree.is_reply;
    (*copy)[Tree::root].offset = tree[Tree::root].offset;
    return copy;
}

void copy_wanted(Tree& to, NodeId parent, const Tree& from, NodeId id, const std::function<bool(NodeId)>& wanted)
{
    for (const NodeId child : from.children(id)) {
        if (wanted(child)) {
            is_atomic(from, child) ? void(copy_subtree(to, parent, {&from}, child))
                                   : copy_wanted(to, copy_node(to, parent, {&from}, child), from, child, wanted);
        }
    }
}

} // namespace

bool is_atomic(const Tree& tree, NodeId id)
{
    return !tree.is_inner(id) || tree.schema_of(id).kind == NodeKind::anydata;
}

NodeId find_state(const Tree& tree, NodeId id)
{
    NodeId found = tree.schema_of(id).is_state ? id : no_node;
    for (const NodeId child : tree.is_inner(id) ? tree.children(id) : Tree::Children{&tree, no_node}) {
        const bool is_data =
            tree.schema_of(id).kind != NodeKind::anydata || tree.schema_of(id).scope == Scope::structure;
        found = found == no_node && is_data ? find_state(tree, child) : found;
    }
    return found;
}

NodeId copy_node(Tree& to, NodeId parent, Original from, NodeId id)
{
    const Node& node = (*from.tree)[id];
    const NodeId copy = to.add(parent, from.tree->schema_of(id), node.offset + from.shift);
    Value& value = to[copy].value = node.value;
    if (value.valid() && from.tree->is_inner(id)) {
        value.children = {no_node, no_node};
        value.size = 0;
    }
    for (const Annotation& annotation :
         node.value.is_annotated ? from.tree->annotations(id) : std::span<const Annotation>{}) {
        to.annotate(copy, annotation);
    }
    return copy;
}

NodeId copy_subtree(Tree& to, NodeId parent, Original from, NodeId id)
{
    const NodeId copy = copy_node(to, parent, from, id);
    if (from.tree->is_inner(id)) {
        copy_children(to, copy, from, id);
    }
    return copy;
}

void copy_children(Tree& to, NodeId parent, Original from, NodeId id)
{
    for (const NodeId child : from.tree->children(id)) {
        copy_subtree(to, parent, from, child);
    }
}

std::unique_ptr<Tree> copy_if(const Tree& tree, const std::function<bool(NodeId)>& wanted)
{
    auto copy = empty_like(tree);
    copy->reserve_nodes(tree.size());
    copy_wanted(*copy, Tree::root, tree, Tree::root, wanted);
    return copy;
}

std::unique_ptr<Tree> copy_selected(const Tree& tree, const std::vector<NodeId>& nodes)
{
    enum class Need : std::uint8_t { none, on_the_way, whole };
    std::vector<Need> needs(tree.size());
    for (const NodeId id : nodes) {
        needs[id] = Need::whole;
        for (NodeId above = tree[id].parent; above != Tree::root && needs[above] == Need::none;
             above = tree[above].parent) {
            needs[above] = Need::on_the_way;
        }
    }
    return copy_if(tree, [&](NodeId id) {
        needs[id] = needs[tree[id].parent] == Need::whole ? Need::whole : needs[id];
        return needs[id] != Need::none || tree.schema_of(id).is_key;
    });
}

std::unique_ptr<Tree> copy_content(const Tree& tree, NodeId id)
{
    auto copy = empty_like(tree);
    copy_children(*copy, Tree::root, {&tree}, id);
    return copy;
}

} // namespace yangsmith
