#include "compile/node_search.hpp"

#include "compile/outline.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <numeric>
#include <set>

namespace yangsmith {
namespace {

bool is_data_node(const Statement& statement, std::string_view name)
{
    constexpr std::string_view nodes[] = {"container", "list", "leaf", "leaf-list", "anydata", "anyxml"};
    return statement.argument == name &&
           std::find(std::begin(nodes), std::end(nodes), statement.keyword) != std::end(nodes);
}

std::size_t count_nodes(const Statement& statement, std::string_view name)
{
    return std::accumulate(statement.children.begin(), statement.children.end(),
                           std::size_t{is_data_node(statement, name) ? 1U : 0U},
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
        return is_data_node(child, name);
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

bool augments(const Statement& module, const SchemaNode& parent, std::string_view name)
{
    return std::any_of(module.children.begin(), module.children.end(), [&](const Statement& statement) {
        std::set<const Statement*> followed;
        return statement.keyword == "augment" && is_target(statement.argument, parent) &&
               adds_child(module, statement, name, followed);
    });
}

/// From a search that is far quicker than parsing. It finds words of descriptions too.
std::vector<std::string_view> likely_node_names(std::string_view text)
{
    std::vector<std::string_view> names;
    for (auto brace = text.find('{'); brace != std::string_view::npos; brace = text.find('{', brace + 1)) {
        std::size_t end = brace;
        while (end > 0 && (is_space(text[end - 1]) || text[end - 1] == '"' || text[end - 1] == '\'')) {
            --end;
        }
        std::size_t begin = end;
        while (begin > 0 && is_identifier_char(text[begin - 1])) {
            --begin;
        }
        names.push_back(text.substr(begin, end - begin));
    }
    return names;
}

} // namespace

const Statement* NodeSearch::statements_with(const ModuleFile& file, std::string_view name)
{
    const auto [entry, is_new] = texts_.try_emplace(&file);
    Text& text = entry->second;
    try {
        if (is_new) {
            text.names = likely_node_names(text.source.emplace(file.read()).bytes());
        }
    } catch (const Error&) {
        // A module that nobody has asked for may be broken.
        return nullptr;
    }
    if (!text.source || std::find(text.names.begin(), text.names.end(), name) == text.names.end()) {
        return nullptr;
    }
    return &(text.outline ? *text.outline : text.outline.emplace(outline_of(text.source->bytes()))).module;
}

const ModuleFile* NodeSearch::augmenting_module(const SchemaNode& parent, std::string_view name)
{
    for (const ModuleFile* file : finder_.importers_of(parent.module->name)) {
        if (const Statement* module = statements_with(*file, name);
            module != nullptr && augments(*module, parent, name)) {
            return file->belongs_to.empty() ? file : finder_.find(file->belongs_to);
        }
    }
    return nullptr;
}

const ModuleFile* NodeSearch::newer_with_node(const Module& module, std::string_view name)
{
    const auto count_in = [&](const ModuleFile& file) {
        const Statement* statements = statements_with(file, name);
        return statements != nullptr ? count_nodes(*statements, name) : 0;
    };
    const ModuleFile* newest = finder_.find(module.name);
    const ModuleFile* own =
        newest != nullptr && newest->revision > module.revision ? finder_.find(module.name, module.revision) : nullptr;
    return own != nullptr && count_in(*newest) > count_in(*own) ? newest : nullptr;
}

} // namespace yangsmith
