#pragma once

#include "data/tree.hpp"

#include <unordered_set>

namespace yangsmith {

/// What a tree of updates does not show by itself.
struct UpdateLog {
    /// The first node of each update and of each message, in ascending order.
    std::vector<NodeId> updates;
    std::vector<NodeId> messages;
    /// These say what is gone, rather than what is there.
    std::unordered_set<NodeId> deleted;
    /// They only lead to a deleted node.
    std::unordered_set<NodeId> ancestors;
    /// Lists without keys that a path leads through, so that the update has only a part of them.
    std::unordered_set<NodeId> partial_lists;
};

/// Makes one tree of updates that have been added one after the other, each from the root. List entries are merged by
/// their keys. A later leaf, leaf-list, list without keys or case replaces an earlier one, and a deleted node removes
/// those before it. What one update has twice stays so. Gives the place of the first delete that removed nothing.
std::optional<Offset> merge_updates(Tree& tree, const UpdateLog& log);

/// Removes the nodes that a path matches, in which any keys may be left out. False if there are none.
bool remove_matches(Tree& tree, NodeId parent, std::span<const InstancePath::Step> steps);

} // namespace yangsmith
