#include "data/update_merge.hpp"

#include "data/value_text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// Equal for siblings that are the same node.
std::string identity_of(const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    if (!tree[id].value.is_entry) {
        return node.kind == NodeKind::opaque ? tree[id].value.opaque->name : node.qualified_name;
    }
    std::string key = "=";
    for (const SchemaNode* leaf : node.keys) {
        const NodeId found = tree.find(id, *leaf);
        if (found == no_node || !tree[found].value.valid()) {
            return std::to_string(id);
        }
        append_key_part(key, *leaf, tree[found].value);
    }
    return node.keys.empty() ? std::to_string(id) : key;
}

/// Gives the first of `copies` the children of all, merged.
void merge_copies(Tree& tree, const std::vector<NodeId>& copies, const Deletions& deletions)
{
    std::vector<std::vector<NodeId>> groups;
    TextMap<std::size_t> positions;
    for (const NodeId copy : copies) {
        for (const NodeId child : tree.children(copy)) {
            const auto [position, is_new] = positions.try_emplace(identity_of(tree, child), groups.size());
            auto& group = is_new ? groups.emplace_back() : groups[position->second];
            if (deletions.deleted.contains(child)) {
                group.clear();
            } else if (!group.empty() || !deletions.ancestors.contains(child)) {
                group.push_back(child);
            }
        }
    }
    std::vector<NodeId> children;
    for (const auto& group : groups) {
        if (group.empty()) {
            continue;
        }
        const bool is_merged = tree.is_inner(group[0]) && tree.schema_of(group[0]).kind != NodeKind::leaf_list &&
                               tree[group[0]].value.valid();
        if (is_merged) {
            merge_copies(tree, group, deletions);
        }
        if (!is_merged || tree.schema_of(group[0]).kind != NodeKind::list || tree[group[0]].value.is_entry ||
            tree[group[0]].value.size > 0) {
            children.push_back(is_merged ? group.front() : group.back());
        }
    }
    tree.set_children(copies[0], children);
}

} // namespace

void merge_updates(Tree& tree, const Deletions& deletions)
{
    merge_copies(tree, {Tree::root}, deletions);
}

} // namespace yangsmith
