#pragma once

#include "xpath/accessible_tree.hpp"

#include <map>
#include <memory>
#include <span>

namespace yangsmith {

/// Evaluates XPath on one Tree, which must not grow meanwhile. Results that took work are kept, with indexes, so
/// looking up a list from each entry of another takes linear time in all.
///
/// The answers are nothing where they cannot be told: see `AccessibleTree::is_unknown`. Each method throws Error at the
/// limit on effort, and for an illegal pattern in re-match().
class Evaluator {
public:
    /// `with_state`: whether state belongs to the document, so that expressions on state see its defaults.
    Evaluator(const Tree& tree, Defaults& defaults, bool with_state);
    Evaluator(const Evaluator&) = delete;
    Evaluator& operator=(const Evaluator&) = delete;

    AccessibleTree& accessible() { return tree_; }

    /// `owner` has the statement, and `node` is its instance.
    std::optional<bool> must_holds(const Condition& must, const SchemaNode& owner, NodeId node, View view);

    /// The first false `when` of `node` in `parent`, or of the cases and choices that it is in; it need not be present.
    /// Sets `is_unknown` if one could not be told.
    const Condition* false_when(NodeId parent, const SchemaNode& node, View view, bool& is_unknown);

    /// What string() gives for an expression on `owner`, with `node` as its context.
    std::optional<std::string> string_of(const Expression& expression, const SchemaNode& owner, NodeId node, View view);

private:
    using Expr = xpath::Expr;
    using Step = xpath::Step;
    using Index = TextMap<std::vector<std::uint32_t>>;

    /// What made a result less than certain, to be said again whenever it is reused.
    struct Doubts {
        bool is_unknown = false;
        bool looked_beyond = false;
    };

    /// In document order. The other members are worked out when first needed.
    struct NodeSet {
        std::vector<NodeId> nodes;
        /// All are at one depth.
        bool is_level = true;
        /// It is kept for reuse, so an index pays.
        bool is_kept = false;
        Doubts doubts = {};
        struct Numbers {
            double sum, least, greatest;
        };
        std::optional<Numbers> numbers = {};
        /// The positions of the nodes by their strings, and by what the predicates of a step compare.
        std::unique_ptr<Index> by_string = {};
        std::unique_ptr<Index> by_predicates = {};
    };
    using Nodes = std::shared_ptr<NodeSet>;

    /// What is known about one step or subexpression of a Binding.
    struct Slot {
        const Module* module = nullptr;
        const SchemaNode* parent = nullptr;
        const SchemaNode* child = nullptr;
        /// Of a literal that names one.
        std::optional<const Identity*> identity;
        /// Of a boolean that depends on no context.
        std::optional<bool> constant;
        Doubts doubts;
        std::unordered_map<NodeId, Nodes> kept_by_anchor;
    };

    /// An expression with its names bound, for one module and view.
    struct Binding {
        const Expression* expression;
        /// Of names without a prefix (RFC 7950 §6.4.1).
        const Module* module;
        View view;
        std::vector<Slot> slots;
    };

    struct Focus {
        NodeId node;
        std::size_t position = 1;
        std::size_t size = 1;
    };

    /// A predicate `own = other`, where `own` depends on the candidate alone and `other` does not depend on it.
    struct Equality {
        const Expr* own;
        const Expr* other;
    };

    class Frame;
    template <typename Compute> bool without_guarded(Doubts& doubts, Compute compute);
    void repeat(const Doubts& doubts);
    std::optional<bool> holds(const Condition& condition, const SchemaNode& owner, NodeId context, View view,
                              const AccessibleTree::Guarded& guarded);

    // evaluator.cpp
    bool boolean(const Expr& expr, const Focus& focus);
    bool compute_boolean(const Expr& expr, const Focus& focus);
    double number(const Expr& expr, const Focus& focus);
    std::string string(const Expr& expr, const Focus& focus);
    Nodes nodes(const Expr& expr, const Focus& focus);
    std::string string_value(NodeId id);

    // comparisons.cpp
    bool compare(const Expr& comparison, const Focus& focus);
    bool compare_sets(xpath::Operator op, NodeSet& left, NodeSet& right);
    bool compare_with_string(bool wants_equal, NodeSet& set, const Expr& other, const Focus& focus);
    const NodeSet::Numbers& numbers_of(NodeSet& set);
    const Index& index_by_string(NodeSet& set);
    const Identity* identity_named(const Expr& argument, std::string_view text);
    const Identity* identity_at(NodeId id);
    std::string identity_text(const Identity& identity) const;

    // location_paths.cpp
    Nodes path(const Expr& expr, const Focus& focus);
    Nodes walk_from(NodeId anchor, std::span<const Step> steps, bool with_last_predicates);
    Nodes apply(const Step& step, const NodeSet& from, bool with_predicates);
    void add_axis(const Step& step, NodeId from, std::vector<NodeId>& out);
    void add_descendants(NodeId from, std::vector<NodeId>& out);
    void add_siblings(NodeId from, bool following, bool with_descendants, std::vector<NodeId>& out);
    bool passes(const Step& step, NodeId id);
    const Module* module_of(const Step& step);
    void filter(std::span<const Expr> predicates, std::vector<NodeId>& candidates, std::size_t first);
    Nodes select(std::span<const Expr> predicates, NodeSet& from);
    std::vector<std::string> keys_for(const std::vector<Equality>& equalities, bool of_candidate, const Focus& focus);
    void put_in_order(std::vector<NodeId>& ids);

    // functions.cpp
    bool boolean_function(const Expr& call, const Focus& focus);
    double number_function(const Expr& call, const Focus& focus);
    std::string string_function(const Expr& call, const Focus& focus);
    Nodes dereference(NodeId id);
    std::optional<NodeId> follow(const InstancePath& path);
    bool matches(std::string_view text, const std::string& pattern);
    const Value* first_value(const Expr& argument, const Focus& focus, BaseType base);

    AccessibleTree tree_;
    bool with_state_;
    std::multimap<const Expression*, Binding> bindings_;
    std::map<std::string, Pattern> patterns_;
    Binding* binding_ = nullptr;
    NodeId current_ = no_node;
    /// Of subexpressions within each other, through the `when`s of defaults too.
    unsigned depth_ = 0;
};

/// Makes an expression the one that is being evaluated, for as long as it lives.
class Evaluator::Frame {
public:
    Frame(Evaluator& evaluator, const Expression& expression, const Module& module, NodeId current, const View& view,
          const AccessibleTree::Guarded& guarded);
    Frame(const Frame&) = delete;
    Frame& operator=(const Frame&) = delete;
    ~Frame();

private:
    Evaluator& evaluator_;
    Binding* binding_;
    NodeId current_;
    unsigned depth_;
    View view_;
    AccessibleTree::Guarded guarded_;
};

/// Runs `compute`, and notes its doubts. False if its result must not be reused, as it depends on a dummy node.
template <typename Compute> bool Evaluator::without_guarded(Doubts& doubts, Compute compute)
{
    const Doubts outer{std::exchange(tree_.is_unknown, false), std::exchange(tree_.looked_beyond, false)};
    const bool had_seen = std::exchange(tree_.saw_guarded, false);
    compute();
    doubts = {tree_.is_unknown, tree_.looked_beyond};
    repeat(outer);
    return !std::exchange(tree_.saw_guarded, tree_.saw_guarded || had_seen);
}

} // namespace yangsmith
