#include "compile/typedef_probes.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <functional>

namespace yangsmith {
namespace {

/// Whether it is sure to hold. A feature that depends on others may be off although all are asked for.
bool is_sure_to_hold(const Statement& if_feature, Draft& draft)
{
    const auto words = feature_expression_words(if_feature.argument);
    return draft.request.other_features && draft.request.features.empty() &&
           std::none_of(words.begin(), words.end(), [&](const std::string& word) {
               const Statement* feature = draft.modules.find("feature", if_feature, word);
               return word == "not" || (feature != nullptr && feature->child("if-feature") != nullptr);
           });
}

bool may_be_disabled(const Statement& holder, Draft& draft)
{
    return std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
        return child.keyword == "if-feature" && !is_sure_to_hold(child, draft);
    });
}

/// Whether any statement in the definition of a type passes the test.
bool any_in_type(const Statement& holder, ModuleSet& modules, const std::function<bool(const Statement&)>& test,
                 std::set<const Statement*>& met)
{
    return met.insert(&holder).second &&
           std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
               const Statement* definition = child.keyword == "type" && !child.is_dropped
                                                 ? modules.find("typedef", child, child.argument)
                                                 : nullptr;
               return test(child) || any_in_type(child, modules, test, met) ||
                      (definition != nullptr && any_in_type(*definition, modules, test, met));
           });
}

/// Whether what the type of a leaf or typedef allows depends on a feature that may be off, or on a module that is not
/// implemented here.
bool needs_other_schema(const Statement& holder, Draft& draft)
{
    ModuleSet& modules = draft.modules;
    const auto test = [&](const Statement& one) {
        if (one.keyword == "enum" || one.keyword == "bit") {
            return may_be_disabled(one, draft);
        }
        const Statement* type = one.keyword == "default" ? one.parent->child("type") : nullptr;
        if (one.keyword != "path" && (type == nullptr || modules.base_type(*type).argument == "string")) {
            return false;
        }
        const Statement* identity = type != nullptr ? modules.find("identity", one, one.argument) : nullptr;
        const auto prefixes = prefixes_in(one.argument);
        return (identity != nullptr && may_be_disabled(*identity, draft)) ||
               std::any_of(prefixes.begin(), prefixes.end(), [&](std::string_view prefix) {
                   const ModuleUnit* unit = modules.unit_for(one, prefix);
                   return unit != nullptr && unit->use != ModuleUnit::Use::implemented;
               });
    };
    std::set<const Statement*> met;
    return any_in_type(holder, modules, test, met);
}

bool is_in_definition(const Statement& statement)
{
    return statement.parent != nullptr &&
           (is_one_of(statement.parent->keyword, "grouping typedef") || is_in_definition(*statement.parent));
}

bool is_circular(const Statement& definition, ModuleSet& modules)
{
    const Statement* next = &definition;
    for (unsigned steps = 0; next != nullptr && steps < limits::nesting; ++steps) {
        const Statement* type = next->child("type");
        next = type != nullptr ? modules.find("typedef", *type, type->argument) : nullptr;
        if (next == &definition) {
            return true;
        }
    }
    return false;
}

/// Whether its type means the same at the top of the module, where no `if-feature` guards it.
bool can_be_copied(const Statement& leaf, Draft& draft)
{
    bool needs_its_place = false;
    for (const Statement* holder = &leaf; holder != nullptr; holder = holder->parent) {
        needs_its_place |= holder->parent != nullptr && may_be_disabled(*holder, draft);
    }
    for_each_statement(leaf, [&](const Statement& one) {
        const Statement* definition =
            one.keyword == "type" ? draft.modules.find("typedef", one, one.argument) : nullptr;
        needs_its_place |= definition != nullptr && definition->parent->parent != nullptr;
    });
    return !needs_its_place && !needs_other_schema(leaf, draft);
}

/// The defaults in a grouping are only seen where it is used. So are the defaults and paths of a typedef below the top.
void add_default_probes(ModuleText& text, const std::set<const Statement*>& used, Draft& draft, std::size_t& count)
{
    std::vector<const Statement*> leaves;
    for_each_child(text.module(), [&](const Statement& top) {
        const bool is_unused_grouping = top.keyword == "grouping" && !used.contains(&top);
        for_each_statement(top, [&](const Statement& one) {
            const bool is_unseen = one.keyword == "typedef"
                                       ? &one != &top && !used.contains(&one)
                                       : is_unused_grouping && one.keyword == "leaf" && one.child("default") != nullptr;
            if (is_unseen && is_identifier(one.argument) && one.child("type") != nullptr && can_be_copied(one, draft)) {
                leaves.push_back(&one);
            }
        });
    });
    // libyang compares each name with those of all its siblings.
    constexpr std::size_t leaves_in_holder = 200;
    Statement* holder = nullptr;
    for (const Statement* leaf : leaves) {
        const std::string name = fmt::format("{}{}{}", leaf->argument, marker::probe, count++);
        if (holder == nullptr || holder->children.size() == leaves_in_holder) {
            holder = &text.module().add("notification", name);
        }
        Statement& copy = holder->add("leaf", name);
        copy.begin = leaf->begin;
        copy.add_copy(*leaf->child("type"));
        if (const Statement* value = leaf->child("default")) {
            copy.add_copy(*value);
        }
    }
}

} // namespace

void add_typedef_probes(Draft& draft)
{
    std::vector<Statement*> typedefs;
    std::set<const Statement*> used;
    for (ModuleText* text : draft.modules.texts) {
        if (text->is_subject && text->outline().complete) {
            for_each_statement(text->module(), [&](Statement& statement) {
                if (statement.keyword == "typedef" && is_identifier(statement.argument)) {
                    typedefs.push_back(&statement);
                } else if (statement.keyword == "type" && statement.parent->child("default") == nullptr &&
                           statement.parent->keyword != "type" && !is_in_definition(statement)) {
                    used.insert(draft.modules.find("typedef", statement, statement.argument));
                } else if (statement.keyword == "uses") {
                    used.insert(draft.modules.find("grouping", statement, statement.argument));
                }
            });
        }
    }
    std::size_t count = 0;
    for (ModuleText* text : draft.modules.texts) {
        if (text->is_subject && text->outline().complete) {
            add_default_probes(*text, used, draft, count);
        }
    }
    for (Statement* definition : typedefs) {
        if ((!used.contains(definition) || is_circular(*definition, draft.modules)) &&
            !needs_other_schema(*definition, draft)) {
            // Of a grouping, libyang checks the types, but we would not see the defaults.
            Statement& scope = *definition->parent;
            Statement& holder = scope.add(scope.parent == nullptr ? "notification" : "grouping",
                                          fmt::format("{}{}{}", definition->argument, marker::probe, count++));
            holder.begin = definition->begin;
            holder.add("leaf", definition->argument).add("type", definition->argument);
        }
    }
}

bool is_probe(const SchemaNode& leaf)
{
    return leaf.parent != nullptr && contains(leaf.parent->name, marker::probe);
}

} // namespace yangsmith
