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
        // A path cannot tell the number 5 from the string "5" of a union.
        append_canonical(key, *leaf, tree[found].value);
        key += '\0';
    }
    return node.keys.empty() ? std::to_string(id) : key;
}

bool are_in_same_part(const std::vector<NodeId>& starts, NodeId earlier, NodeId later)
{
    const auto next = std::upper_bound(starts.begin(), starts.end(), earlier);
    return next == starts.end() || later < *next;
}

class UpdateMerge {
public:
    UpdateMerge(Tree& tree, const UpdateLog& log) : tree_{tree}, log_{log} {}

    /// Gives the first of `copies` the children of all, merged.
    void merge(const std::vector<NodeId>& copies)
    {
        std::vector<NodeId> children;
        for (const auto& group : group_children(copies)) {
            if (group.empty()) {
                continue;
            }
            const NodeKind kind = tree_.schema_of(group[0]).kind;
            const bool is_merged =
                tree_.is_inner(group[0]) && kind != NodeKind::leaf_list && tree_[group[0]].value.valid();
            if (is_merged) {
                merge(group);
            }
            if (!is_merged || kind != NodeKind::list || tree_[group[0]].value.is_entry ||
                tree_[group[0]].value.size > 0) {
                children.push_back(is_merged ? group.front() : group.back());
            }
        }
        tree_.set_children(copies[0], children);
    }

    std::optional<Offset> idle_delete;

private:
    /// Each has the copies of one node.
    using Groups = std::vector<std::vector<NodeId>>;

    Groups group_children(const std::vector<NodeId>& copies)
    {
        Groups groups;
        TextMap<std::size_t> positions;
        for (const NodeId copy : copies) {
            for (const NodeId child : tree_.children(copy)) {
                const auto [position, is_new] = positions.try_emplace(identity_of(tree_, child), groups.size());
                const auto* known = is_new ? nullptr : &groups[position->second];
                if (known == nullptr || (!known->empty() && are_in_same_part(log_.updates, known->back(), child))) {
                    position->second = groups.size();
                    groups.emplace_back();
                }
                add(child, groups[position->second], groups);
            }
        }
        return groups;
    }

    void add(NodeId id, std::vector<NodeId>& group, Groups& siblings)
    {
        const SchemaNode& node = tree_.schema_of(id);
        const bool is_deleted = log_.deleted.contains(id);
        if (is_deleted || log_.ancestors.contains(id)) {
            if (group.empty()) {
                idle_delete = std::min(tree_[id].offset, idle_delete.value_or(tree_[id].offset));
            } else {
                is_deleted ? group.clear() : group.push_back(id);
            }
            return;
        }
        if (!tree_[id].value.is_entry && node.schema_parent != node.parent) {
            // RFC 7950 §7.9: a new case removes the old one.
            for (auto& other : siblings) {
                if (!other.empty() && node.excludes(tree_.schema_of(other[0])) &&
                    !are_in_same_part(log_.messages, other.back(), id)) {
                    other.clear();
                }
            }
        }
        if (node.kind == NodeKind::list && node.keys.empty() && !log_.partial_lists.contains(id)) {
            group.clear();
        }
        group.push_back(id);
    }

    Tree& tree_;
    const UpdateLog& log_;
};

bool has_keys(const Tree& tree, NodeId entry, const InstancePath::Step& step)
{
    return std::all_of(step.keys.begin(), step.keys.end(), [&](const InstancePath::Key& key) {
        const NodeId id = key.leaf == step.node ? entry : tree.find(entry, *key.leaf);
        return id != no_node && tree[id].value.valid() && is_same_value(*key.leaf, tree[id].value, key.value);
    });
}

} // namespace

std::optional<Offset> merge_updates(Tree& tree, const UpdateLog& log)
{
    UpdateMerge merging{tree, log};
    merging.merge({Tree::root});
    return merging.idle_delete;
}

bool remove_matches(Tree& tree, NodeId parent, std::span<const InstancePath::Step> steps)
{
    if (!tree[parent].value.valid()) {
        return false;
    }
    bool has_removed = false;
    const InstancePath::Step& step = steps[0];
    tree.remove_children(parent, [&](NodeId id) {
        const bool is_entry = tree[id].value.is_entry;
        if (&tree.schema_of(id) != step.node || (is_entry && !has_keys(tree, id, step))) {
            return false;
        }
        if (step.node->is_multiple() && !is_entry) {
            const bool is_changed = remove_matches(tree, id, steps);
            has_removed |= is_changed;
            return is_changed && tree[id].value.size == 0;
        }
        has_removed |= steps.size() == 1 || remove_matches(tree, id, steps.subspan(1));
        return steps.size() == 1;
    });
    return has_removed;
}

} // namespace yangsmith
