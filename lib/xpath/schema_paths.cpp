#include "xpath/schema_paths.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// The schema node that a node-set has instances of; null if that is not known, or not just one.
using Candidate = const SchemaNode*;

class SchemaWalk {
public:
    SchemaWalk(const Expression& expression, const Schema& schema, const SchemaNode& owner, const SchemaNode& context)
        : prefixes_{*expression.prefixes}
        , schema_{schema}
        , owner_{owner}
        , current_{context.is_input_or_output() ? context.parent : &context}
    {
        visit(expression.parsed().root, current_);
    }

    SchemaReach reach;

private:
    Candidate visit(const xpath::Expr& expr, Candidate context)
    {
        if (expr.op == xpath::Operator::path || expr.op == xpath::Operator::filter) {
            Candidate selected = !expr.operands.empty() ? visit(expr.operands[0], context)
                                 : expr.is_absolute     ? &schema_.root()
                                                        : context;
            for (std::size_t i = 1; i < expr.operands.size(); ++i) {
                visit(expr.operands[i], selected);
            }
            for (const xpath::Step& step : expr.steps) {
                selected = take(step, selected);
                std::for_each(step.predicates.begin(), step.predicates.end(),
                              [&](const auto& one) { visit(one, selected); });
            }
            return selected;
        }
        std::vector<Candidate> operands;
        std::transform(expr.operands.begin(), expr.operands.end(), std::back_inserter(operands),
                       [&](const auto& one) { return visit(one, context); });
        if (expr.op == xpath::Operator::equal || expr.op == xpath::Operator::unequal) {
            check_value(operands[0], expr.operands[1]);
            check_value(operands[1], expr.operands[0]);
        }
        return expr.op == xpath::Operator::call ? call(expr, operands) : nullptr;
    }

    Candidate call(const xpath::Expr& expr, const std::vector<Candidate>& arguments)
    {
        using xpath::Function;
        if (expr.function == Function::deref && arguments[0] != nullptr && !arguments[0]->is_union &&
            !arguments[0]->members.empty()) {
            const Leafref* leafref = arguments[0]->members[0].leafref;
            return leafref != nullptr ? &leafref->target() : nullptr;
        }
        if (expr.operands.size() == 2 && expr.operands[1].op == xpath::Operator::literal) {
            const std::string& text = expr.operands[1].text;
            if ((expr.function == Function::derived_from || expr.function == Function::derived_from_or_self) &&
                !names_identity(text)) {
                reach.doubts.emplace_back(fmt::format("there is no identity {}", quote(text)), "");
            } else if (const std::string fault =
                           expr.function == Function::re_match ? Pattern{text, false, ""}.fault() : "";
                       !fault.empty()) {
                reach.doubts.emplace_back(
                    fmt::format("the pattern {} is not a legal expression: {}", quote(text), fault), "");
            }
        }
        return expr.function == Function::current ? current_ : nullptr;
    }

    bool names_identity(std::string_view text) const
    {
        const auto [prefix, name] = split_prefix(text);
        if (prefix.empty() && prefixes_.is_open) {
            return prefixes_.module_with_identity(name) != nullptr;
        }
        const Module* module = prefix.empty() ? &prefixes_.own_module() : prefixes_.module_for(prefix);
        return (module != nullptr && module->identities.contains(name)) ||
               (prefix.empty() && owner_.module->identities.contains(name));
    }

    void check_value(Candidate selected, const xpath::Expr& literal)
    {
        if (selected == nullptr || selected->members.empty() || literal.op != xpath::Operator::literal ||
            literal.text.empty()) {
            return;
        }
        const auto may_have = [&](const Member& member) {
            const Type& type = *member.type;
            return type.base == BaseType::enumeration   ? type.label(literal.text) != nullptr
                   : type.base == BaseType::identityref ? names_identity(literal.text)
                   : type.base == BaseType::boolean     ? literal.text == "true" || literal.text == "false"
                                                        : true;
        };
        if (std::none_of(selected->members.begin(), selected->members.end(), may_have)) {
            reach.doubts.emplace_back(fmt::format("{} can never be {}", quote(selected->name), quote(literal.text)),
                                      "");
        }
    }

