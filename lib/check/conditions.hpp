#pragma once

#include "check/place.hpp"
#include "compile/xpath.hpp"
#include "data/findings.hpp"

#include <unordered_map>
#include <unordered_set>

namespace yangsmith {

/// Evaluates `must` and `when`. When the first expression is met, what they can look at is copied into libyang's form.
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

    /// Whether a false `when` keeps an implicit node, somewhere below the node `nearest`, from being there.
    bool rules_out(NodeId nearest, const SchemaNode& node);

    /// Says, once, that a rule of mounted data could not be checked.
    void note_skipped(const Place& place);

private:
    /// RFC 7950 §6.4.1: an expression on configuration sees no state.
    struct Copy {
        explicit Copy(const Schema& schema) : tree{schema} {}

        XPathTree tree;
        /// By NodeId; null for what is not in the copy.
        std::vector<XPathTree::Handle> handles;
        bool has_state = false;
        /// False if the ancestors of a fragment could not be made.
        bool is_usable = true;
    };

    Copy& copy_for(const Condition& condition);
    void find_needed_nodes();
    bool add_needs(const SchemaNode& holder);
    void copy_ancestors(Copy& copy);
    void copy_children(Copy& copy, NodeId parent);
    void copy_node(Copy& copy, NodeId id, XPathTree::Handle parent);
    static std::optional<XPathTree::Handle> handle_of(const Copy& copy, const Place& place);
    const std::optional<std::vector<const SchemaNode*>>& nodes_read(const Condition& condition);
    bool stays_within(const Condition& condition, const Place& place);
    bool reads_damaged_node(const Condition& condition, const Place& place);
    void report_unchecked(const Condition& condition, const Place& place, std::string reason);

    const Tree& tree_;
    bool with_state_;
    Findings& findings_;
    std::optional<Copy> copies_[2];
    std::unordered_map<const Condition*, std::optional<std::vector<const SchemaNode*>>> nodes_read_;
    /// By the index of a schema node: whether an expression that the tree can reach looks at it.
    std::vector<bool> needed_;
    /// Nodes with an instance that could not be copied, and whether that has no error of its own to explain it.
    std::unordered_map<const SchemaNode*, bool> damaged_;
    std::unordered_set<const Condition*> reported_;
    bool has_skipped_mounted_ = false;
};

} // namespace yangsmith
