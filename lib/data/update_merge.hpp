#pragma once

#include "data/tree.hpp"

#include <unordered_set>

namespace yangsmith {

/// The nodes of a tree that say what is gone, rather than what is there.
struct Deletions {
    std::unordered_set<NodeId> deleted;
    /// They only lead to a deleted node.
    std::unordered_set<NodeId> ancestors;
};

/// Makes one tree of updates that have been added one after the other, each from the root. List entries are merged by
/// their keys. A later leaf or leaf-list replaces an earlier one, and a deleted node removes those before it.
void merge_updates(Tree& tree, const Deletions& deletions);

} // namespace yangsmith
