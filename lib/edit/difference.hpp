#pragma once

#include "data/tree.hpp"

#include <yangsmith/data.hpp>

namespace yangsmith {

/// One step from an older tree to a newer one. In their order, the steps make the one out of the other.
struct TreeChange {
    using Kind = DataChange::Kind;

    Kind kind;
    /// `no_node` where that tree lacks it. With `changed`, both may be the root.
    NodeId older;
    NodeId newer;
    /// In a list that the user orders: the entry of the newer tree that it follows, or `no_node` for the first place.
    std::optional<NodeId> after = {};
};

struct TreeDifference {
    const Tree& older;
    const Tree& newer;
    /// Only what is at or below the nodes that it names; keys may be left out.
    InstancePath within = {};
    /// Defaults have been added or trimmed, so a node may or may not be in the data that the changes are made to.
    bool ignores_defaults = false;
    /// The nodes down to this depth are only the ancestors of fragments.
    std::size_t partial_depth = 0;
    std::vector<TreeChange> changes = {};
    /// Whether either tree has anything that `within` names.
    bool is_path_met = false;

    /// What the changes are for. What an edit cannot name, such as an entry without keys, changes its whole parent. An
    /// iPATCH cannot name a value of a leaf-list or a place in a list either: there, `older` and `newer` are whole
    /// lists.
    enum class Use { reading, edit, ipatch };
    /// Fills `changes`. Throws Error if an edit would have to change more than is compared.
    void find(Use use);
};

} // namespace yangsmith
