#include "modules/reusable_definitions.hpp"

#include "compile/outline.hpp"

#include <fmt/format.h>

#include <map>

namespace yangsmith {
namespace {

/// A statement without its documentation.
std::string substance_of(const Statement& statement)
{
    std::string text = fmt::format("{} {} {{", statement.keyword, statement.argument);
    for (const auto& child : statement.children) {
        text += child.is_prose() ? "" : substance_of(child);
    }
    return text + "}";
}

struct ReusableDefinition {
    std::string type;
    std::string substance;
};

/// By keyword and name.
std::map<std::string, ReusableDefinition> reusable_definitions(const ModuleFile& file, ModuleFinder& finder)
{
    std::map<std::string, ReusableDefinition> definitions;
    std::vector<const ModuleFile*> parts{&file};
    for (const auto& include : file.dependencies) {
        parts.push_back(include.is_include ? finder.find(include.name, include.revision) : nullptr);
    }
    std::erase(parts, nullptr);
    for (const ModuleFile* part : parts) {
        const Source source = part->read();
        const Outline outline = outline_of(source.bytes());
        for (const auto& statement : outline.module.children) {
            if (statement.keyword == "typedef" || statement.keyword == "grouping" || statement.keyword == "extension") {
                definitions[fmt::format("{} {}:{}", statement.keyword, file.name, statement.argument)] = {
                    std::string{statement.child_argument("type")}, substance_of(statement)};
            }
        }
    }
    return definitions;
}

} // namespace

std::vector<SchemaChange> compare_reusable_definitions(const ModuleFile& older, const ModuleFile& newer,
                                                       ModuleFinder& finder)
{
    const auto before = reusable_definitions(older, finder);
    auto after = reusable_definitions(newer, finder);
    std::vector<SchemaChange> changes;
    for (const auto& [name, old] : before) {
        const auto same = after.extract(name);
        if (!same) {
            changes.push_back({Change::nbc, older.name, name, "is no longer defined"});
        } else if (same.mapped().substance != old.substance) {
            changes.push_back({Change::bc, older.name, name,
                               same.mapped().type != old.type ? "is based on another type" : "is changed", false});
        }
    }
    for (const auto& [name, added] : after) {
        changes.push_back({Change::bc, older.name, name, "is added"});
    }
    return changes;
}

} // namespace yangsmith
