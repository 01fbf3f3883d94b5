#pragma once

#include "data/key_index.hpp"
#include "xpath/accessible_tree.hpp"

#include <algorithm>
#include <map>
#include <memory>
#include <span>
#include <tuple>
#include <utility>
#include <variant>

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

    /// Nodes are those of `accessible()`, in document order, with leaves in place of their text.
    using Answer = std::variant<std::vector<NodeId>, bool, double, std::string>;
    /// The value of a Query.
    Answer answer(const Expression& expression);

private:
    using Expr = xpath::Expr;
    using Step = xpath::Step;

    /// What made a result less than certain, to be said again whenever it is reused.
    struct Doubts {
        bool is_unknown = false;
        bool looked_beyond = false;
    };

    /// A result that is worked out when first needed.
    template <typename T> struct Memo {
        std::optional<T> value;
        Doubts doubts;
    };

    struct Numbers {
        double sum = 0;
        /// These two leave NaN aside, unless there is nothing else.
        double least = 0;
        double greatest = 0;
        bool has_nan = false;
    };

    struct Lookups;

    /// In document order.
    struct NodeSet {
        std::vector<NodeId> nodes;
        /// All are at one depth.
        bool is_level = true;
        /// Null unless the set is kept for reuse.
        std::unique_ptr<Lookups> lookups = {};
    };
    using Nodes = std::shared_ptr<NodeSet>;
    /// Gives positions in a node-set.
    using SharedIndex = std::shared_ptr<const KeyIndex>;

    /// What has been found out about a kept set. Only one step or subexpression ever asks about it.
    struct Lookups {
        /// About which nodes are in it.
        Doubts doubts;
        Memo<Numbers> numbers;
        /// The positions of the nodes by their values.
        Memo<SharedIndex> by_value;
        /// The same by the keys that select them. Null if that would be too large.
        Memo<SharedIndex> by_keys;
        /// The nodes that satisfy the predicates, by the key that they were given.
        TextMap<Nodes> selections;
        /// Where the next step of the path leads from all of its nodes.
        Nodes onward;
        /// Whether any node passes a test, by the string that it was given.
        TextMap<Memo<bool>> answers;
    };

    /// What is known about one step or subexpression of a Binding.
    struct Slot {
        const Module* module = nullptr;
        const SchemaNode* parent = nullptr;
        const SchemaNode* child = nullptr;
        /// Of a literal that names one.
        std::optional<const Identity*> identity;
        /// Of a boolean that depends on no context.
        Memo<bool> constant;
        std::unordered_map<NodeId, Nodes> kept_by_anchor;
        /// The number of nodes in those sets.
        std::size_t kept_nodes = 0;
        /// Of a union: its operands and result when it was last evaluated.
        std::vector<Nodes> parts;
        Nodes united;
    };

    /// An expression with its names bound, for one module and view.
    struct Binding {
        const Expression* expression;
        /// Of names without a prefix (RFC 7950 §6.4.1).
        const Module* module;
        NodeId root;
        std::vector<Slot> slots;
    };
    /// The expression, the module, the node that has a dummy, and all of the view but its root.
    using BindingKey = std::tuple<const Expression*, const Module*, const SchemaNode*, const SchemaNode*, bool, bool>;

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
    class Level;
    template <typename Compute> bool without_guarded(Doubts& doubts, Compute compute);
    template <typename T, typename Compute> T remember(Memo<T>& memo, Compute compute);
    template <typename Compute> Nodes keep_if_costly(Compute compute);
    template <typename Test> bool any_node(NodeSet& set, const std::string& argument, Test test);
    void repeat(const Doubts& doubts);
    std::optional<bool> holds(const Condition& condition, const SchemaNode& owner, NodeId context, View view,
                              const AccessibleTree::Guarded& guarded);

    // evaluator.cpp
    bool boolean(const Expr& expr, const Focus& focus);
    bool compute_boolean(const Expr& expr, const Focus& focus);
    double number(const Expr& expr, const Focus& focus);
    std::string string(const Expr& expr, const Focus& focus);
    Nodes nodes(const Expr& expr, const Focus& focus);
    Nodes unite(const Expr& expr, const Focus& focus);
    std::string string_value(NodeId id);

    // comparisons.cpp
    bool compare(const Expr& comparison, const Focus& focus);
    bool compare_sets(xpath::Operator op, NodeSet& left, NodeSet& right);
    bool compare_with_string(bool wants_equal, NodeSet& set, const Expr& other, const Focus& focus);
    bool compare_with_number(xpath::Operator op, NodeSet& set, double other);
    Numbers numbers_of(NodeSet& set);
    template <typename KeyOf> SharedIndex index_by(NodeSet& set, KeyOf key_of);
    SharedIndex index_by_value(NodeSet& set, xpath::Kind kind);
    /// What a leafref is matched by. Unlike the string value, it is the same for all spellings of a time.
    std::string canonical_value(NodeId id);
    SharedIndex index_by_canonical_value(NodeSet& set);
    const Identity* identity_named(const Expr& argument, std::string_view text);
    const Identity* identity_at(NodeId id);
    std::string identity_text(const Identity& identity) const;

    // location_paths.cpp
    Nodes path(const Expr& expr, const Focus& focus);
    template <typename Compute> Nodes kept_for(const Step& step, NodeId anchor, Compute compute);
    Nodes walk_from(NodeId anchor, std::span<const Step> steps, bool with_last_predicates);
    Nodes apply(const Step& step, const NodeSet& from, bool with_predicates);
    Nodes step_from_all(const Step& step, NodeSet& from);
    void add_step(const Step& step, std::span<const Expr> predicates, NodeId from, std::vector<NodeId>& out);
    void add_sibling_step(const Step& step, std::span<const Expr> predicates, NodeId from, std::vector<NodeId>& out);
    void add_axis(const Step& step, NodeId from, std::vector<NodeId>& out);
    void add_descendants(NodeId from, std::vector<NodeId>& out);
    void add_sibling_trees(NodeId from, bool following, std::vector<NodeId>& out);
    bool passes(const Step& step, NodeId id);
    const Module* module_of(const Step& step);
    bool is_of_any_module(const Step& step) const
    {
        return step.prefix.empty() && binding_->expression->prefixes->is_open;
    }
    void put_in_order(std::vector<NodeId>& ids);

    // predicates.cpp
    static std::size_t count_unpositioned(std::span<const Expr> predicates);
    Nodes filtered(const Expr& expr, const Focus& focus);
    void filter(std::span<const Expr> predicates, std::vector<NodeId>& candidates, std::size_t first);
    void add_filtered(std::span<const Expr> predicates, std::span<const NodeId> candidates, bool is_reverse,
                      std::vector<NodeId>& out);
    Nodes select(std::span<const Expr> predicates, const Nodes& from);
    SharedIndex index_by_keys(const std::vector<Equality>& equalities, const NodeSet& set);
    std::optional<std::vector<std::string>> keys_for(const std::vector<Equality>& equalities, bool of_candidate,
                                                     const Focus& focus);

    // functions.cpp
    bool boolean_function(const Expr& call, const Focus& focus);
    double number_function(const Expr& call, const Focus& focus);
    std::string string_function(const Expr& call, const Focus& focus);
    Nodes dereference(NodeId id);
    std::optional<NodeId> follow(const InstancePath& path);
    std::optional<NodeId> find_instance(NodeId parent, const InstancePath::Step& step);
    bool matches(std::string_view text, const std::string& pattern);
    const Value* first_value(const Expr& argument, const Focus& focus, BaseType base);

    /// A set with fewer nodes, which took fewer steps, is found again faster than it is kept.
    static constexpr std::size_t nodes_worth_keeping = 8;
    static constexpr std::uint64_t steps_worth_keeping = 100;

    AccessibleTree tree_;
    bool with_state_;
    std::map<BindingKey, Binding> bindings_;
    /// For instance-identifiers: entries by their parent, their list, and the view's `boundary` and `sees_state`.
    std::map<std::tuple<NodeId, const SchemaNode*, const SchemaNode*, bool>, Nodes> lists_;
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

