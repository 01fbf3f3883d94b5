#include "package/compiled_diff.hpp"

#include "package/entry_pairs.hpp"

namespace yangsmith {

namespace {

bool has_other_submodules(const ResolvedEntry& before, const ResolvedEntry& after)
{
    return std::any_of(before.submodules.begin(), before.submodules.end(), [&](const Reference& old) {
        const Reference* same = first_named(after.submodules, old.name);
        return same != nullptr && same->version != old.version;
    });
}

} // namespace

CompiledResolutions compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules)
{
    CompiledResolutions result{{{}, modules.finder()}, {{}, modules.finder()}};
    bool has_changes = older.features.size() != newer.features.size();
    std::set<std::string> left_out;
    const auto consider = [&](const std::string& name, const ResolvedEntry* before, const ResolvedEntry* after) {
        const bool has_same_version = before != nullptr && after != nullptr && before->version == after->version;
        if (has_same_version && (modules.has_other_text(*after) || has_other_submodules(*before, *after))) {
            result.edited.insert(name);
        }
        has_changes |= !has_same_version || result.edited.contains(name);
        for (const ResolvedEntry* entry : {before, after}) {
            if (entry != nullptr &&
                (modules.find(*entry, entry->origin) == nullptr || is_in_doubt(older, newer, before, after))) {
                left_out.insert(name);
            }
        }
    };
    pair_by_name(older.modules, newer.modules, consider);
    pair_by_name(older.import_only_modules, newer.import_only_modules, consider);
    if (has_changes) {
        result.older.request = modules.request_for(older, false);
        result.newer.request = modules.request_for(newer, true);
        for (ComparedSide* side : {&result.older, &result.newer}) {
            std::erase_if(side->request.modules, [](const ModuleRequest& module) { return module.file == nullptr; });
        }
        result.diff = compare_sides(result.older, result.newer, std::move(left_out), modules.cache_folder());
    }
    return result;
}

} // namespace yangsmith