    /// For a query: the one node that the step can name, looked for among all if it is not known where it starts.
    Candidate find_named(const xpath::Step& step, Candidate from)
    {
        const bool is_child = from != nullptr && step.axis == xpath::Axis::child && !from->is_rpc_or_action() &&
                              !from->is_open && from->kind != NodeKind::anydata;
        std::vector<Candidate> found;
        std::set<std::string> names;
        for (const SchemaNode* node : is_child ? NodeSpan{from->children} : schema_.nodes_by_index) {
            if (node->is_in_tree() && !node->is_choice_or_case()) {
                names.insert(step.prefix.empty() ? node->name : node->qualified_name);
                found.insert(found.end(),
                             node->name == step.name && (step.prefix.empty() || step.prefix == node->module->name) ? 1
                                                                                                                   : 0,
                             node);
            }
        }
        if (found.empty() && (step.prefix.empty() || prefixes_.module_for(step.prefix) != nullptr)) {
            const std::string written = step.prefix.empty() ? step.name : step.prefix + ":" + step.name;
            reach.doubts.emplace_back(fmt::format("{} has no {}node {}",
                                                  is_child && from->is_in_tree() ? from->path() : "the schema",
                                                  is_child && !from->is_in_tree() ? "top-level " : "", quote(written)),
                                      did_you_mean(written, {names.begin(), names.end()}));
        }
        return found.size() == 1 ? found[0] : nullptr;
    }

    Candidate take(const xpath::Step& step, Candidate from)
    {
        if (prefixes_.is_open && step.test == xpath::Step::Test::name) {
            return find_named(step, from);
        }
        if (step.test == xpath::Step::Test::name && (from == nullptr || step.axis != xpath::Axis::child)) {
            check_name_exists(step);
        }
        if (from == nullptr || (step.axis == xpath::Axis::self && step.test == xpath::Step::Test::node)) {
            return from;
        }
        const SchemaNode& node = *from;
        if (step.axis == xpath::Axis::parent && node.data_parent() == nullptr) {
            reach.doubts.emplace_back("the expression goes up beyond the root", "");
        } else if (step.axis == xpath::Axis::parent) {
            return node.data_parent();
        } else if (step.axis == xpath::Axis::child && step.test == xpath::Step::Test::name) {
            return child_of(
                node.is_rpc_or_action() ? *node.children[owner_.is_within(*node.children[1]) ? 1 : 0] : node, step);
        }
        return nullptr;
    }

    /// For a step of which it is not known where it starts, or that may lead anywhere.
    void check_name_exists(const xpath::Step& step)
    {
        const Module* module = step.prefix.empty() ? owner_.module : prefixes_.module_for(step.prefix);
        if (module != nullptr && module->implemented && step.axis != xpath::Axis::attribute && !has_left_schema_ &&
            schema_.gaps.empty() && !schema_.node_names.contains(module->name + ":" + step.name)) {
            reach.doubts.emplace_back(fmt::format("module {} has no node {}", module->name, quote(step.name)), "");
        }
    }

    Candidate child_of(const SchemaNode& parent, const xpath::Step& step)
    {
        const Module* module = step.prefix.empty() ? owner_.module : prefixes_.module_for(step.prefix);
        if (const SchemaNode* child = module != nullptr ? parent.child(*module, step.name) : nullptr) {
            if (child->is_state && owner_.is_config) {
                reach.doubts.emplace_back(
                    fmt::format("a condition on configuration cannot see {}, which is state", child->path()), "");
            }
            return reach.nodes.emplace_back(child);
        }
        has_left_schema_ = true;
        if (module != nullptr && !parent.is_open && !parent.is_mount_point && parent.kind != NodeKind::anydata &&
            parent.kind != NodeKind::anyxml) {
            std::vector<std::string> names;
            std::string hint;
            for (const SchemaNode* child : parent.children) {
                names.emplace_back(child->name);
                hint = child->name == step.name
                           ? fmt::format("there is one of module {}, which needs its prefix", child->module->name)
                           : hint;
            }
            reach.doubts.emplace_back(
                fmt::format("{} has no node {}", parent.module != nullptr ? parent.path() : "module " + module->name,
                            quote(step.prefix.empty() ? step.name : step.prefix + ":" + step.name)),
                hint.empty() ? did_you_mean(step.name, names) : hint);
        }
        return nullptr;
    }

    const Prefixes& prefixes_;
    const Schema& schema_;
    const SchemaNode& owner_;
    const SchemaNode* current_;
    /// A step has named what the schema lacks, so later ones may too.
    bool has_left_schema_ = false;
};

} // namespace

SchemaReach follow_in_schema(const Expression& expression, const Schema& schema, const SchemaNode& owner,
                             const SchemaNode& context)
{
    return SchemaWalk{expression, schema, owner, context}.reach;
}

} // namespace yangsmith
