#include "xpath/evaluator.hpp"

#include <algorithm>

// XPath 1.0 §2.
namespace yangsmith {
namespace {

using xpath::Axis;

/// A result that took fewer steps is found again faster than it is kept.
constexpr std::uint64_t steps_worth_keeping = 24;

bool is_reverse(Axis axis)
{
    return axis == Axis::ancestor || axis == Axis::ancestor_or_self || axis == Axis::preceding ||
           axis == Axis::preceding_sibling;
}

bool uses_current(const xpath::Step& step)
{
    return std::any_of(step.predicates.begin(), step.predicates.end(),
                       [](const auto& one) { return one.uses_current; });
}

bool is_plain(const xpath::Step& step, Axis axis)
{
    return step.axis == axis && step.test == xpath::Step::Test::node && step.predicates.empty();
}

} // namespace

void Evaluator::put_in_order(std::vector<NodeId>& ids)
{
    const auto precedes = [this](NodeId a, NodeId b) {
        tree_.spend(1);
        return tree_.precedes(a, b);
    };
    // Sorting by id is cheap, removes the repeats, and mostly gives the document order as well.
    tree_.spend(ids.size());
    std::sort(ids.begin(), ids.end());
    ids.erase(std::unique(ids.begin(), ids.end()), ids.end());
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
               ((is_any && step.prefix.empty()) || node.module == module_of(step));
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

/// The nearest come first.
void Evaluator::add_siblings(NodeId from, bool following, bool with_descendants, std::vector<NodeId>& out)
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
        if (with_descendants) {
            add_descendants(*sibling, out);
            std::reverse(following ? out.end() : out.begin() + first, out.end());
        }
    }
}

/// Appends the nodes that pass the step's test, in the direction of its axis.
void Evaluator::add_axis(const Step& step, NodeId from, std::vector<NodeId>& out)
{
    if (step.axis == Axis::child && step.test == Step::Test::name && tree_.schema_of(from).kind != NodeKind::anydata) {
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
    } else if (axis == Axis::following_sibling || axis == Axis::preceding_sibling) {
        add_siblings(from, axis == Axis::following_sibling, false, out);
    } else if (axis == Axis::following || axis == Axis::preceding) {
        for (std::optional id{from}; id; id = tree_.parent_of(*id)) {
            add_siblings(*id, axis == Axis::following, true, out);
        }
    } else if (axis == Axis::parent || axis == Axis::ancestor || axis == Axis::ancestor_or_self) {
        for (auto id = tree_.parent_of(from); id; id = axis == Axis::parent ? std::nullopt : tree_.parent_of(*id)) {
            out.push_back(*id);
        }
    }
    tree_.spend(1 + out.size() - first);
    out.erase(std::remove_if(out.begin() + first, out.end(), [&](NodeId id) { return !passes(step, id); }), out.end());
}

/// Of the candidates from `first` on, keeps those that satisfy the predicates.
void Evaluator::filter(std::span<const Expr> predicates, std::vector<NodeId>& candidates, std::size_t first)
{
    for (const Expr& predicate : predicates) {
        const std::size_t size = candidates.size() - first;
        std::size_t kept = first;
        for (std::size_t position = 1; position <= size; ++position) {
            const Focus focus{candidates[first + position - 1], position, size};
            if (predicate.kind == xpath::Kind::number ? number(predicate, focus) == static_cast<double>(position)
                                                      : boolean(predicate, focus)) {
                candidates[kept++] = focus.node;
            }
        }
        candidates.resize(kept);
    }
}

Evaluator::Nodes Evaluator::apply(const Step& step, const NodeSet& from, bool with_predicates)
{
    auto result = std::make_shared<NodeSet>();
    auto& out = result->nodes;
    for (const NodeId id : from.nodes) {
        const std::size_t first = out.size();
        add_axis(step, id, out);
        if (with_predicates) {
            filter(step.predicates, out, first);
        }
        if (is_reverse(step.axis)) {
            std::reverse(out.begin() + static_cast<std::ptrdiff_t>(first), out.end());
        }
    }
    const bool stays_in_order = step.axis == Axis::child || step.axis == Axis::self || step.axis == Axis::parent;
    result->is_level = from.is_level &&
                       (stays_in_order || step.axis == Axis::following_sibling || step.axis == Axis::preceding_sibling);
    if (from.nodes.size() > 1 && !(from.is_level && stays_in_order)) {
        put_in_order(out);
    } else if (step.axis == Axis::parent) {
        out.erase(std::unique(out.begin(), out.end()), out.end());
    }
    return result;
}

/// For steps whose result depends on nothing but `anchor`.
Evaluator::Nodes Evaluator::walk_from(NodeId anchor, std::span<const Step> steps, bool with_last_predicates)
{
    auto& kept = binding_->slots[steps.front().id].kept_by_anchor;
    if (const auto found = kept.find(anchor); found != kept.end()) {
        repeat(found->second->doubts);
        return found->second;
    }
    const std::uint64_t before = tree_.spent();
    const NodeSet start{{anchor}};
    Nodes result;
    Doubts doubts;
    const bool is_reusable = without_guarded(doubts, [&] {
        for (const Step& step : steps) {
            result = apply(step, result != nullptr ? *result : start, with_last_predicates || &step != &steps.back());
        }
    });
    // What starts at a sibling axis is different for each anchor, and would take quadratic memory.
    const Axis axis = steps.front().axis;
    if (is_reusable && tree_.spent() - before >= steps_worth_keeping &&
        (axis == Axis::child || axis == Axis::descendant || axis == Axis::descendant_or_self)) {
        result->is_kept = true;
        result->doubts = doubts;
        kept.emplace(anchor, result);
    }
    return result;
}

