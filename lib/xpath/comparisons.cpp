#include "xpath/evaluator.hpp"

#include "data/value_text.hpp"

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
        module = prefix.empty() && prefixes.is_open ? prefixes.module_with_identity(name) : module;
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

Evaluator::Numbers Evaluator::numbers_of(NodeSet& set)
{
    const auto compute = [&] {
        Numbers numbers{0, std::nan(""), std::nan("")};
        for (const NodeId id : set.nodes) {
            const double value = xpath::to_number(string_value(id));
            numbers = {numbers.sum + value, std::fmin(numbers.least, value), std::fmax(numbers.greatest, value),
                       numbers.has_nan || std::isnan(value)};
        }
        return numbers;
    };
    return set.lookups != nullptr ? remember(set.lookups->numbers, compute) : compute();
}

/// `kind` is string or number, and always the same for one set.
template <typename KeyOf> Evaluator::SharedIndex Evaluator::index_by(NodeSet& set, KeyOf key_of)
{
    const auto compute = [&] {
        auto index = std::make_shared<KeyIndex>();
        tree_.spend(set.nodes.size() * cost::table_entry);
        for (std::uint32_t i = 0; i < set.nodes.size(); ++i) {
            index->add(key_of(set.nodes[i]), i);
        }
        index->finish();
        return index;
    };
    return set.lookups != nullptr ? remember(set.lookups->by_value, compute) : compute();
}

Evaluator::SharedIndex Evaluator::index_by_value(NodeSet& set, Kind kind)
{
    return index_by(set, [&](NodeId id) {
        return kind == Kind::number ? xpath::to_string(xpath::to_number(string_value(id))) : string_value(id);
    });
}

std::string Evaluator::canonical_value(NodeId id)
{
    std::string text;
    if (const Value* value = tree_.value_of(id)) {
        append_canonical(text, tree_.schema_of(id), *value);
    }
    tree_.spend(cost::allocation + text.size() / cost::bytes_per_step);
    return text;
}

Evaluator::SharedIndex Evaluator::index_by_canonical_value(NodeSet& set)
{
    return index_by(set, [this](NodeId id) { return canonical_value(id); });
}

bool Evaluator::compare_sets(Operator op, NodeSet& left, NodeSet& right)
{
    if (left.nodes.empty() || right.nodes.empty()) {
        return false;
    }
    if (!is_equality(op)) {
        const Numbers a = numbers_of(left);
        const Numbers b = numbers_of(right);
        return wants_less(op) ? compare_numbers(op, a.least, b.greatest) : compare_numbers(op, a.greatest, b.least);
    }
    if (left.nodes.size() > right.nodes.size()) {
        return compare_sets(op, right, left);
    }
    if (left.nodes.size() == 1 && (right.lookups == nullptr || right.nodes.size() == 1)) {
        const std::string text = string_value(left.nodes[0]);
        return std::any_of(right.nodes.begin(), right.nodes.end(),
                           [&](NodeId id) { return (string_value(id) == text) == (op == Operator::equal); });
    }
    const SharedIndex index = index_by_value(right, Kind::string);
    return std::any_of(left.nodes.begin(), left.nodes.end(), [&](NodeId id) {
        const bool is_there = index->contains(string_value(id));
        return op == Operator::equal ? is_there : !is_there || index->size() > 1;
    });
}

bool Evaluator::compare_with_number(Operator op, NodeSet& set, double other)
{
    if (op == Operator::equal && set.lookups != nullptr) {
        return index_by_value(set, Kind::number)->contains(xpath::to_string(other)) && !std::isnan(other);
    }
    if (op == Operator::equal) {
        return std::any_of(set.nodes.begin(), set.nodes.end(),
                           [&](NodeId id) { return xpath::to_number(string_value(id)) == other; });
    }
    const Numbers numbers = numbers_of(set);
    if (op == Operator::unequal) {
        return !set.nodes.empty() && (numbers.has_nan || numbers.least != other || numbers.greatest != other);
    }
    return compare_numbers(op, wants_less(op) ? numbers.least : numbers.greatest, other);
}

/// An identity is compared as one, so that it does not matter how the string spells it.
bool Evaluator::compare_with_string(bool wants_equal, NodeSet& set, const Expr& other, const Focus& focus)
{
    const std::string text = string(other, focus);
    const Identity* named = identity_named(other, text);
    if (set.lookups != nullptr && named == nullptr) {
        const SharedIndex index = index_by_value(set, Kind::string);
        return wants_equal ? index->contains(text) : index->size() > (index->contains(text) ? 1U : 0U);
    }
    return any_node(set, text, [&](NodeId id) {
        const Identity* held = named != nullptr ? identity_at(id) : nullptr;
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
    return as_strings ? compare_with_string(op == Operator::equal, *set, right, focus)
                      : compare_with_number(op, *set, number(right, focus));
}

} // namespace yangsmith
