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
                }
            });
        }
    }
    std::size_t count = 0;
    for (Statement* definition : typedefs) {
        if (std::set<const Statement*> met;
            !used.contains(definition) && !needs_surroundings(*definition, draft.modules, met)) {
            // Of a grouping, libyang checks the types, but we would not see the defaults.
            Statement& scope = *definition->parent;
            Statement& holder = scope.add(scope.parent == nullptr ? "notification" : "grouping",
                                          fmt::format("{}{}{}", definition->argument, marker::probe, count++));
            holder.begin = definition->begin;
            holder.add("leaf", definition->argument).add("type", definition->argument);
        }
    }
}

} // namespace yangsmith
