#include "compile/typedef_probes.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// Whether what the type allows depends on where it is used, or on which modules are implemented.
bool needs_surroundings(const Statement& holder, ModuleSet& modules, std::set<const Statement*>& met)
{
    return met.insert(&holder).second &&
           std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
               const Statement* definition = child.keyword == "type" && !child.is_dropped
                                                 ? modules.find("typedef", child, child.argument)
                                                 : nullptr;
               return child.keyword == "path" || (child.keyword == "type" && needs_surroundings(child, modules, met)) ||
                      (definition != nullptr && needs_surroundings(*definition, modules, met)) ||
                      (child.keyword == "default" && holder.child("type") != nullptr && contains(child.argument, ":") &&
                       modules.base_type(*holder.child("type")).argument != "string");
           });
}

/// The modules that an instance-identifier names need not be implemented.
bool has_path_as_default(const Statement& definition, ModuleSet& modules)
{
    const Statement* type = definition.child("type");
    return type != nullptr && definition.child_argument("default").starts_with('/') &&
           modules.base_type(*type).argument != "string";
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
bool can_be_copied(const Statement& leaf, ModuleSet& modules)
{
    bool needs_its_place = false;
    for (const Statement* holder = &leaf; holder != nullptr; holder = holder->parent) {
        needs_its_place |= holder->parent != nullptr && contains(holder->child_argument("if-feature"), "not");
    }
    for_each_statement(leaf, [&](const Statement& one) {
        const Statement* definition = one.keyword == "type" ? modules.find("typedef", one, one.argument) : nullptr;
        needs_its_place |= definition != nullptr && definition->parent->parent != nullptr;
    });
    std::set<const Statement*> met;
    return !needs_its_place && !needs_surroundings(leaf, modules, met);
}

/// The defaults in a grouping are only seen where it is used.
void add_default_probes(ModuleText& text, const std::set<const Statement*>& used, ModuleSet& modules,
                        std::size_t& count)
{
    std::vector<const Statement*> leaves;
    for_each_child(text.module(), [&](const Statement& top) {
        if (top.keyword == "grouping" && !used.contains(&top)) {
            for_each_statement(top, [&](const Statement& one) {
                if (one.keyword == "leaf" && is_identifier(one.argument) && one.child("default") != nullptr &&
                    one.child("type") != nullptr && can_be_copied(one, modules)) {
                    leaves.push_back(&one);
                }
            });
        }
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
        copy.add_copy(*leaf->child("default"));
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
                           statement.parent->keyword != "type") {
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
            add_default_probes(*text, used, draft.modules, count);
        }
    }
    for (Statement* definition : typedefs) {
        if ((!used.contains(definition) || is_circular(*definition, draft.modules)) &&
            !has_path_as_default(*definition, draft.modules)) {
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
