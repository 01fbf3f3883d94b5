#include "xpath/evaluator.hpp"

#include <algorithm>
#include <bit>

// XPath 1.0 §2.
namespace yangsmith {
namespace {

using xpath::Axis;

bool is_reverse(Axis axis)
{
    return axis == Axis::ancestor || axis == Axis::ancestor_or_self || axis == Axis::preceding ||
           axis == Axis::preceding_sibling;
}

bool goes_down(Axis axis)
{
    return axis == Axis::child || axis == Axis::descendant || axis == Axis::descendant_or_self;
}

bool is_sibling(Axis axis)
{
    return axis == Axis::following_sibling || axis == Axis::preceding_sibling;
}

bool uses_current(std::span<const xpath::Expr> predicates)
{
    return std::any_of(predicates.begin(), predicates.end(), [](const auto& one) { return one.uses_current; });
}

void remove_repeats(std::vector<NodeId>& ids)
{
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
}

bool is_plain(const xpath::Step& step, Axis axis)
{
    return step.axis == axis && step.test == xpath::Step::Test::node && step.predicates.empty();
}

/// For `//name` in a query: finds the nodes that can have such a child, and goes only where the schema has one.
class ParentSearch {
public:
    ParentSearch(AccessibleTree& tree, std::string_view name) : tree_{tree}, name_{name} {}

    void add(NodeId from, std::vector<NodeId>& out)
    {
        const SchemaNode& node = tree_.schema_of(from);
        const Way& way = way_from(node);
        out.insert(out.end(), way.ends_here ? 1 : 0, from);
        std::vector<NodeId> children;
        if (way.is_open) {
            tree_.add_children(from, children);
        }
        for (const SchemaNode* child : way.is_open ? NodeSpan{} : way.onward) {
            tree_.add_instances(from, *child, children);
        }
        for (const NodeId child : children) {
            add(child, out);
        }
    }

private:
    struct Way {
        bool ends_here = false;
        /// The schema alone does not tell which children there are.
        bool is_open = false;
        std::vector<const SchemaNode*> onward = {};
    };

    const Way& way_from(const SchemaNode& node)
    {
        if (const auto known = ways_.find(&node); known != ways_.end()) {
            return known->second;
        }
        const bool is_open = node.kind == NodeKind::root || node.kind == NodeKind::anydata || node.is_rpc_or_action();
        Way way{is_open, is_open};
        for (const SchemaNode* child : is_open ? NodeSpan{} : node.children) {
            const Way& below = way_from(*child);
            way.ends_here |= child->name == name_;
            way.onward.insert(way.onward.end(), below.ends_here || !below.onward.empty() ? 1 : 0, child);
        }
        return ways_[&node] = std::move(way);
    }

