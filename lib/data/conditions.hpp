#pragma once

#include "data/findings.hpp"
#include "data/place.hpp"
#include "schema/xpath.hpp"

#include <unordered_map>
#include <unordered_set>

namespace yangsmith {

/// Evaluates `must` and `when`. The Tree is copied into libyang's form when the first expression is met.
class Conditions {
public:
    Conditions(const Tree& tree, bool with_state, Findings& findings)
        : tree_{tree}
        , with_state_{with_state}
        , findings_{findings}
    {
    }

    /// The value of an expression of the node at `place`. Nothing if it cannot be told: it looks beyond the boundary,
    /// or at a node that has an error of its own.
    std::optional<bool> holds(const Condition& condition, const Place& place);

    /// The first `when` that is false: of the node at `place`, or of the cases and choices that it is in.
    /// Sets `unknown` if one could not be told.
    const Condition* false_when(const Place& place, bool& unknown);

private:
    /// RFC 7950 §6.4.1: an expression on configuration sees no state.
    struct Copy {
        explicit Copy(const Schema& schema) : tree{schema} {}

        XPathTree tree;
        /// By NodeId; null for what is not in the copy.
        std::vector<XPathTree::Handle> handles;
        bool has_state = false;
        /// False for a fragment whose ancestors lack keys.
        bool is_usable = true;
    };

    Copy& copy_for(const Condition& condition);
    void copy_ancestors(Copy& copy);
    void copy_children(Copy& copy, NodeId parent);
    void copy_node(Copy& copy, NodeId id, XPathTree::Handle parent);
    static std::optional<XPathTree::Handle> handle_of(const Copy& copy, const Place& place);
    const std::optional<std::vector<const SchemaNode*>>& nodes_read(const Condition& condition);
    bool stays_within(const Condition& condition, const Place& place);
    bool reads_damaged_node(const Condition& condition);

    const Tree& tree_;
    bool with_state_;
    Findings& findings_;
    std::optional<Copy> copies_[2];
    std::unordered_map<const Condition*, std::optional<std::vector<const SchemaNode*>>> nodes_read_;
    /// Nodes with an instance that could not be copied.
    std::unordered_set<const SchemaNode*> damaged_;
    std::unordered_set<const Condition*> reported_;
};

} // namespace yangsmith
