#include "xpath/evaluator.hpp"

#include <algorithm>
#include <cmath>

// XPath 1.0 §3.4.
namespace yangsmith {
namespace {

using xpath::Kind;
using xpath::Operator;

bool compare_numbers(Operator op, double left, double right)
{
    return op == Operator::equal           ? left == right
           : op == Operator::unequal       ? left != right
           : op == Operator::less          ? left < right
           : op == Operator::less_or_equal ? left <= right
           : op == Operator::greater       ? left > right
                                           : left >= right;
}

/// For the operands in the other order.
Operator mirrored(Operator op)
{
    return op == Operator::less               ? Operator::greater
           : op == Operator::less_or_equal    ? Operator::greater_or_equal
           : op == Operator::greater          ? Operator::less
           : op == Operator::greater_or_equal ? Operator::less_or_equal
                                              : op;
}

bool is_equality(Operator op)
{
    return op == Operator::equal || op == Operator::unequal;
}

bool wants_less(Operator op)
{
    return op == Operator::less || op == Operator::less_or_equal;
}

} // namespace

const Identity* Evaluator::identity_named(const Expr& argument, std::string_view text)
{
    auto& known = binding_->slots[argument.id].identity;
    if (!known || argument.op != Operator::literal) {
        const Prefixes& prefixes = *binding_->expression->prefixes;
        const auto [prefix, name] = split_prefix(text);
        const Module* module = prefix.empty() ? &prefixes.own_module() : prefixes.module_for(prefix);
        // In a grouping, modules also mean the one that uses it.
        module = prefix.empty() && !module->identities.contains(name) ? binding_->module : module;
        known = module != nullptr ? find_or_null(module->identities, name) : nullptr;
    }
    return known.value_or(nullptr);
}

const Identity* Evaluator::identity_at(NodeId id)
{
    const Value* value = tree_.value_of(id);
    return value != nullptr && tree_.schema_of(id).members[value->member].type->base == BaseType::identityref
               ? value->identity
               : nullptr;
}

std::string Evaluator::identity_text(const Identity& identity) const
{
    return fmt::format("{}:{}", binding_->expression->prefixes->prefix_of(*identity.module), identity.name);
}

const Evaluator::NodeSet::Numbers& Evaluator::numbers_of(NodeSet& set)
{
    if (set.numbers) {
        repeat(set.doubts);
        return *set.numbers;
    }
    NodeSet::Numbers numbers{0, std::nan(""), std::nan("")};
    for (const NodeId id : set.nodes) {
        const double value = xpath::to_number(string_value(id));
        numbers = {numbers.sum + value, std::fmin(numbers.least, value), std::fmax(numbers.greatest, value)};
    }
    set.doubts.is_unknown |= tree_.is_unknown;
    return set.numbers.emplace(numbers);
}

const Evaluator::Index& Evaluator::index_by_string(NodeSet& set)
{
    if (set.by_string == nullptr) {
        auto index = std::make_unique<Index>();
        for (std::uint32_t i = 0; i < set.nodes.size(); ++i) {
            (*index)[string_value(set.nodes[i])].push_back(i);
        }
        set.by_string = std::move(index);
        set.doubts.is_unknown |= tree_.is_unknown;
    }
    repeat(set.doubts);
    return *set.by_string;
}

bool Evaluator::compare_sets(Operator op, NodeSet& left, NodeSet& right)
{
    if (left.nodes.empty() || right.nodes.empty()) {
        return false;
    }
    if (!is_equality(op)) {
        const auto& a = numbers_of(left);
        const auto& b = numbers_of(right);
        return wants_less(op) ? compare_numbers(op, a.least, b.greatest) : compare_numbers(op, a.greatest, b.least);
    }
    if (left.nodes.size() > right.nodes.size()) {
        return compare_sets(op, right, left);
    }
    if (right.nodes.size() == 1) {
        return (string_value(left.nodes[0]) == string_value(right.nodes[0])) == (op == Operator::equal);
    }
    const Index& index = index_by_string(right);
    return std::any_of(left.nodes.begin(), left.nodes.end(), [&](NodeId id) {
        const bool is_there = index.contains(string_value(id));
        return op == Operator::equal ? is_there : !is_there || index.size() > 1;
    });
}

/// An identity is compared as one, so that it does not matter how the string spells it.
bool Evaluator::compare_with_string(bool wants_equal, NodeSet& set, const Expr& other, const Focus& focus)
{
    const std::string text = string(other, focus);
    const Identity* named = identity_named(other, text);
    if (set.is_kept && wants_equal && named == nullptr) {
        return index_by_string(set).contains(text);
    }
    return std::any_of(set.nodes.begin(), set.nodes.end(), [&](NodeId id) {
        const Identity* held = named != nullptr ? identity_at(id) : nullptr;
        tree_.spend(1);
        return (held != nullptr ? held == named : string_value(id) == text) == wants_equal;
    });
}

bool Evaluator::compare(const Expr& comparison, const Focus& focus)
{
    const bool is_swapped = comparison.operands[0].kind != Kind::nodes;
    const Expr& left = comparison.operands[is_swapped ? 1 : 0];
    const Expr& right = comparison.operands[is_swapped ? 0 : 1];
    const Operator op = is_swapped ? mirrored(comparison.op) : comparison.op;
    const auto either_is = [&](Kind kind) { return left.kind == kind || right.kind == kind; };
    if (either_is(Kind::boolean) && (is_equality(op) || either_is(Kind::nodes))) {
        return compare_numbers(op, boolean(left, focus) ? 1 : 0, boolean(right, focus) ? 1 : 0);
    }
    const bool as_strings = is_equality(op) && !either_is(Kind::number);
    if (left.kind != Kind::nodes) {
        return as_strings ? (string(left, focus) == string(right, focus)) == (op == Operator::equal)
                          : compare_numbers(op, number(left, focus), number(right, focus));
    }
    const Nodes set = nodes(left, focus);
    if (right.kind == Kind::nodes) {
        return compare_sets(op, *set, *nodes(right, focus));
    }
    if (as_strings) {
        return compare_with_string(op == Operator::equal, *set, right, focus);
    }
    const double other = number(right, focus);
    if (!is_equality(op)) {
        return compare_numbers(op, wants_less(op) ? numbers_of(*set).least : numbers_of(*set).greatest, other);
    }
    return std::any_of(set->nodes.begin(), set->nodes.end(),
                       [&](NodeId id) { return compare_numbers(op, xpath::to_number(string_value(id)), other); });
}

} // namespace yangsmith