/// Each combination of the values on one side of the equalities.
std::vector<std::string> Evaluator::keys_for(const std::vector<Equality>& equalities, bool of_candidate,
                                             const Focus& focus)
{
    std::vector<std::string> keys{""};
    for (const Equality& equality : equalities) {
        const Expr& side = of_candidate ? *equality.own : *equality.other;
        std::vector<std::string> values;
        if (side.kind == xpath::Kind::nodes) {
            const Nodes set = nodes(side, focus);
            std::transform(set->nodes.begin(), set->nodes.end(), std::back_inserter(values),
                           [this](NodeId id) { return string_value(id); });
        } else if (const Identity* identity = identity_named(side, values.emplace_back(string(side, focus)))) {
            values.push_back(identity_text(*identity));
        }
        tree_.spend(keys.size() * values.size());
        std::vector<std::string> longer;
        for (const std::string& value : values) {
            const bool is_number = of_candidate && equality.other->kind == xpath::Kind::number;
            for (const std::string& key : keys) {
                longer.push_back(key + (is_number ? xpath::to_string(xpath::to_number(value)) : value) + '\0');
            }
        }
        keys = std::move(longer);
    }
    return keys;
}

/// For predicates that do not count positions. An index only narrows down the candidates.
Evaluator::Nodes Evaluator::select(std::span<const Expr> predicates, NodeSet& from)
{
    std::vector<Equality> equalities;
    const auto consider = [&](const Expr& term) {
        for (std::size_t side = 0; term.op == xpath::Operator::equal && side < 2; ++side) {
            const Expr& own = term.operands[side];
            const Expr& other = term.operands[1 - side];
            if (own.kind == xpath::Kind::nodes && own.uses_context && !own.uses_current && !other.uses_context &&
                other.kind != xpath::Kind::boolean) {
                equalities.push_back({&own, &other});
            }
        }
    };
    for (const Expr& predicate : from.is_kept ? predicates : std::span<const Expr>{}) {
        predicate.op == xpath::Operator::and_
            ? static_cast<void>(std::for_each(predicate.operands.begin(), predicate.operands.end(), consider))
            : consider(predicate);
    }
    if (!equalities.empty() && from.by_predicates == nullptr) {
        auto index = std::make_unique<Index>();
        Doubts doubts;
        if (without_guarded(doubts, [&] {
                for (std::uint32_t i = 0; i < from.nodes.size(); ++i) {
                    for (auto& key : keys_for(equalities, true, {from.nodes[i]})) {
                        (*index)[std::move(key)].push_back(i);
                    }
                }
            })) {
            from.by_predicates = std::move(index);
            from.doubts.is_unknown |= doubts.is_unknown;
        }
    }
    auto result = std::make_shared<NodeSet>(NodeSet{{}, from.is_level});
    if (from.by_predicates == nullptr) {
        result->nodes = from.nodes;
    } else {
        std::vector<std::uint32_t> positions;
        for (const std::string& key : keys_for(equalities, false, {current_})) {
            if (const auto found = from.by_predicates->find(key); found != from.by_predicates->end()) {
                positions.insert(positions.end(), found->second.begin(), found->second.end());
            }
        }
        std::sort(positions.begin(), positions.end());
        std::transform(positions.begin(), std::unique(positions.begin(), positions.end()),
                       std::back_inserter(result->nodes), [&](std::uint32_t i) { return from.nodes[i]; });
    }
    filter(predicates, result->nodes, 0);
    return result;
}

Evaluator::Nodes Evaluator::path(const Expr& expr, const Focus& focus)
{
    std::span<const Step> steps = expr.steps;
    // While there is one node, it is `anchor`, and `set` may be null.
    NodeId anchor = expr.is_absolute ? tree_.view.root : focus.node;
    Nodes set = expr.operands.empty() ? nullptr : nodes(expr.operands[0], focus);
    while (!steps.empty() && (set == nullptr || !set->nodes.empty())) {
        anchor = set != nullptr ? set->nodes[0] : anchor;
        const auto varying =
            static_cast<std::size_t>(std::find_if(steps.begin(), steps.end(), uses_current) - steps.begin());
        const auto counts_positions = [&] {
            const auto& predicates = steps[varying].predicates;
            return std::any_of(predicates.begin(), predicates.end(),
                               [](const Expr& one) { return one.is_positional(); });
        };
        std::size_t taken = 1;
        if (set != nullptr && set->nodes.size() > 1) {
            set = apply(steps[0], *set, true);
        } else if (is_plain(steps[0], Axis::self) || is_plain(steps[0], Axis::parent)) {
            const auto next = steps[0].axis == Axis::self ? anchor : tree_.parent_of(anchor);
            anchor = next.value_or(anchor);
            set = next ? nullptr : std::make_shared<NodeSet>();
        } else if (varying < steps.size() && !counts_positions()) {
            taken = varying + 1;
            set = select(steps[varying].predicates, *walk_from(anchor, steps.first(taken), false));
        } else if (varying > 0) {
            taken = varying;
            set = walk_from(anchor, steps.first(taken), true);
        } else {
            set = apply(steps[0], NodeSet{{anchor}}, true);
        }
        steps = steps.subspan(taken);
    }
    return set != nullptr ? set : std::make_shared<NodeSet>(NodeSet{{anchor}});
}

} // namespace yangsmith
