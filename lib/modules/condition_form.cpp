#include "modules/condition_form.hpp"

#include "syntax/xpath/xpath_parser.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

class NormalForm {
public:
    NormalForm(const Condition& condition, const SchemaNode& node)
        : prefixes_{*condition.expression->prefixes}
        , module_{*node.module}
        , is_on_parent_{condition.is_on_parent}
    {
    }

    /// Paths are written as from the node itself.
    std::string of(const xpath::Expr& expr, bool in_predicate) const
    {
        const bool is_shifted =
            is_on_parent_ && (in_predicate ? expr.uses_current : expr.uses_context || expr.uses_current);
        if (expr.op == xpath::Operator::path) {
            return path(expr, in_predicate, is_shifted);
        }
        // A function without arguments looks at the context.
        std::string text =
            fmt::format("({} {} {} {}{}", static_cast<int>(expr.op), static_cast<int>(expr.function), expr.number,
                        literal(expr.text), is_shifted && expr.operands.empty() ? " of the parent" : "");
        for (const xpath::Expr& operand : expr.operands) {
            // Those after the first are predicates.
            text +=
                of(operand, in_predicate || (expr.op == xpath::Operator::filter && &operand != expr.operands.data()));
        }
        return text + ")";
    }

private:
    std::string_view module_for(std::string_view prefix) const
    {
        const Module* module = prefix.empty() ? &module_ : prefixes_.module_for(prefix);
        return module != nullptr ? module->name : prefix;
    }

    /// One may name an identity.
    std::string literal(std::string_view text) const
    {
        const auto [prefix, name] = split_prefix(text);
        const std::string full =
            is_node_name(text) && !prefix.empty() ? fmt::format("{}:{}", module_for(prefix), name) : std::string{text};
        return fmt::format("{}'{}", full.size(), full);
    }

    std::string path(const xpath::Expr& expr, bool in_predicate, bool is_shifted) const
    {
        const bool is_from_current = !expr.operands.empty() && expr.operands[0].op == xpath::Operator::call &&
                                     expr.operands[0].function == xpath::Function::current;
        const bool is_relative = expr.operands.empty() && !expr.is_absolute;
        std::string text = is_from_current || (is_relative && !in_predicate) ? (is_shifted ? "[current/.." : "[current")
                           : expr.operands.empty()                           ? (is_relative ? "[context" : "[root")
                                                                             : "[" + of(expr.operands[0], in_predicate);
        for (const xpath::Step& step : expr.steps) {
            const bool is_any = step.test == xpath::Step::Test::node;
            if (is_any && step.axis == xpath::Axis::parent) {
                text += "/..";
            } else if (!is_any || step.axis != xpath::Axis::self || !step.predicates.empty()) {
                text += fmt::format("/{} {} {}:{}", static_cast<int>(step.axis), static_cast<int>(step.test),
                                    step.name.empty() && step.prefix.empty() ? "" : module_for(step.prefix), step.name);
            }
            for (const xpath::Expr& predicate : step.predicates) {
                text += "{" + of(predicate, true) + "}";
            }
        }
        return text + "]";
    }

    const Prefixes& prefixes_;
    const Module& module_;
    bool is_on_parent_;
};

} // namespace

std::string normal_form(const Condition& condition, const SchemaNode& node)
{
    return NormalForm{condition, node}.of(condition.expression->parsed().root, false);
}

} // namespace yangsmith
