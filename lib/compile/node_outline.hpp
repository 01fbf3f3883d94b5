#pragma once

#include "compile/module_set.hpp"

namespace yangsmith {

/// The statements that a schema node comes from.
struct NodeOutline {
    /// The rest of the way to the target of a `refine`, `augment` or `deviation`.
    struct Approach {
        Statement* statement;
        std::string_view path;
        /// The namespace of what an augment adds.
        std::string_view module;
    };

    /// Null for the root, and for a case, input or output that is not written.
    Statement* statement = nullptr;
    std::string_view keyword = {};
    std::string_view module = {};
    std::string_view name = {};
    NodeOutline* parent = nullptr;
    /// The `augment` and the `uses` statements that bring it into its parent, the outermost first.
    std::vector<const Statement*> carriers = {};
    /// The `refine`, `augment` and `deviation` statements that have it as their target, in the order of their effect.
    std::vector<Approach> amendments = {};

    /// These are filled by `NodeOutlines::children`. Each `uses` that gives it children is among `uses`.
    std::vector<NodeOutline*> children = {};
    std::vector<Statement*> uses = {};
    std::vector<Approach> passing = {};
    bool is_expanded = false;
};

/// Follows schema paths through groupings and augments, to the statements. It expands only what is on the way, and
/// judges nothing. It does not notice later changes to the statements.
class NodeOutlines {
public:
    explicit NodeOutlines(ModuleSet& modules);

    NodeOutline& root() { return nodes_.front(); }
    /// The nodes of a grouping, as if it were used by itself.
    NodeOutline& of_grouping(Statement& grouping);
    const std::vector<NodeOutline*>& children(NodeOutline& parent);
    /// Null if there is none. An empty `module` stands for any.
    NodeOutline* child(NodeOutline& parent, std::string_view module, std::string_view name);
    /// Of a top-level `augment` or a `deviation`; null if there is none.
    NodeOutline* target_of(const Statement& statement);

private:
    void expand(NodeOutline& parent, Statement& holder, std::string_view module,
                std::vector<const Statement*>& carriers);
    NodeOutline& add_child(NodeOutline& parent, NodeOutline child);

    ModuleSet& modules_;
    std::deque<NodeOutline> nodes_;
};

} // namespace yangsmith
