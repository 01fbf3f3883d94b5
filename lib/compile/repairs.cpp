#include "compile/repairs.hpp"

#include "compile/repairs/rules.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

constexpr Repair repairs[] = {
    // Escapes such as \* stand for themselves, and descriptions may have any character.
    {"text-characters", "module submodule", repair::text_characters},
    // An import or include gets the file that was found for it, or is dropped with what is missing.
    {"missing-link", "import include", repair::missing_link},
    // libyang crashes if it first meets a submodule in another submodule.
    {"nested-include", "include", repair::nested_include},
    {"statement-order", "module submodule", repair::statement_order},

    // Structures and yang-data become notifications, in which config is ignored and lists need no keys. libyang's own
    // support fails on published modules, in other ways in each version.
    {"structure", ":", repair::structure},
    {"structure-target", "augment deviation", repair::structure_target},
    // libyang parses the insides of extensions as if they were YANG, and crashes on one in a top-level uses.
    {"extension", ":", repair::extension},
    {"yang-data-content", "notification", repair::yang_data_content},
    {"feature-expression", "if-feature", repair::feature_expression},
    {"key-prefix", "key", repair::key_prefix},
    {"empty-parameters", "input output", repair::empty_parameters},
    // The draft of YANG-Push that IOS XE has says anyxml for what is data, or a YANG Patch.
    {"push-contents", "anyxml", repair::push_contents},
    // Under a state node, it can only mean that the author forgot about the parent.
    {"config-true", "config", repair::config_true},
    // add for replace and the reverse, deleting what is not there, and changing what is removed.
    {"deviation", "deviation", repair::deviation},
    // libyang refuses a status that is better than the parent's, which RFC 7950 does not. So we keep the books.
    {"status-reference", "type uses base if-feature", repair::status_reference},
    {"status", "status", repair::status},
    // A union with '' stands for a default that string() has anyway.
    {"empty-alternative", "must when", repair::empty_alternative},
    // We match patterns, resolve leafrefs and evaluate conditions, so libyang gets only a number for each.
    {"pattern", "pattern", repair::pattern},
    {"leafref-restriction", "type", repair::leafref_restriction},
    {"leafref", "type", repair::leafref},
    {"condition", "must when", repair::condition},

    // YANG 1.0 modules use what only 1.1 allows, and the reverse.
    {"yang-version", "module submodule", repair::yang_version, "YANG 1.1"},
    {"conditional-key", "key", repair::conditional_key, "key must not have any"},
    {"inherited-status", "status", repair::inherited_status, "is in conflict with"},
    {"unique-status", "status", repair::unique_status, "is not allowed to reference"},
    // libyang takes a grouping that is used again, in an augment of its own nodes, for a cycle.
    {"grouping-reuse", "augment", repair::grouping_reuse, "references itself"},
    {"mandatory-in-augment", "augment", repair::mandatory_in_augment, "adding mandatory node"},
};

void apply(const Repair& rule, Draft& draft)
{
    const auto keywords = split(rule.keywords);
    for (ModuleText* text : draft.modules.texts) {
        const auto visit = [&](Statement& statement) {
            if (rule.keywords == ":"
                    ? statement.is_extension()
                    : std::find(keywords.begin(), keywords.end(), statement.keyword) != keywords.end()) {
                rule.apply(statement, draft);
            }
        };
        if (text->outline().complete) {
            keywords[0] == "module" ? visit(text->module()) : for_each_statement(text->module(), visit);
        }
    }
}

} // namespace

std::span<const Repair> all_repairs()
{
    return repairs;
}

void apply_repairs(Draft& draft)
{
    for (const Repair& rule : repairs) {
        if (rule.trigger.empty()) {
            apply(rule, draft);
        }
    }
}

bool apply_triggered_repairs(Draft& draft, std::string_view message, std::set<const Repair*>& applied)
{
    const std::size_t before = applied.size();
    for (const Repair& rule : repairs) {
        if (!rule.trigger.empty() && contains(message, rule.trigger) && applied.insert(&rule).second) {
            apply(rule, draft);
            draft.forget_nodes();
        }
    }
    return applied.size() > before;
}

} // namespace yangsmith
