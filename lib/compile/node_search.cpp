#include "compile/node_search.hpp"

#include "compile/outline.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <fmt/format.h>
#include <numeric>
#include <unordered_set>

namespace yangsmith {
namespace {

bool is_data_node(const Statement& statement, std::string_view name)
{
    constexpr std::string_view nodes[] = {"container", "list", "leaf",   "leaf-list",   "anydata",
                                          "anyxml",    "rpc",  "action", "notification"};
    return statement.argument == name &&
           std::find(std::begin(nodes), std::end(nodes), statement.keyword) != std::end(nodes);
}

std::size_t count_nodes(const Statement& statement, std::string_view name)
{
    return std::accumulate(statement.children.begin(), statement.children.end(),
                           std::size_t{is_data_node(statement, name) ? 1U : 0U},
                           [&](std::size_t sum, const Statement& child) { return sum + count_nodes(child, name); });
}

bool adds_child(const Statement& holder, std::string_view name, const std::set<std::string_view>& groupings)
{
    return std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
        const bool is_transparent =
            child.keyword == "choice" || child.keyword == "case" || child.keyword.ends_with(":yang-data");
        return is_data_node(child, name) || (child.keyword.ends_with(":structure") && child.argument == name) ||
               (child.keyword == "uses" && groupings.contains(split_prefix(child.argument).name)) ||
               (is_transparent && adds_child(child, name, groupings));
    });
}

/// Whether the path leads to `node`, or to a choice or case that is directly in it.
bool is_target(std::string_view path, const SchemaNode& node)
{
    const auto names = split(path, "/ \t\n");
    std::vector<const SchemaNode*> steps;
    for (const SchemaNode* step = &node; step->module != nullptr; step = step->schema_parent) {
        steps.insert(steps.begin(), step);
    }
    for (std::size_t i = 0; i < names.size(); ++i) {
        const std::string_view name = split_prefix(names[i]).name;
        if (i == steps.size() && i > 0) {
            const auto& inner = steps.back()->schema_children;
            const auto* found = std::find_if(inner.begin(), inner.end(), [&](const SchemaNode* child) {
                return child->is_choice_or_case() && child->name == name;
            });
            steps.insert(steps.end(), found, found == inner.end() ? found : found + 1);
        }
        if (i == steps.size() || steps[i]->name != name) {
            return false;
        }
    }
    return names.size() == steps.size();
}

std::vector<std::string> sorted_modules(const std::vector<const ModuleFile*>& files)
{
    std::set<std::string> names;
    for (const ModuleFile* file : files) {
        names.insert(file->belongs_to.empty() ? file->name : file->belongs_to);
    }
    return {names.begin(), names.end()};
}

/// From a search that is far quicker than parsing. It finds words of descriptions too.
std::vector<std::string_view> likely_node_names(std::string_view text)
{
    std::unordered_set<std::string_view> names;
    for (std::size_t brace = 0; brace < text.size(); ++brace) {
        if (text[brace] != '{' && text[brace] != ';') {
            continue;
        }
        std::size_t end = brace;
        while (end > 0 && (is_space(text[end - 1]) || text[end - 1] == '"' || text[end - 1] == '\'')) {
            --end;
        }
        std::size_t begin = end;
        while (begin > 0 && is_identifier_char(text[begin - 1])) {
            --begin;
        }
        names.insert(text.substr(begin, end - begin));
    }
    std::vector sorted(names.begin(), names.end());
    std::sort(sorted.begin(), sorted.end());
    return sorted;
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
    if (!text.source || !std::binary_search(text.names.begin(), text.names.end(), name)) {
        return nullptr;
    }
    return &(text.outline ? *text.outline : text.outline.emplace(outline_of(text.source->bytes()))).module;
}

NodeSearch::Files NodeSearch::with_prefix(Files files, std::string_view prefix)
{
    std::erase_if(files, [&](const ModuleFile* file) {
        const ModuleFile* module = file->belongs_to.empty() || prefix.empty() ? file : finder_.find(file->belongs_to);
        return !prefix.empty() && (module == nullptr || module->prefix != prefix);
    });
    return files;
}

std::set<std::string_view> NodeSearch::groupings_with(const Files& files, std::string_view name)
{
    std::set<std::string_view> groupings;
    for (std::vector<std::string_view> words{name}; !words.empty();) {
        const std::string_view word = words.back();
        words.pop_back();
        for (const ModuleFile* file : files) {
            if (const Statement* module = statements_with(*file, word)) {
                for_each_child(*module, [&](const Statement& top) {
                    if (top.keyword == "grouping" && adds_child(top, name, groupings) &&
                        groupings.insert(top.argument).second) {
                        words.emplace_back(top.argument);
                    }
                });
            }
        }
    }
    return groupings;
}

const std::vector<std::string>& NodeSearch::modules_with_child(const SchemaNode& parent, std::string_view prefix,
                                                               std::string_view name)
{
    const auto [answer, is_new] = answers_.try_emplace(fmt::format("{} {}:{}", parent.schema_path(), prefix, name));
    if (!is_new) {
        return answer->second;
    }
    Files files = with_prefix(finder_.newest_of_each(parent.module != nullptr ? parent.module->name : ""), prefix);
    std::set<const ModuleFile*> in_reach(files.begin(), files.end());
    for (const ModuleFile* file : parent.module != nullptr || !prefix.empty() ? files : Files{}) {
        for (const Dependency& dependency : file->dependencies) {
            in_reach.insert(finder_.find(dependency.name));
        }
    }
    in_reach.erase(nullptr);
    auto groupings = groupings_with({in_reach.begin(), in_reach.end()}, name);
    std::erase_if(files, [&](const ModuleFile* file) {
        const Statement* module = statements_with(*file, name);
        for (auto grouping = groupings.begin(); module == nullptr && grouping != groupings.end(); ++grouping) {
            module = statements_with(*file, *grouping);
        }
        const auto is_fitting_augment = [&](const Statement& top) {
            return split_prefix(top.keyword).name.starts_with("augment") && adds_child(top, name, groupings) &&
                   is_target(top.argument, parent);
        };
        return module == nullptr ||
               !(parent.module == nullptr
                     ? adds_child(*module, name, groupings)
                     : std::any_of(module->children.begin(), module->children.end(), is_fitting_augment));
    });
    return answer->second = sorted_modules(files);
}

const std::vector<std::string>& NodeSearch::modules_with_identity(std::string_view prefix, std::string_view name)
{
    const auto [answer, is_new] = answers_.try_emplace(fmt::format("identity {}:{}", prefix, name));
    if (is_new) {
        Files files = with_prefix(finder_.newest_of_each(""), prefix);
        std::erase_if(files, [&](const ModuleFile* file) {
            const Statement* module = statements_with(*file, name);
            return module == nullptr ||
                   std::none_of(module->children.begin(), module->children.end(), [&](const Statement& top) {
                       return top.keyword == "identity" && top.argument == name;
                   });
        });
        answer->second = sorted_modules(files);
    }
    return answer->second;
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