    AccessibleTree& tree_;
    std::string_view name_;
    std::unordered_map<const SchemaNode*, Way> ways_;
};

} // namespace

void Evaluator::put_in_order(std::vector<NodeId>& ids)
{
    const auto precedes = [this](NodeId a, NodeId b) {
        tree_.spend(2);
        return tree_.precedes(a, b);
    };
    // Sorting by id is cheap, removes the repeats, and mostly gives the document order as well.
    tree_.spend(3 * ids.size());
    remove_repeats(ids);
    if (!std::is_sorted(ids.begin(), ids.end(), precedes)) {
        std::stable_sort(ids.begin(), ids.end(), precedes);
    }
}

const Module* Evaluator::module_of(const Step& step)
{
    const Module*& module = binding_->slots[step.id].module;
    if (module == nullptr) {
        module = step.prefix.empty() ? binding_->module : binding_->expression->prefixes->module_for(step.prefix);
    }
    return module;
}

bool Evaluator::passes(const Step& step, NodeId id)
{
    if (step.test == Step::Test::name || step.test == Step::Test::wildcard) {
        const SchemaNode& node = tree_.schema_of(id);
        const bool is_any = step.test == Step::Test::wildcard;
        return tree_.is_element(id) && (is_any || node.name == step.name) &&
               ((is_any && step.prefix.empty()) || is_of_any_module(step) || node.module == module_of(step));
    }
    return step.test == Step::Test::node || (step.test == Step::Test::text && tree_.is_text(id));
}

void Evaluator::add_descendants(NodeId from, std::vector<NodeId>& out)
{
    std::vector<NodeId> children;
    tree_.add_children(from, children);
    for (const NodeId child : children) {
        out.push_back(child);
        add_descendants(child, out);
    }
}

/// The siblings on one side with their descendants, the nearest first.
void Evaluator::add_sibling_trees(NodeId from, bool following, std::vector<NodeId>& out)
{
    std::vector<NodeId> siblings;
    if (const auto parent = tree_.parent_of(from)) {
        tree_.add_children(*parent, siblings);
    }
    if (!following) {
        std::reverse(siblings.begin(), siblings.end());
    }
    const auto own = std::find(siblings.begin(), siblings.end(), from);
    for (auto sibling = own == siblings.end() ? own : own + 1; sibling != siblings.end(); ++sibling) {
        const auto first = static_cast<std::ptrdiff_t>(out.size());
        out.push_back(*sibling);
        add_descendants(*sibling, out);
        std::reverse(following ? out.end() : out.begin() + first, out.end());
    }
}

/// Appends the nodes that pass the step's test, in the direction of its axis, which is no sibling axis.
void Evaluator::add_axis(const Step& step, NodeId from, std::vector<NodeId>& out)
{
    const bool is_named_child =
        step.axis == Axis::child && step.test == Step::Test::name && tree_.schema_of(from).kind != NodeKind::anydata;
    if (is_named_child && is_of_any_module(step)) {
        tree_.add_instances(from, step.name, out);
        return;
    }
    if (is_named_child) {
        Slot& slot = binding_->slots[step.id];
        if (const SchemaNode* parent = &tree_.schema_of(from); std::exchange(slot.parent, parent) != parent) {
            slot.child = module_of(step) != nullptr ? tree_.child_schema(from, *module_of(step), step.name) : nullptr;
        }
        if (slot.child != nullptr) {
            tree_.add_instances(from, *slot.child, out);
        } else {
            tree_.is_unknown |= slot.parent->is_open;
        }
        return;
    }
    const auto first = static_cast<std::ptrdiff_t>(out.size());
    const Axis axis = step.axis;
    if (axis == Axis::self || axis == Axis::ancestor_or_self || axis == Axis::descendant_or_self) {
        out.push_back(from);
    }
    if (axis == Axis::child) {
        tree_.add_children(from, out);
    } else if (axis == Axis::descendant || axis == Axis::descendant_or_self) {
        add_descendants(from, out);
    } else if (axis == Axis::following || axis == Axis::preceding) {
        for (std::optional id{from}; id; id = tree_.parent_of(*id)) {
            add_sibling_trees(*id, axis == Axis::following, out);
        }
    } else if (axis == Axis::parent || axis == Axis::ancestor || axis == Axis::ancestor_or_self) {
        for (auto id = tree_.parent_of(from); id; id = axis == Axis::parent ? std::nullopt : tree_.parent_of(*id)) {
            out.push_back(*id);
        }
    }
    tree_.spend(1 + out.size() - first);
    out.erase(std::remove_if(out.begin() + first, out.end(), [&](NodeId id) { return !passes(step, id); }), out.end());
}

/// For a result of `step`, and perhaps of those after it, that depends on nothing but `anchor`.
template <typename Compute> Evaluator::Nodes Evaluator::kept_for(const Step& step, NodeId anchor, Compute compute)
{
    Slot& slot = binding_->slots[step.id];
    if (const auto found = slot.kept_by_anchor.find(anchor); found != slot.kept_by_anchor.end()) {
        repeat(found->second->lookups->doubts);
        return found->second;
    }
    Nodes result = keep_if_costly(compute);
    if (result->lookups != nullptr) {
        // Sets that lie below their anchors hardly overlap. Others could take quadratic memory.
        if (slot.kept_nodes > 4 * tree_.tree().size() + 10'000) {
            slot.kept_by_anchor.clear();
            slot.kept_nodes = 0;
        }
        slot.kept_nodes += result->nodes.size();
        slot.kept_by_anchor.emplace(anchor, result);
    }
    return result;
}

/// All children of one parent share the search among their siblings.
void Evaluator::add_sibling_step(const Step& step, std::span<const Expr> predicates, NodeId from,
                                 std::vector<NodeId>& out)
{
    const auto parent = tree_.parent_of(from);
    if (!parent) {
        return;
    }
    const Nodes all = kept_for(step, *parent, [&] {
        auto children = std::make_shared<NodeSet>();
        tree_.add_children(*parent, children->nodes);
        std::erase_if(children->nodes, [&](NodeId id) { return !passes(step, id); });
        put_in_order(children->nodes);
        return children;
    });
    const std::size_t leading = count_unpositioned(predicates);
    const Nodes chosen = select(predicates.first(leading), all);
    tree_.spend(2 * static_cast<std::size_t>(std::bit_width(chosen->nodes.size())));
    const auto [before, after] = std::equal_range(chosen->nodes.begin(), chosen->nodes.end(), from,
                                                  [this](NodeId a, NodeId b) { return tree_.precedes(a, b); });
    const bool goes_back = is_reverse(step.axis);
    add_filtered(predicates.subspan(leading),
                 goes_back ? std::span{chosen->nodes.begin(), before} : std::span{after, chosen->nodes.end()},
                 goes_back, out);
}

/// Appends in document order.
void Evaluator::add_step(const Step& step, std::span<const Expr> predicates, NodeId from, std::vector<NodeId>& out)
{
    const std::size_t leading = count_unpositioned(predicates);
    if (is_sibling(step.axis)) {
        add_sibling_step(step, predicates, from, out);
    } else if (step.axis == Axis::child && uses_current(predicates.first(leading))) {
        const Nodes chosen = select(predicates.first(leading), walk_from(from, {&step, 1}, false));
        add_filtered(predicates.subspan(leading), chosen->nodes, false, out);
    } else {
        const std::size_t first = out.size();
        add_axis(step, from, out);
        filter(predicates, out, first);
        if (is_reverse(step.axis)) {
            std::reverse(out.begin() + static_cast<std::ptrdiff_t>(first), out.end());
        }
    }
}

Evaluator::Nodes Evaluator::apply(const Step& step, const NodeSet& from, bool with_predicates)
{
    tree_.spend(cost::allocation);
    auto result = std::make_shared<NodeSet>();
    auto& out = result->nodes;
    const bool stays_in_order =
        from.is_level && (step.axis == Axis::child || step.axis == Axis::self || step.axis == Axis::parent);
    std::size_t distinct = 0;
    for (const NodeId id : from.nodes) {
        // Each node may add most of the document again.
        if (!stays_in_order && out.size() > 2 * distinct + 1000) {
            tree_.spend(3 * out.size());
            remove_repeats(out);
            distinct = out.size();
        }
        add_step(step, with_predicates ? step.predicates : std::span<const Expr>{}, id, out);
    }
    result->is_level = stays_in_order || (from.is_level && is_sibling(step.axis));
    if (from.nodes.size() > 1 && !stays_in_order) {
        put_in_order(out);
    } else if (step.axis == Axis::parent) {
        out.erase(std::unique(out.begin(), out.end()), out.end());
    }
    return result;
}

/// For steps that start downwards, and do not use current().
Evaluator::Nodes Evaluator::walk_from(NodeId anchor, std::span<const Step> steps, bool with_last_predicates)
{
    return kept_for(steps.front(), anchor, [&] {
        const NodeSet start{{anchor}};
        Nodes result;
        for (const Step& step : steps) {
            if (const Step* next = &step + 1; &step != &steps.back() && binding_->expression->prefixes->is_open &&
                                              is_plain(step, Axis::descendant_or_self) && next->axis == Axis::child &&
                                              next->test == Step::Test::name &&
                                              (result == nullptr || result->is_level)) {
                const Nodes from = std::exchange(result, std::make_shared<NodeSet>(NodeSet{{}, false}));
                ParentSearch search{tree_, next->name};
                for (const NodeId id : from != nullptr ? from->nodes : start.nodes) {
                    search.add(id, result->nodes);
                }
                put_in_order(result->nodes);
                continue;
            }
            result = apply(step, result != nullptr ? *result : start, with_last_predicates || &step != &steps.back());
        }
        return result;
    });
}

/// What a step downwards makes of a kept set is kept with it.
Evaluator::Nodes Evaluator::step_from_all(const Step& step, NodeSet& from)
{
    const bool varies = uses_current(step.predicates);
    if (from.lookups == nullptr || !goes_down(step.axis) ||
        (varies && count_unpositioned(step.predicates) < step.predicates.size())) {
        return apply(step, from, true);
    }
    Nodes next = from.lookups->onward;
    if (next != nullptr) {
        repeat(next->lookups->doubts);
    } else {
        next = keep_if_costly([&] { return apply(step, from, !varies); });
        from.lookups->onward = next->lookups != nullptr ? next : nullptr;
    }
    return varies ? select(step.predicates, next) : next;
}

Evaluator::Nodes Evaluator::path(const Expr& expr, const Focus& focus)
{
    std::span<const Step> steps = expr.steps;
    // While there is one node, it is `anchor`, and `set` may be null.
    NodeId anchor = expr.is_absolute ? tree_.view.root : focus.node;
    Nodes set = expr.operands.empty() ? nullptr : nodes(expr.operands[0], focus);
    while (!steps.empty() && (set == nullptr || !set->nodes.empty())) {
        anchor = set != nullptr ? set->nodes[0] : anchor;
        // How many steps come before the first that uses current().
        const auto varying = [&] {
            const auto found =
                std::find_if(steps.begin(), steps.end(), [](const Step& one) { return uses_current(one.predicates); });
            return static_cast<std::size_t>(found - steps.begin());
        };
        std::size_t taken = 1;
        tree_.spend(1);
        if (set != nullptr && set->nodes.size() > 1) {
            set = step_from_all(steps[0], *set);
        } else if (is_plain(steps[0], Axis::self) || is_plain(steps[0], Axis::parent)) {
            const auto next = steps[0].axis == Axis::self ? anchor : tree_.parent_of(anchor);
            anchor = next.value_or(anchor);
            set = next ? nullptr : std::make_shared<NodeSet>();
        } else if (const std::size_t fixed = goes_down(steps[0].axis) ? varying() : 0;
                   goes_down(steps[0].axis) && fixed < steps.size() &&
                   count_unpositioned(steps[fixed].predicates) == steps[fixed].predicates.size()) {
            taken = fixed + 1;
            set = select(steps[fixed].predicates, walk_from(anchor, steps.first(taken), false));
        } else if (fixed > 0) {
            taken = fixed;
            set = walk_from(anchor, steps.first(taken), true);
        } else {
            set = apply(steps[0], NodeSet{{anchor}}, true);
        }
        steps = steps.subspan(taken);
    }
    return set != nullptr ? set : std::make_shared<NodeSet>(NodeSet{{anchor}});
}

} // namespace yangsmith
