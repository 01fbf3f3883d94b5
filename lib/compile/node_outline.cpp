#include "compile/node_outline.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

NodeOutlines::NodeOutlines(ModuleSet& modules) : modules_{modules}, nodes_(1)
{
    for (ModuleText* text : modules.texts) {
        for_each_child(text->module(), [&](Statement& statement) {
            if (statement.keyword == "augment" || statement.keyword == "deviation") {
                root().passing.push_back({&statement, cut(statement.argument, '/').second, text->module_name()});
            }
        });
    }
}

NodeOutline& NodeOutlines::of_grouping(Statement& grouping)
{
    return nodes_.emplace_back(
        NodeOutline{&grouping, grouping.keyword, modules_.text_of(grouping).module_name(), grouping.argument});
}

NodeOutline& NodeOutlines::add_child(NodeOutline& parent, NodeOutline child)
{
    child.parent = &parent;
    return *parent.children.emplace_back(&nodes_.emplace_back(std::move(child)));
}

void NodeOutlines::expand(NodeOutline& parent, Statement& holder, std::string_view module,
                          std::vector<const Statement*>& carriers)
{
    for_each_child(holder, [&](Statement& statement) {
        if (statement.is_node()) {
            // RFC 7950 §7.9.2: a node that is written directly in a choice is in a case of its name.
            const bool is_shorthand = parent.keyword == "choice" && statement.keyword != "case";
            const std::string_view name = statement.has_argument ? statement.argument : statement.keyword;
            add_child(parent, {&statement, is_shorthand ? "case" : statement.keyword, module, name, nullptr, carriers});
        } else if (statement.keyword == "uses") {
            parent.uses.push_back(&statement);
            Statement* grouping = modules_.find("grouping", statement, statement.argument);
            const auto is_expanding = [&](const Statement* uses) {
                return uses == &statement ||
                       (uses->keyword == "uses" && split_prefix(uses->argument).name == grouping->argument &&
                        modules_.find("grouping", *uses, uses->argument) == grouping);
            };
            if (grouping != nullptr && std::none_of(carriers.begin(), carriers.end(), is_expanding)) {
                carriers.push_back(&statement);
                expand(parent, *grouping, module, carriers);
                carriers.pop_back();
            }
            for_each_child(statement, [&](Statement& inner) {
                if (inner.keyword == "refine" || inner.keyword == "augment") {
                    parent.passing.push_back({&inner, inner.argument, module});
                }
            });
        }
    });
}

const std::vector<NodeOutline*>& NodeOutlines::children(NodeOutline& parent)
{
    if (std::exchange(parent.is_expanded, true)) {
        return parent.children;
    }
    const auto from_above = static_cast<std::ptrdiff_t>(parent.passing.size());
    std::vector<const Statement*> carriers;
    if (&parent == &root()) {
        for (ModuleText* text : modules_.texts) {
            expand(parent, text->module(), text->module_name(), carriers);
        }
    } else if (parent.statement != nullptr && parent.keyword != parent.statement->keyword) {
        add_child(parent, {parent.statement, parent.statement->keyword, parent.module, parent.name});
    } else if (parent.statement != nullptr) {
        expand(parent, *parent.statement, parent.module, carriers);
    }
    for (const std::string_view side : {"input", "output"}) {
        if ((parent.keyword == "rpc" || parent.keyword == "action") && parent.statement->child(side) == nullptr) {
            add_child(parent, {nullptr, side, parent.module, side});
        }
    }
    for (const auto& amendment : parent.amendments) {
        if (amendment.statement->keyword == "augment" || amendment.statement->is_extension()) {
            carriers = {amendment.statement};
            expand(parent, *amendment.statement, amendment.module, carriers);
        }
    }
    // What is written nearer to a node takes effect first.
    std::rotate(parent.passing.begin(), parent.passing.begin() + from_above, parent.passing.end());
    for (const auto& [statement, path, module] : std::exchange(parent.passing, {})) {
        const auto [step, rest] = cut(path, '/');
        const auto [prefix, name] = split_prefix(trim(step));
        const bool is_absolute = statement->parent->parent == nullptr;
        if (NodeOutline* next =
                child(parent, is_absolute ? modules_.text_of(*statement).module_for(prefix) : module, name)) {
            (trim(rest).empty() ? next->amendments : next->passing).push_back({statement, rest, module});
        }
    }
    return parent.children;
}

NodeOutline* NodeOutlines::child(NodeOutline& parent, std::string_view module, std::string_view name)
{
    const auto& all = children(parent);
    const auto found = std::find_if(all.begin(), all.end(), [&](const NodeOutline* node) {
        return node->name == name && (module.empty() || node->module == module);
    });
    return found != all.end() ? *found : nullptr;
}

NodeOutline* NodeOutlines::target_of(const Statement& statement)
{
    const ModuleText& text = modules_.text_of(statement);
    NodeOutline* node = &root();
    for (const auto step : split(statement.argument, "/ \t\n")) {
        const auto [prefix, name] = split_prefix(step);
        node = node != nullptr ? child(*node, text.module_for(prefix), name) : nullptr;
    }
    return node != &root() ? node : nullptr;
}

} // namespace yangsmith
