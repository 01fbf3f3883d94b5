#pragma once

#include "data/defaults.hpp"

// A copy shares texts, paths and embedded trees with its original, which must outlive it.
namespace yangsmith {

/// A tree to copy from. `shift` is added to its offsets; see Source::joined.
struct Original {
    const Tree* tree;
    Offset shift = 0;
};

/// Whether a node is a value as a whole: edits and differences do not go into an anydata.
bool is_atomic(const Tree& tree, NodeId id);

/// The first node of state at or below `id`, or `no_node`.
NodeId find_state(const Tree& tree, NodeId id);

/// Adds the node with its value and annotations, and without its children.
NodeId copy_node(Tree& to, NodeId parent, Original from, NodeId id);

/// Adds the node with all below it.
NodeId copy_subtree(Tree& to, NodeId parent, Original from, NodeId id);
void copy_children(Tree& to, NodeId parent, Original from, NodeId id);

/// The nodes that are `wanted` with all their ancestors, numbered in document order.
std::unique_ptr<Tree> copy_if(const Tree& tree, const std::function<bool(NodeId)>& wanted);

/// These nodes with all below them, their ancestors and the keys of those.
std::unique_ptr<Tree> copy_selected(const Tree& tree, const std::vector<NodeId>& nodes);

/// What `id` holds, as a document of its own.
std::unique_ptr<Tree> copy_content(const Tree& tree, NodeId id);

} // namespace yangsmith
