#include "compile/node_search.hpp"

#include "compile/outline.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace yangsmith {
namespace {

bool is_node(const Statement& statement, std::string_view name)
{
    constexpr std::string_view nodes[] = {"container", "list", "leaf", "leaf-list", "anydata", "anyxml"};
    return statement.argument == name &&
           std::find(std::begin(nodes), std::end(nodes), statement.keyword) != std::end(nodes);
}

std::size_t count_nodes(const Statement& statement, std::string_view name)
{
    return std::accumulate(statement.children.begin(), statement.children.end(),
                           std::size_t{is_node(statement, name) ? 1U : 0U},
                           [&](std::size_t sum, const Statement& child) { return sum + count_nodes(child, name); });
}

/// Follows the groupings at the top of the same module, each once.
bool adds_child(const Statement& module, const Statement& holder, std::string_view name,
                std::set<const Statement*>& followed)
{
    const auto is_used_and_adds = [&](const Statement& uses, const Statement& grouping) {
        return grouping.keyword == "grouping" && grouping.argument == split_prefix(uses.argument).name &&
               followed.insert(&grouping).second && adds_child(module, grouping, name, followed);
    };
    return std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
        if (child.keyword == "uses") {
            return followed.size() < limits::nesting &&
                   std::any_of(module.children.begin(), module.children.end(),
                               [&](const Statement& other) { return is_used_and_adds(child, other); });
        }
        return is_node(child, name);
    });
}

bool is_target(std::string_view path, const SchemaNode& node)
{
    const SchemaNode* step = &node;
    const auto names = split(path, "/ ");
    for (auto name = names.rbegin(); name != names.rend(); ++name, step = step->schema_parent) {
        if (step->module == nullptr || split_prefix(*name).name != step->name) {
            return false;
        }
    }
    return step->module == nullptr;
}

bool augments(const ModuleFile& file, const SchemaNode& parent, std::string_view name)
{
    const Source source = file.read();
    const Statement module = contains(source.bytes(), name) ? outline_of(source.bytes()).module : Statement{};
    return std::any_of(module.children.begin(), module.children.end(), [&](const Statement& statement) {
        std::set<const Statement*> followed;
        return statement.keyword == "augment" && is_target(statement.argument, parent) &&
               adds_child(module, statement, name, followed);
    });
}

} // namespace

const ModuleFile* find_augmenting_module(const SchemaNode& parent, std::string_view name, ModuleFinder& finder)
{
    for (const ModuleFile* file : finder.importers_of(parent.module->name)) {
        try {
            if (augments(*file, parent, name)) {
                return file->belongs_to.empty() ? file : finder.find(file->belongs_to);
            }
        } catch (const Error&) {
            // A module that nobody has asked for may be broken.
            continue;
        }
    }
    return nullptr;
}

const ModuleFile* find_newer_with_node(const Module& module, std::string_view name, ModuleFinder& finder)
{
    const auto count_in = [&](const ModuleFile& file) {
        const Source source = file.read();
        return count_nodes(outline_of(source.bytes()).module, name);
    };
    try {
        const ModuleFile* newest = finder.find(module.name);
        const ModuleFile* own = newest != nullptr && newest->revision > module.revision
                                    ? finder.find(module.name, module.revision)
                                    : nullptr;
        return own != nullptr && count_in(*newest) > count_in(*own) ? newest : nullptr;
    } catch (const Error&) {
        return nullptr;
    }
}

} // namespace yangsmith
