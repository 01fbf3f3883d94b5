#include "package/compiled_diff.hpp"

#include "package/entry_pairs.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

/// With the implemented modules that are among `names`. Throws Error.
std::shared_ptr<const Schema> compile_side(const Resolution& side, const std::set<std::string>& names,
                                           PackageModules& modules)
{
    SchemaRequest request = modules.request_for(side);
    std::erase_if(request.modules, [](const ModuleRequest& module) { return module.file == nullptr; });
    for (auto& module : request.modules) {
        module.implement = module.implement && names.contains(module.name);
    }
    return compile_schema(request, modules.finder());
}

} // namespace

CompiledDiff compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules)
{
    std::set<std::string> all;
    std::set<std::string> changed;
    std::set<std::string> textless;
    bool has_changes = older.features.size() != newer.features.size();
    const auto consider = [&](const std::string& name, const ResolvedEntry* before, const ResolvedEntry* after) {
        const bool differs = before == nullptr || after == nullptr || before->version != after->version;
        has_changes |= differs;
        for (const ResolvedEntry* entry : {before, after}) {
            const ModuleFile* file = entry != nullptr ? modules.find(*entry, entry->origin) : nullptr;
            if (entry != nullptr) {
                (file != nullptr && !is_in_doubt(older, newer, before, after) ? all : textless).insert(name);
            }
            // What it augments or deviates is among its imports, and must be there on both sides.
            for (std::size_t i = 0; differs && file != nullptr && i <= file->dependencies.size(); ++i) {
                changed.insert(i < file->dependencies.size() ? file->dependencies[i].name : name);
            }
        }
    };
    pair_by_name(older.modules, newer.modules, consider);
    pair_by_name(older.import_only_modules, newer.import_only_modules, consider);
    for (const auto& name : textless) {
        all.erase(name);
        changed.erase(name);
    }

    CompiledDiff diff;
    std::string failure;
    const auto compares = [&](const std::set<std::string>& names) {
        try {
            const auto before = compile_side(older, names, modules);
            const auto after = compile_side(newer, names, modules);
            diff.changes = compare_schemas(*before, *after);
            for (const auto& module : after->modules) {
                if (!textless.contains(module.name) &&
                    (names.contains(module.name) || newer.module(module.name) == nullptr)) {
                    diff.compiled.insert(module.name);
                }
            }
            return true;
        } catch (const Error& error) {
            failure = failure.empty() ? error.what() : failure;
            return false;
        }
    };
    if (has_changes && !all.empty() && !compares(all)) {
        const char* extent = compares(changed) ? "only the changed modules are" : "no nodes are";
        diff.shortfall = fmt::format("{} compared, as the whole schema does not compile: {}", extent, failure);
    }
    std::erase_if(diff.changes, [&](const SchemaChange& change) { return textless.contains(change.module); });
    return diff;
}

} // namespace yangsmith
