#include "xpath/evaluator.hpp"

#include "util/limits.hpp"

#include <algorithm>
#include <cmath>

namespace yangsmith {

using xpath::Kind;
using xpath::Operator;

Evaluator::Frame::Frame(Evaluator& evaluator, const Expression& expression, const Module& module, NodeId current,
                        const View& view, const AccessibleTree::Guarded& guarded)
    : evaluator_{evaluator}
    , binding_{evaluator.binding_}
    , current_{std::exchange(evaluator.current_, current)}
    , depth_{evaluator.depth_}
    , view_{std::exchange(evaluator.tree_.view, view)}
    , guarded_{std::exchange(evaluator.tree_.guarded, guarded)}
{
    auto& bindings = evaluator.bindings_;
    const auto [first, last] = bindings.equal_range(&expression);
    // Each mount point has a view of its own, and is checked once, so that of the last one is of no more use.
    auto found = std::find_if(first, last, [&](const auto& entry) {
        const View& other = entry.second.view;
        return entry.second.module == &module && other.boundary == view.boundary &&
               other.sees_state == view.sees_state && other.is_mounted == view.is_mounted;
    });
    if (found == last) {
        found = bindings.emplace(&expression, Binding{&expression, &module, view, {}});
    }
    Binding& binding = found->second;
    if (binding.slots.empty() || binding.view.root != view.root) {
        binding.view = view;
        binding.slots = std::vector<Slot>(expression.parsed().size);
    }
    evaluator.binding_ = &binding;
}

Evaluator::Frame::~Frame()
{
    evaluator_.binding_ = binding_;
    evaluator_.depth_ = depth_;
    evaluator_.current_ = current_;
    evaluator_.tree_.view = view_;
    evaluator_.tree_.guarded = guarded_;
}

Evaluator::Evaluator(const Tree& tree, Defaults& defaults, bool with_state)
    : tree_{tree, defaults,
            [this](NodeId parent, const SchemaNode& node) {
                const bool had_seen = tree_.saw_guarded;
                bool is_unknown = false;
                const bool holds = false_when(parent, node, tree_.view, is_unknown) == nullptr;
                tree_.is_unknown = is_unknown && holds;
                tree_.saw_guarded = had_seen;
                return holds;
            }}
    , with_state_{with_state}
{
}

void Evaluator::repeat(const Doubts& doubts)
{
    tree_.is_unknown |= doubts.is_unknown;
    tree_.looked_beyond |= doubts.looked_beyond;
}

std::optional<bool> Evaluator::holds(const Condition& condition, const SchemaNode& owner, NodeId context, View view,
                                     const AccessibleTree::Guarded& guarded)
{
    view.sees_state = owner.is_state ? with_state_ : !owner.is_config;
    const Frame frame{*this, *condition.expression, *owner.module, context, view, guarded};
    tree_.is_unknown = false;
    const bool result = boolean(condition.expression->parsed().root, {context});
    return tree_.is_unknown ? std::nullopt : std::optional{result};
}

std::optional<bool> Evaluator::must_holds(const Condition& must, const SchemaNode& owner, NodeId node, View view)
{
    return holds(must, owner, node, view, {});
}

const Condition* Evaluator::false_when(NodeId parent, const SchemaNode& node, View view, bool& is_unknown)
{
    for (const SchemaNode* owner = &node; owner != node.parent; owner = owner->schema_parent) {
        for (const Condition& when : owner->whens) {
            const auto result = when.is_on_parent
                                    ? holds(when, *owner, parent, view, {&when, parent})
                                    : holds(when, *owner, tree_.dummy(parent, node), view, {&when, parent, &node});
            is_unknown |= !result;
            if (result == false) {
                return &when;
            }
        }
    }
    return nullptr;
}

std::optional<std::string> Evaluator::string_of(const Expression& expression, const SchemaNode& owner, NodeId node,
                                                View view)
{
    const Frame frame{*this, expression, *owner.module, node, view, {}};
    tree_.is_unknown = false;
    std::string result = string(expression.parsed().root, {node});
    return tree_.is_unknown ? std::nullopt : std::optional{std::move(result)};
}

std::string Evaluator::string_value(NodeId id)
{
    std::string text;
    tree_.append_string(text, id, *binding_->expression->prefixes);
    return text;
}

bool Evaluator::boolean(const Expr& expr, const Focus& focus)
{
    if (expr.uses_context || expr.uses_current) {
        return compute_boolean(expr, focus);
    }
    Slot& slot = binding_->slots[expr.id];
    if (slot.constant) {
        repeat(slot.doubts);
        return *slot.constant;
    }
    bool result = false;
    if (without_guarded(slot.doubts, [&] { result = compute_boolean(expr, focus); })) {
        slot.constant = result;
    }
    return result;
}

bool Evaluator::compute_boolean(const Expr& expr, const Focus& focus)
{
    tree_.spend(1);
    switch (expr.kind) {
    case Kind::nodes:
        return !nodes(expr, focus)->nodes.empty();
    case Kind::number:
        return std::abs(number(expr, focus)) > 0;
    case Kind::string:
        return !string(expr, focus).empty();
    case Kind::boolean:
        break;
    }
    if (expr.op != Operator::or_ && expr.op != Operator::and_) {
        return expr.op == Operator::call ? boolean_function(expr, focus) : compare(expr, focus);
    }
    // One operand that is certain decides, whatever the others are.
    const bool decisive = expr.op == Operator::or_;
    const bool was_unknown = tree_.is_unknown;
    bool has_doubt = false;
    for (const Expr& operand : expr.operands) {
        tree_.is_unknown = false;
        if (boolean(operand, focus) == decisive && !tree_.is_unknown) {
            tree_.is_unknown = was_unknown;
            return decisive;
        }
        has_doubt |= tree_.is_unknown;
    }
    tree_.is_unknown = was_unknown || has_doubt;
    return !decisive;
}

double Evaluator::number(const Expr& expr, const Focus& focus)
{
    tree_.spend(1);
    if (expr.kind != Kind::number) {
        return expr.kind == Kind::boolean ? static_cast<double>(boolean(expr, focus))
                                          : xpath::to_number(string(expr, focus));
    }
    if (expr.op == Operator::number || expr.op == Operator::call) {
        return expr.op == Operator::number ? expr.number : number_function(expr, focus);
    }
    const double left = number(expr.operands[0], focus);
    if (expr.op == Operator::negate) {
        return -left;
    }
    const double right = number(expr.operands[1], focus);
    return expr.op == Operator::add        ? left + right
           : expr.op == Operator::subtract ? left - right
           : expr.op == Operator::multiply ? left * right
           : expr.op == Operator::divide   ? left / right
                                           : std::fmod(left, right);
}

std::string Evaluator::string(const Expr& expr, const Focus& focus)
{
    switch (expr.kind) {
    case Kind::nodes: {
        const Nodes set = nodes(expr, focus);
        return set->nodes.empty() ? "" : string_value(set->nodes.front());
    }
    case Kind::boolean:
        return boolean(expr, focus) ? "true" : "false";
    case Kind::number:
        return xpath::to_string(number(expr, focus));
    case Kind::string:
        break;
    }
    std::string text = expr.op == Operator::call ? string_function(expr, focus) : expr.text;
    tree_.spend(1 + text.size() / 16);
    return text;
}

Evaluator::Nodes Evaluator::nodes(const Expr& expr, const Focus& focus)
{
    // An expression is no deeper than the limit on nesting, but it can need a default whose `when` needs another.
    if (++depth_ > 2 * limits::nesting) {
        throw Error{diagnose(code::limit_exceeded,
                             fmt::format("the expressions depend on each other more than {} deep", depth_ - 1))};
    }
    Nodes result;
    if (expr.op == Operator::path) {
        result = path(expr, focus);
    } else if (expr.op == Operator::call && expr.function == xpath::Function::deref) {
        const Nodes references = nodes(expr.operands[0], focus);
        result = references->nodes.empty() ? references : dereference(references->nodes.front());
    } else {
        result = std::make_shared<NodeSet>();
        if (expr.op == Operator::filter) {
            const Nodes all = nodes(expr.operands[0], focus);
            tree_.spend(all->nodes.size());
            *result = {all->nodes, all->is_level};
            filter(std::span{expr.operands}.subspan(1), result->nodes, 0);
        } else if (expr.op == Operator::union_) {
            for (const Expr& operand : expr.operands) {
                const Nodes part = nodes(operand, focus);
                result->nodes.insert(result->nodes.end(), part->nodes.begin(), part->nodes.end());
            }
            put_in_order(result->nodes);
            result->is_level = false;
        } else if (expr.function == xpath::Function::current) {
            result->nodes = {current_};
        }
    }
    --depth_;
    return result;
}

} // namespace yangsmith
