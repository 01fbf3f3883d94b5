#pragma once

#include "data/tree.hpp"

namespace yangsmith {

/// A node of YANG's accessible tree, with the way to it from the root. It may be one that a Tree does not hold: a
/// default, or a container without presence.
struct Place {
    /// Null at the root.
    const Place* parent = nullptr;
    const SchemaNode* schema = nullptr;
    /// Nothing if the node is implicit.
    std::optional<NodeId> node;
    /// The topmost schema node around this place of which the whole instance is known. Nothing can be said about what
    /// lies beyond it: the datastore of an operation, or the rest of a fragment.
    const SchemaNode* boundary = nullptr;
    /// Below a mount point.
    bool is_mounted = false;
    /// Where absolute paths start: the root, or the mount point if that is in the same Tree.
    NodeId root = Tree::root;
    /// Which of the defaults of a leaf-list this is.
    std::size_t position = 0;

    Place below(const SchemaNode& child, std::optional<NodeId> instance) const
    {
        return {this, &child, instance, boundary, is_mounted, root};
    }

    /// This mount point as the root of the data that is mounted in it.
    Place as_mounted_root(const Schema& of) const { return {nullptr, &of.root(), node, &of.root(), true, nearest()}; }

    /// The closest node that is in the Tree.
    NodeId nearest() const { return node ? *node : parent->nearest(); }
    /// The path from there to here; empty if this node is in the Tree.
    std::string implicit_path() const
    {
        const std::string above = node ? "" : parent->implicit_path();
        return node ? "" : above + (above.empty() ? "" : "/") + schema->member_name();
    }
};

} // namespace yangsmith
