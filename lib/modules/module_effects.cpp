#include "modules/module_effects.hpp"

#include "util/text.hpp"

namespace yangsmith {

void ModuleEffects::add(const ModuleFile& file)
{
    const ModuleText text{file};
    for_each_child(text.module(), [&](const Statement& statement) {
        if (is_one_of(statement.keyword, "augment deviation") ||
            text.is_extension(statement, "ietf-yang-structure-ext", "augment-structure")) {
            add_change(text, statement);
        }
    });
}

void ModuleEffects::add_change(const ModuleText& text, const Statement& change)
{
    Deviation deviation{std::string{text.module_name()}, {}};
    for (const auto step : split(change.argument, "/ \t\n")) {
        const auto [prefix, name] = split_prefix(step);
        const std::string& module = deviation.steps.emplace_back(text.module_for(prefix), name).first;
        std::string& revision = targets[module];
        for (const Dependency& link : text.file().dependencies) {
            revision = link.name == module ? link.revision : revision;
        }
    }
    if (change.keyword == "deviation" && change.end > change.begin) {
        const std::string written = respaced(text.source().bytes().substr(change.begin, change.end - change.begin));
        deviations_[deviation.module + " " + written] = deviation;
    }
}

std::multimap<std::string, std::string> ModuleEffects::deviations_beyond(const ModuleEffects& other,
                                                                         const Schema& schema) const
{
    std::multimap<std::string, std::string> found;
    for (const auto& [key, deviation] : deviations_) {
        const SchemaNode* node = other.deviations_.contains(key) ? nullptr : &schema.root();
        for (const auto& [module, name] : deviation.steps) {
            node = node != nullptr ? node->schema_child(module, name) : nullptr;
        }
        // A choice or case has no path of its own in data.
        if (node != nullptr && node->parent != nullptr) {
            found.emplace(node->is_choice_or_case() ? node->schema_path() : node->path(), deviation.module);
            for (const SchemaNode* sibling :
                 node->is_choice_or_case() ? NodeSpan{node->parent->children} : NodeSpan{}) {
                if (sibling->is_within(*node)) {
                    found.emplace(sibling->path(), deviation.module);
                }
            }
        }
    }
    return found;
}

} // namespace yangsmith