template <typename T, typename Compute> T Evaluator::remember(Memo<T>& memo, Compute compute)
{
    if (memo.value) {
        repeat(memo.doubts);
        return *memo.value;
    }
    T result{};
    if (Doubts doubts; without_guarded(doubts, [&] { result = compute(); })) {
        memo = {result, doubts};
    }
    return result;
}

/// The new set that `compute` gives, with `lookups` if the caller should keep it.
template <typename Compute> Evaluator::Nodes Evaluator::keep_if_costly(Compute compute)
{
    const std::uint64_t before = tree_.spent();
    Nodes result;
    if (Doubts doubts; without_guarded(doubts, [&] { result = compute(); }) &&
                       (result->nodes.size() >= nodes_worth_keeping || tree_.spent() - before >= steps_worth_keeping)) {
        tree_.spend(cost::table_entry);
        result->lookups = std::make_unique<Lookups>();
        result->lookups->doubts = doubts;
    }
    return result;
}

/// `test` must depend on nothing but the node and `argument`.
template <typename Test> bool Evaluator::any_node(NodeSet& set, const std::string& argument, Test test)
{
    const auto search = [&] {
        return std::any_of(set.nodes.begin(), set.nodes.end(), [&](NodeId id) {
            tree_.spend(1);
            return test(id);
        });
    };
    const bool has_room = set.lookups != nullptr && set.lookups->answers.size() <= set.nodes.size();
    return has_room ? remember(set.lookups->answers[argument], search) : search();
}

} // namespace yangsmith
