#include "modules/sample/condition_solver.hpp"

#include <cmath>

namespace yangsmith {
namespace {

using xpath::Expr;
using xpath::Function;
using xpath::Operator;

class ConditionSolver {
public:
    ConditionSolver(const Expression& condition, const SchemaNode& owner, SampleNode& current, bool may_remove,
                    SampleTree& sample)
        : prefixes_{*condition.prefixes}
        , owner_{owner}
        , current_{current}
        , may_remove_{may_remove}
        , sample_{sample}
    {
    }

    /// Whether the expression now seems to have that value.
    bool make(const Expr& expr, bool wanted, SampleNode& context)
    {
        if (expr.op == Operator::and_ || expr.op == Operator::or_ || expr.op == Operator::union_) {
            const auto one = [&](const Expr& operand) { return make(operand, wanted, context); };
            return (expr.op == Operator::and_) == wanted ? std::all_of(expr.operands.begin(), expr.operands.end(), one)
                                                         : std::any_of(expr.operands.begin(), expr.operands.end(), one);
        }
        if (expr.op >= Operator::equal && expr.op <= Operator::greater_or_equal) {
            return compare(expr, wanted, context);
        }
        if (is_call(expr, Function::not_) || is_call(expr, Function::boolean)) {
            return make(expr.operands[0], wanted == is_call(expr, Function::boolean), context);
        }
        if (is_call(expr, Function::derived_from) || is_call(expr, Function::derived_from_or_self)) {
            return derive(expr, wanted, context);
        }
        if (is_call(expr, Function::contains) || is_call(expr, Function::starts_with)) {
            SampleNode* leaf = wanted ? walk(expr.operands[0], context, true) : nullptr;
            const auto part = leaf != nullptr ? value_of(expr.operands[1], leaf->schema, context, true) : std::nullopt;
            return part && settle(*leaf, {*part}, [&](const std::string& text) { return text.starts_with(*part); });
        }
        return expr.kind == xpath::Kind::nodes && make_present(expr, wanted, context);
    }

private:
    static bool is_call(const Expr& expr, Function function)
    {
        return expr.op == Operator::call && expr.function == function;
    }

    SampleNode* walk(const Expr& path, SampleNode& context, bool may_add)
    {
        if (path.op != Operator::path) {
            SampleNode* reference = is_call(path, Function::deref) ? walk(path.operands[0], context, may_add) : nullptr;
            return is_call(path, Function::current)                   ? &current_
                   : reference != nullptr && sample_.link(*reference) ? reference->target
                                                                      : nullptr;
        }
        SampleNode* node = !path.operands.empty() ? walk(path.operands[0], context, may_add)
                           : path.is_absolute     ? &sample_.root
                                                  : &context;
        for (auto step = path.steps.begin(); step != path.steps.end() && node != nullptr; ++step) {
            const Module* module = step->prefix.empty() ? owner_.module : prefixes_.module_for(step->prefix);
            const SchemaNode* child = step->axis == xpath::Axis::child && module != nullptr
                                          ? sample_.content_of(*node).child(*module, step->name)
                                          : nullptr;
            node = step->axis == xpath::Axis::parent ? node->parent
                   : step->axis == xpath::Axis::self ? node
                   : child == nullptr                ? nullptr
                   : may_add                         ? sample_.ensure(*node, *child)
                                                     : node->find(*child);
            for (std::size_t i = 0; may_add && node != nullptr && i < step->predicates.size(); ++i) {
                make(step->predicates[i], true, *node);
            }
        }
        if (node != nullptr && may_add) {
            sample_.link(*node);
        }
        return node;
    }

    bool make_present(const Expr& path, bool wanted, SampleNode& context)
    {
        SampleNode* node = walk(path, context, wanted);
        if (wanted || node == nullptr) {
            return wanted == (node != nullptr);
        }
        const bool is_spare = may_remove_ && node->parent != nullptr && !node->is_pinned && !node->schema->is_key &&
                              !node->schema->mandatory && !owner_.is_within(*node->schema);
        if (is_spare) {
            sample_.remove(*node);
        }
        return is_spare;
    }

    const Identity* identity_named(std::string_view text) const
    {
        const auto [prefix, name] = split_prefix(text);
        const Module* module = prefix.empty() ? &prefixes_.own_module() : prefixes_.module_for(prefix);
        return module != nullptr ? find_or_null(module->identities, name) : nullptr;
    }

    /// Keeps the value of the leaf if it passes, and else tries others.
    template <typename Test> bool settle(SampleNode& leaf, const std::vector<std::string>& likely, const Test& passes)
    {
        if (!leaf.schema->is_leaf_or_leaf_list()) {
            return false;
        }
        const std::string old = leaf.source().value;
        if (passes(old) || leaf.source().is_pinned) {
            return passes(old) && sample_.pin(leaf, old);
        }
        const auto take = [&](const std::string& text) { return passes(text) && sample_.pin(leaf, text); };
        bool is_done = std::any_of(likely.begin(), likely.end(), take);
        for (std::size_t variant = 0; variant < 4 && !is_done; ++variant) {
            is_done = take(sample_.values.value_for(*leaf.source().schema, variant).value_or(old));
        }
        return is_done;
    }

