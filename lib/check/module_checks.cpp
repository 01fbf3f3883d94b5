#include "check/module_checks.hpp"

#include "data/fixed_schema.hpp"
#include "data/value_parser.hpp"
#include "xpath/schema_paths.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

void check_defaults(const SchemaNode& leaf, ValueParser& parser, ModuleFindings& findings)
{
    for (const std::string& text : leaf.defaults) {
        Value value;
        if (Problem problem; !parser.parse(leaf, text, Lexical::text, value, &problem)) {
            findings.add(Severity::error, leaf, "default", "the default does not fit the type: " + problem.message,
                         problem.hint);
        }
    }
}

/// RFC 7950 §7.21.5: there must be no circular dependencies among `when` expressions.
class WhenCycles {
public:
    void add(const SchemaNode& owner, const Expression& when, const std::vector<const SchemaNode*>& read)
    {
        for (const SchemaNode* node : read) {
            for (const SchemaNode* guard = node; guard != node->parent; guard = guard->schema_parent) {
                const bool has_other = std::any_of(guard->whens.begin(), guard->whens.end(),
                                                   [&](const auto& other) { return other.expression != &when; });
                if (has_other && !owner.is_within(*guard)) {
                    needs_[owner.index].emplace_back(guard, &when);
                }
            }
        }
    }

    void report(const Schema& schema, ModuleFindings& findings)
    {
        for (const auto& entry : needs_) {
            visit(*schema.nodes_by_index[entry.first], 0, findings);
        }
    }

private:
    void visit(const SchemaNode& node, unsigned depth, ModuleFindings& findings)
    {
        const auto needs = needs_.find(node.index);
        if (needs == needs_.end() || depth > limits::nesting || !is_finished_.try_emplace(&node, false).second) {
            return;
        }
        for (const auto& [other, when] : needs->second) {
            if (const auto met = is_finished_.find(other); met != is_finished_.end() && !met->second) {
                findings.add(Severity::error, *when,
                             fmt::format("this when and that of {} depend on each other", quote(other->name)), "");
            }
            visit(*other, depth + 1, findings);
        }
        is_finished_[&node] = true;
    }

    std::map<std::uint32_t, std::vector<std::pair<const SchemaNode*, const Expression*>>> needs_;
    std::map<const SchemaNode*, bool> is_finished_;
};

} // namespace

void check_module(const std::shared_ptr<const Schema>& schema, ModuleFindings& findings)
{
    Tree tree{schema};
    FixedSchema inference;
    ValueParser parser{tree, inference};
    WhenCycles cycles;
    std::set<const Expression*> doubted;
    for (const SchemaNode& node : schema->nodes) {
        check_defaults(node, parser, findings);
        for (const auto* conditions : {&node.musts, &node.whens}) {
            for (const Condition& condition : *conditions) {
                const SchemaNode& context = condition.is_on_parent ? *node.parent : node;
                const SchemaReach reach = follow_in_schema(*condition.expression, *schema, node, context);
                if (!reach.doubts.empty() && doubted.insert(condition.expression).second) {
                    for (const auto& [message, hint] : reach.doubts) {
                        findings.add(Severity::warning, *condition.expression, message, hint);
                    }
                }
                if (conditions == &node.whens) {
                    cycles.add(node, *condition.expression, reach.nodes);
                }
            }
        }
    }
    cycles.report(*schema, findings);
}

} // namespace yangsmith
