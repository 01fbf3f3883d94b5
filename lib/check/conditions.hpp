#pragma once

#include "check/place.hpp"
#include "data/findings.hpp"
#include "xpath/evaluator.hpp"

#include <unordered_set>

namespace yangsmith {

/// Asks the Evaluator about `must` and `when`, and reports what keeps it from answering.
class Conditions {
public:
    Conditions(const Tree& tree, Defaults& defaults, bool with_state, Findings& findings)
        : tree_{tree}
        , evaluator_{tree, defaults, with_state}
        , findings_{findings}
    {
    }

    /// The value of a `must` of `owner`, whose instance is at `place`. Nothing if it cannot be told: it looks beyond
    /// the boundary, or at a node that has an error of its own.
    std::optional<bool> holds(const Condition& must, const SchemaNode& owner, const Place& place);

    /// The first `when` that is false: of the node at `place`, or of the cases and choices that it is in.
    /// Sets `unknown` if one could not be told.
    const Condition* false_when(const Place& place, bool& unknown);

    /// Whether a false `when` keeps an implicit node, somewhere below the node `nearest`, from being there. `from` is
    /// the place that asks.
    bool rules_out(NodeId nearest, const SchemaNode& node, const Place& from);

    /// Says, once, that a rule of mounted data or of an operation could not be checked.
    void note_skipped(const Place& place);

private:
    NodeId id_of(const Place& place);
    View view_from(const Place& place);
    /// Runs `evaluate`, unless the limit on effort has been reached. False if it gave no answer.
    template <typename Evaluate> bool attempt(const Place& place, Evaluate evaluate);

    const Tree& tree_;
    Evaluator evaluator_;
    Findings& findings_;
    std::unordered_set<const SchemaNode*> reported_;
    bool has_skipped_mounted_ = false;
    bool has_skipped_datastore_ = false;
    bool has_given_up_ = false;
};

} // namespace yangsmith