    bool derive(const Expr& call, bool wanted, SampleNode& context)
    {
        SampleNode* leaf = walk(call.operands[0], context, wanted);
        const Identity* base = identity_named(call.operands[1].text);
        if (leaf == nullptr || base == nullptr) {
            return !wanted;
        }
        const bool or_self = call.function == Function::derived_from_or_self;
        const auto likely = wanted && !leaf->source().is_pinned
                                ? sample_.values.identity_for(*leaf->schema, *base, or_self)
                                : std::nullopt;
        return settle(*leaf, {likely.value_or("")}, [&](const std::string& text) {
            const auto [module, name] = split_prefix(text);
            const Module* owner = sample_.schema->module(module);
            const Identity* identity = owner != nullptr ? find_or_null(owner->identities, name) : nullptr;
            return identity != nullptr && wanted == (identity->derives_from(*base) || (or_self && identity == base));
        });
    }

    static bool holds(Operator op, const std::string& left, const std::string& right)
    {
        const double a = xpath::to_number(left);
        const double b = xpath::to_number(right);
        const bool is_equal = left == right || a == b;
        return op == Operator::equal           ? is_equal
               : op == Operator::unequal       ? !is_equal
               : op == Operator::less          ? a < b
               : op == Operator::less_or_equal ? a <= b
               : op == Operator::greater       ? a > b
                                               : a >= b;
    }

    std::optional<std::string> value_of(const Expr& expr, const SchemaNode* compared, SampleNode& context, bool may_add)
    {
        if (expr.op == Operator::literal) {
            const bool is_identity =
                compared != nullptr &&
                std::any_of(compared->members.begin(), compared->members.end(),
                            [](const Member& member) { return member.type->base == BaseType::identityref; });
            const Identity* identity = is_identity ? identity_named(expr.text) : nullptr;
            if (identity != nullptr && !identity->module->implemented) {
                sample_.values.wanted_modules.insert(identity->module);
            }
            return identity != nullptr ? identity->qualified_name : expr.text;
        }
        if (expr.op == Operator::number || is_call(expr, Function::true_) || is_call(expr, Function::false_)) {
            return expr.op == Operator::number      ? xpath::to_string(expr.number)
                   : is_call(expr, Function::true_) ? "true"
                                                    : "false";
        }
        SampleNode* node = walk(expr, context, may_add);
        return node != nullptr && node->schema->is_leaf_or_leaf_list() ? std::optional{node->source().value}
                                                                       : std::nullopt;
    }

    bool compare(const Expr& expr, bool wanted, SampleNode& context)
    {
        for (const std::size_t side : {0U, 1U}) {
            const Expr& own = expr.operands[side];
            const bool is_count = is_call(own, Function::count);
            const bool is_wrapped = is_call(own, Function::string) || is_call(own, Function::number);
            SampleNode* leaf = is_count ? nullptr
                               : is_wrapped && own.operands.empty()
                                   ? &context
                                   : walk(is_wrapped ? own.operands[0] : own, context, wanted);
            if (leaf == nullptr && !is_count) {
                // Nothing that is compared with an absent node is true.
                if (own.op == Operator::path) {
                    return !wanted;
                }
                continue;
            }
            const auto other =
                value_of(expr.operands[1 - side], leaf != nullptr ? leaf->schema : nullptr, context, wanted);
            const auto passes = [&](const std::string& text) {
                return other && wanted == (side == 0 ? holds(expr.op, text, *other) : holds(expr.op, *other, text));
            };
            if (is_count) {
                return (passes("1") && make(own.operands[0], true, context)) ||
                       (passes("0") && make(own.operands[0], false, context));
            }
            const double number = xpath::to_number(other.value_or(""));
            if (settle(*leaf, {other.value_or(""), xpath::to_string(number + 1), xpath::to_string(number - 1)},
                       passes)) {
                if (SampleNode* partner = walk(expr.operands[1 - side], context, false)) {
                    sample_.pin(*partner, std::string{partner->source().value});
                }
                return true;
            }
        }
        return false;
    }

    const Prefixes& prefixes_;
    const SchemaNode& owner_;
    SampleNode& current_;
    bool may_remove_;
    SampleTree& sample_;
};

} // namespace

void try_to_meet(const Expression& condition, const SchemaNode& owner, SampleNode& context, bool may_remove,
                 SampleTree& sample)
{
    ConditionSolver{condition, owner, context, may_remove, sample}.make(condition.parsed().root, true, context);
}

} // namespace yangsmith
