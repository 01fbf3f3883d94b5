#pragma once

#include "xpath/accessible_tree.hpp"

#include <yangsmith/options.hpp>

#include <set>

namespace yangsmith {

/// Puts the implicit nodes of an AccessibleTree into its Tree, or into a clone of that. Nothing may be evaluated after.
class DefaultAdder {
public:
    DefaultAdder(AccessibleTree& accessible, Tree& into)
        : accessible_{accessible}
        , tree_{into}
        , first_implicit_{static_cast<NodeId>(into.size())}
    {
    }

    /// Gives its id in the Tree. Its ancestors are added too.
    NodeId add(NodeId id);

private:
    AccessibleTree& accessible_;
    Tree& tree_;
    NodeId first_implicit_;
    std::unordered_map<NodeId, NodeId> added_;
};

/// Whether state belongs to a document, so that its defaults do.
bool counts_state(const Tree& tree, std::optional<ContentType> type);

/// Adds or takes away defaults (RFC 6243 §3), in place. At the top, only `modules` and those with data get any.
void set_defaults(ValueParser& values, DefaultsMode mode, bool with_state, const std::set<std::string>& modules);

/// Takes away the defaults in these nodes.
void trim_defaults_in(ValueParser& values, const std::vector<NodeId>& nodes);

} // namespace yangsmith
