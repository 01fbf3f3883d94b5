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
    , view_{std::exchange(evaluator.tree_.view, view)}
    , guarded_{std::exchange(evaluator.tree_.guarded, guarded)}
{
    const BindingKey key{&expression, &module, guarded.owner, view.boundary, view.sees_state, view.is_mounted};
    Binding& binding = evaluator.bindings_[key];
    // Each mount point is checked once, so what was kept for the last one is of no more use.
    if (binding.slots.empty() || binding.root != view.root) {
        binding = {&expression, &module, view.root, std::vector<Slot>(expression.parsed().size)};
    }
    evaluator.binding_ = &binding;
}

Evaluator::Frame::~Frame()
{
    evaluator_.binding_ = binding_;
    evaluator_.current_ = current_;
    evaluator_.tree_.view = view_;
    evaluator_.tree_.guarded = guarded_;
}

/// Counts one subexpression, in steps and in depth. An expression is no deeper than the limit on nesting, but it can
/// need a default whose `when` needs another.
class Evaluator::Level {
public:
    explicit Level(Evaluator& evaluator) : depth_{evaluator.depth_}
    {
        evaluator.tree_.spend(1);
        // A value can be converted up to three times on its way into an operator.
        if (depth_ >= 5 * limits::nesting) {
            throw Error{diagnose(code::limit_exceeded,
                                 fmt::format("the expressions depend on each other more than {} deep", depth_))};
        }
        ++depth_;
    }
    Level(const Level&) = delete;
    Level& operator=(const Level&) = delete;
    ~Level() { --depth_; }

private:
    unsigned& depth_;
};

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

Evaluator::Answer Evaluator::answer(const Expression& expression)
{
    const View view{Tree::root, &tree_.tree().schema().root(), false, with_state_};
    const Frame frame{*this, expression, expression.prefixes->own_module(), Tree::root, view, {}};
    const Expr& expr = expression.parsed().root;
    const Focus top{Tree::root};
    if (expr.kind != Kind::nodes) {
        return expr.kind == Kind::boolean  ? Answer{boolean(expr, top)}
               : expr.kind == Kind::number ? Answer{number(expr, top)}
                                           : Answer{string(expr, top)};
    }
    std::vector<NodeId> found = nodes(expr, top)->nodes;
    for (NodeId& id : found) {
        id = tree_.is_text(id) ? tree_.parent_of(id).value_or(id) : id;
    }
    found.erase(std::unique(found.begin(), found.end()), found.end());
    return found;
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
    tree_.spend(1);
    return remember(binding_->slots[expr.id].constant, [&] { return compute_boolean(expr, focus); });
}

bool Evaluator::compute_boolean(const Expr& expr, const Focus& focus)
{
    const Level level{*this};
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
    const Level level{*this};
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
    const Level level{*this};
    switch (expr.kind) {
    case Kind::nodes: {
        const Nodes set = nodes(expr, focus);
        return set->nodes.empty() ? "" : string_value(set->nodes.front());
    }
    case Kind::boolean:
        return boolean(expr, focus) ? "true" : "false";
    case Kind::number:
        tree_.spend(2 * cost::allocation);
        return xpath::to_string(number(expr, focus));
    case Kind::string:
        break;
    }
    std::string text = expr.op == Operator::call ? string_function(expr, focus) : expr.text;
    tree_.spend(1 + text.size() / cost::bytes_per_step);
    return text;
}

Evaluator::Nodes Evaluator::unite(const Expr& expr, const Focus& focus)
{
    std::vector<Nodes> parts;
    parts.reserve(expr.operands.size());
    for (const Expr& operand : expr.operands) {
        parts.push_back(nodes(operand, focus));
    }
    Slot& slot = binding_->slots[expr.id];
    const auto is_same = [](const Nodes& a, const Nodes& b) {
        return a == b || (a->lookups == nullptr && a->nodes == b->nodes);
    };
    if (std::equal(parts.begin(), parts.end(), slot.parts.begin(), slot.parts.end(), is_same)) {
        if (slot.united->lookups == nullptr && slot.united->nodes.size() >= nodes_worth_keeping) {
            slot.united->lookups = std::make_unique<Lookups>();
        }
        return slot.united;
    }
    auto result = std::make_shared<NodeSet>(NodeSet{{}, false});
    for (const Nodes& part : parts) {
        tree_.spend(part->nodes.size());
        result->nodes.insert(result->nodes.end(), part->nodes.begin(), part->nodes.end());
    }
    put_in_order(result->nodes);
    slot.parts = std::move(parts);
    return slot.united = result;
}

Evaluator::Nodes Evaluator::nodes(const Expr& expr, const Focus& focus)
{
    const Level level{*this};
    tree_.spend(cost::allocation);
    if (expr.op == Operator::path) {
        return path(expr, focus);
    }
    if (expr.op == Operator::filter || expr.op == Operator::union_) {
        return expr.op == Operator::filter ? filtered(expr, focus) : unite(expr, focus);
    }
    if (expr.function == xpath::Function::deref) {
        const Nodes references = nodes(expr.operands[0], focus);
        return references->nodes.empty() ? std::make_shared<NodeSet>() : dereference(references->nodes.front());
    }
    // No node has an ID.
    return std::make_shared<NodeSet>(expr.function == xpath::Function::current ? NodeSet{{current_}} : NodeSet{});
}

} // namespace yangsmith
