#include "compile/module_set.hpp"

#include "util/limits.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

const ModuleFile* ModuleSet::linked_file(const Statement& link) const
{
    return closure_.resolved(link.argument, link.child_argument("revision-date"));
}

void ModuleSet::add_text(ModuleUnit& unit, const ModuleFile& file)
{
    ModuleText& text = all_texts_.emplace_back(file);
    unit.texts.push_back(&text);
    placements_.emplace(&text.module(), Placement{&text, &unit});
    for (Statement& statement : text.module().children) {
        unit.changes_others |= statement.keyword == "augment" || statement.keyword == "deviation" ||
                               statement.keyword.ends_with(":augment-structure");
        if (statement.keyword == "typedef" || statement.keyword == "grouping" || statement.keyword == "identity" ||
            statement.keyword == "feature" || statement.keyword == "extension") {
            unit.definitions.emplace(std::pair{statement.keyword, std::string_view{statement.argument}}, &statement);
        }
    }
}

ModuleUnit& ModuleSet::unit_of(const ModuleFile& file)
{
    const auto [entry, is_new] = all_units_.try_emplace(&file, ModuleUnit{&file});
    ModuleUnit& unit = entry->second;
    if (is_new && !file.path.empty()) {
        add_text(unit, file);
    }
    for (std::size_t i = 0; is_new && i < unit.texts.size(); ++i) {
        for (const Dependency& include : unit.texts[i]->file().dependencies) {
            const ModuleFile* part = include.is_include ? closure_.resolved(include.name, include.revision) : nullptr;
            unit.lacks_submodule |= include.is_include && part == nullptr;
            if (part != nullptr && !part->path.empty() &&
                std::none_of(unit.texts.begin(), unit.texts.end(),
                             [&](const ModuleText* known) { return known->file().name == part->name; })) {
                add_text(unit, *part);
            }
        }
    }
    return unit;
}

const ModuleSet::Placement& ModuleSet::placement_of(const Statement& statement) const
{
    const Statement* top = &statement;
    while (top->parent != nullptr) {
        top = top->parent;
    }
    return placements_.at(top);
}

ModuleUnit* ModuleSet::unit_for(const Statement& user, std::string_view prefix)
{
    const auto [text, unit] = placement_of(user);
    if (const Statement* import = prefix.empty() ? nullptr : find_or_null(text->imports(), prefix)) {
        const ModuleFile* file = linked_file(*import);
        return file != nullptr ? &unit_of(*file) : nullptr;
    }
    return text->declares(prefix) ? unit : nullptr;
}

Statement* ModuleSet::find(std::string_view keyword, const Statement& user, std::string_view name)
{
    const auto written = split_prefix(name);
    const ModuleUnit* unit = unit_for(user, written.prefix);
    if (unit == nullptr) {
        return nullptr;
    }
    const bool may_be_local = unit == placement_of(user).unit && (keyword == "typedef" || keyword == "grouping");
    for (Statement* scope = user.parent; may_be_local && scope != nullptr && scope->parent != nullptr;
         scope = scope->parent) {
        for (Statement& local : scope->children) {
            if (local.keyword == keyword && local.argument == written.name) {
                return &local;
            }
        }
    }
    return find_or_null(unit->definitions, std::pair{keyword, written.name});
}

const Statement& ModuleSet::base_type(const Statement& type)
{
    const Statement* base = &type;
    for (unsigned depth = 0; depth < limits::nesting && !referred_names(*base).empty(); ++depth) {
        const Statement* definition = find("typedef", *base, base->argument);
        if (definition == nullptr || definition->child("type") == nullptr) {
            break;
        }
        base = definition->child("type");
    }
    return *base;
}

} // namespace yangsmith
