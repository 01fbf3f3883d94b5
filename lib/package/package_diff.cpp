#include "package/package_diff.hpp"

#include "modules/written_comparison.hpp"
#include "package/compiled_diff.hpp"
#include "package/entry_pairs.hpp"
#include "package/mount_path.hpp"
#include "package/package_writer.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace yangsmith {
namespace {

class Differ {
public:
    Differ(const Resolution& older, const Resolution& newer, PackageModules& modules)
        : older_{older}
        , newer_{newer}
        , modules_{modules}
    {
    }

    Comparison result;

    void compare_effects()
    {
        CompiledResolutions sides = compare_compiled(older_, newer_, modules_);
        CompiledDiff& nodes = sides.diff;
        node_changes_ = std::move(nodes.changes);
        result.compiled = std::move(nodes.compiled);
        result.unjudged = std::move(nodes.shortfalls);
        edited_ = std::move(sides.edited);
        if (const auto names = modules_to_read(); !names.empty()) {
            compare_written(sides.older, sides.newer, names, modules_.cache_folder(), node_changes_);
        }
        pair_by_name(older_.modules, newer_.modules,
                     [this](const auto& name, auto* before, auto* after) { module("module", name, before, after); });
        pair_by_name(older_.import_only_modules, newer_.import_only_modules,
                     [this](const auto& name, auto* before, auto* after) {
                         // One that is implemented on either side is compared there.
                         if ((before != nullptr && after != nullptr) ||
                             (older_.module(name) == nullptr && newer_.module(name) == nullptr)) {
                             module("import-only-module", name, before, after);
                         }
                     });
        values("feature", "", older_.features, newer_.features);
        mounts();
        for (const auto& change : node_changes_) {
            // The nodes of a whole module say no more than that it has come or gone.
            const bool follows_module =
                (older_.module(change.module) == nullptr && change.change != Change::nbc) ||
                (newer_.module(change.module) == nullptr && change.kind == SchemaChange::Kind::removal);
            result.add(change, !follows_module);
        }
    }

    void compare_definitions(const Package& before, const Package& after)
    {
        pair_by_name(before.packages, after.packages, [&](const auto& name, auto* from, auto* to) {
            const auto in = [&](const Resolution& resolution, const Reference* entry) {
                return std::any_of(resolution.packages.begin(), resolution.packages.end(),
                                   [&](const auto& other) { return other.text() == entry->text(); });
            };
            const bool is_redundant = (from == nullptr && in(older_, to)) || (to == nullptr && in(newer_, from));
            is_redundant ? add(Change::editorial, "package", name, "is included through another package as well")
                         : package("package", name, from, to);
        });
        if (!older_.missing.empty() || !newer_.missing.empty()) {
            exclusions(before, after);
        }
        for (const auto* resolution : {&older_, &newer_}) {
            for (const auto& missing : resolution->missing) {
                const std::string text = missing.message + ", so what it brings is not compared";
                if (std::find(result.unjudged.begin(), result.unjudged.end(), text) == result.unjudged.end()) {
                    result.unjudged.push_back(text);
                }
            }
        }
        locations("package", before.packages, after.packages);
        locations("module", before.modules, after.modules);
        locations("import-only-module", before.import_only_modules, after.import_only_modules);
        metadata(before, after);
    }

private:
    void add(Change change, std::string kind, std::string name, std::string message)
    {
        result.changes.push_back({change, std::move(kind), std::move(name), "", "", std::move(message)});
    }

    void add_versions(Change change, const std::string& kind, const std::string& name, const Reference* before,
                      const Reference* after, std::string_view why = {})
    {
        const std::string from = before != nullptr ? before->version : "";
        const std::string to = after != nullptr ? after->version : "";
        const std::string message = before == nullptr  ? "is added at " + to
                                    : after == nullptr ? "is removed"
                                                       : fmt::format("changes from {} to {}", from, to);
        result.changes.push_back(
            {change, kind, name, from, to, why.empty() ? message : fmt::format("{}, {}", message, why)});
    }

    void package(const std::string& kind, const std::string& name, const Reference* before, const Reference* after)
    {
        const VersionStep step = before == nullptr  ? VersionStep{Change::bc}
                                 : after == nullptr ? VersionStep{Change::nbc}
                                                    : judge_versions(before->version, after->version);
        if (step.change != Change::none) {
            add_versions(step.change, kind, name, before, after);
        }
        if (!step.is_certain) {
            result.unjudged.push_back(
                fmt::format("the versions of package {} do not say whether its change is compatible", name));
        }
    }

    void values(const std::string& kind, const std::string& where, const std::vector<ResolvedEntry>& before,
                const std::vector<ResolvedEntry>& after)
    {
        pair_by_name(before, after, [&](const auto& name, auto* from, auto* to) {
            if ((from == nullptr || to == nullptr) && !is_in_doubt(older_, newer_, from, to)) {
                add(to == nullptr ? Change::nbc : Change::bc, kind, where + name,
                    to == nullptr ? "is removed" : "is added");
            }
        });
    }

    void mounts()
    {
        // An instance with no mount of its own has that of all instances.
        const auto mount_at = [](const Resolution& side, const MountPath& path) {
            for (const std::string& wanted : {path.xpath(), path.xpath(false)}) {
                const auto found =
                    std::find_if(side.mounts.begin(), side.mounts.end(), [&](const ResolvedMount& mount) {
                        return MountPath{mount.place.name}.xpath() == wanted;
                    });
                if (found != side.mounts.end()) {
                    return *found;
                }
            }
            return ResolvedMount{};
        };
        std::map<std::string, std::pair<ResolvedMount, ResolvedMount>> by_path;
        for (const Resolution* side : {&older_, &newer_}) {
            for (const auto& mount : side->mounts) {
                const MountPath path{mount.place.name};
                by_path[path.xpath()] = {mount_at(older_, path), mount_at(newer_, path)};
            }
        }
        for (const auto& [path, sides] : by_path) {
            const std::string where = path + ": ";
            pair_by_name(sides.first.packages, sides.second.packages,
                         [&](const auto& name, auto* from, auto* to) { package("mount", where + name, from, to); });
            values("mount", where, sides.first.additional_features, sides.second.additional_features);
            values("mount", where, sides.first.parent_references, sides.second.parent_references);
        }
    }

    /// What the texts and versions of one module say, without compiling.
    VersionStep judge_module(const ResolvedEntry& before, const ResolvedEntry& after, std::string& why)
    {
        const ModuleFile* from = modules_.find(before, before.origin);
        const ModuleFile* to = after.version.empty() ? nullptr : modules_.find(after, after.origin);
        if (from != nullptr && from == to) {
            why = "which is the same revision";
            return {Change::editorial};
        }
        const auto label = [](const ResolvedEntry& entry, const ModuleFile* file, bool semantic) {
            return file == nullptr || (semantic && file->version.empty()) ? entry.version
                   : semantic                                             ? file->version
                                                                          : file->revision;
        };
        const bool semantic = Semver::parse(label(before, from, true)) && Semver::parse(label(after, to, true));
        const std::string since = label(before, from, false);
        if (to != nullptr && !Semver::parse(since) &&
            std::any_of(to->breaking_revisions.begin(), to->breaking_revisions.end(),
                        [&](const auto& date) { return date > since; })) {
            why = "which its revision history marks as not backwards-compatible";
            return {Change::nbc};
        }
        return judge_versions(label(before, from, semantic), label(after, to, semantic));
    }

    /// The compiled modules whose versions do not say how they have changed.
    std::set<std::string> modules_to_read()
    {
        std::set<std::string> names;
        const auto consider = [&](const std::string& name, const ResolvedEntry* before, const ResolvedEntry* after) {
            if (std::string why; before != nullptr && after != nullptr && result.compiled.contains(name) &&
                                 (edited_.contains(name) || (before->version != after->version &&
                                                             !judge_module(*before, *after, why).is_certain))) {
                names.insert(name);
            }
        };
        pair_by_name(older_.modules, newer_.modules, consider);
        pair_by_name(older_.import_only_modules, newer_.import_only_modules, consider);
        return names;
    }

    void module(const std::string& kind, const std::string& name, const ResolvedEntry* before,
                const ResolvedEntry* after)
    {
        const bool is_compiled = result.compiled.contains(name);
        if (is_in_doubt(older_, newer_, before, after)) {
            return;
        }
        if (before == nullptr || after == nullptr) {
            add_versions(after == nullptr && (kind == "module" || is_excluded_import(name)) ? Change::nbc : Change::bc,
                         kind, name, before, after);
            if (before == nullptr && kind == "module" && !is_compiled) {
                result.unjudged.push_back(fmt::format(
                    "whether {} has deviations or mandatory nodes is not known without its text", after->text()));
                result.unread_additions.insert(result.unjudged.back());
            }
            return;
        }
        const bool is_edited = edited_.contains(name);
        if (before->version == after->version && !is_edited) {
            return;
        }
        std::string why = is_edited ? "which has been edited without a new revision" : "";
        VersionStep step = is_edited ? VersionStep{Change::editorial, false} : judge_module(*before, *after, why);
        if (!step.is_certain && is_compiled) {
            step = {kind == "module" || is_edited ? Change::editorial : Change::bc};
            for (const auto& change : node_changes_) {
                step.change = change.module == name ? std::max(step.change, change.change) : step.change;
            }
        }
        add_versions(step.change, kind, name, before, after, why);
        if (!step.is_certain) {
            result.unjudged.push_back(fmt::format("whether {} is compatible with {} is not known without both texts",
                                                  after->text(), before->version));
        }
    }

    bool is_excluded_import(const std::string& name) const
    {
        return std::any_of(newer_.roots.begin(), newer_.roots.end(), [&](const Package* root) {
            const auto& excluded = root->excluded_import_only_modules;
            return std::any_of(excluded.begin(), excluded.end(),
                               [&](const ExcludedImport& entry) { return entry.name == name; });
        });
    }

    /// Where included packages are missing, an exclusion is taken to have its effect.
    void exclusions(const Package& before, const Package& after)
    {
        const auto names = [](const Package& package) {
            std::vector<ResolvedEntry> entries;
            for (const auto* list : {&package.excluded_modules, &package.excluded_features}) {
                std::transform(list->begin(), list->end(), std::back_inserter(entries), [](const Located& value) {
                    return ResolvedEntry{{value.text, ""}};
                });
            }
            for (const auto& excluded : package.excluded_import_only_modules) {
                entries.push_back(
                    {{fmt::format("import-only {} {}", excluded.name, fmt::join(excluded.versions, " ")), ""}});
            }
            return entries;
        };
        pair_by_name(names(before), names(after), [&](const auto& name, auto* from, auto* to) {
            if (from == nullptr || to == nullptr) {
                add(from == nullptr ? Change::nbc : Change::bc, "definition", std::string{trim(name)},
                    from == nullptr ? "is now excluded" : "is no longer excluded");
            }
        });
    }

    void locations(const std::string& kind, const std::vector<Reference>& before, const std::vector<Reference>& after)
    {
        pair_by_name(before, after, [&](const auto& name, auto* from, auto* to) {
            if (from != nullptr && to != nullptr && from->version == to->version && !from->has_same_content(*to)) {
                add(Change::editorial, kind, name, "has other locations or submodule entries");
            }
        });
    }

    void metadata(const Package& before, const Package& after)
    {
        std::map<std::string, std::pair<std::string, std::string>> fields;
        for (const auto& [name, value] : before.metadata) {
            fields[name].first = value.text;
        }
        for (const auto& [name, value] : after.metadata) {
            fields[name].second = value.text;
        }
        fields["name"] = {before.name, after.name};
        fields["complete"] = {before.complete ? "true" : "false", after.complete ? "true" : "false"};
        for (const auto& [name, texts] : fields) {
            if (texts.first != texts.second) {
                add(Change::editorial, "metadata", name, "changes");
            }
        }
        Package same_version = after;
        same_version.version = before.version;
        if (result.changes.empty() && package_file_text(before) != package_file_text(same_version)) {
            add(Change::editorial, "definition", after.name, "has other entries, which resolve to the same schema");
        }
    }

    const Resolution& older_;
    const Resolution& newer_;
    PackageModules& modules_;
    std::vector<SchemaChange> node_changes_;
    std::set<std::string> edited_;
};

} // namespace

Change Comparison::worst() const
{
    const auto found = std::max_element(changes.begin(), changes.end(),
                                        [](const auto& a, const auto& b) { return a.change < b.change; });
    return found == changes.end() ? Change::none : found->change;
}

Comparison compare_resolutions(const Resolution& older, const Resolution& newer, PackageModules& modules)
{
    Differ differ{older, newer, modules};
    differ.compare_effects();
    return std::move(differ.result);
}

Comparison compare_packages(const Resolution& older, const Resolution& newer, PackageModules& modules)
{
    Differ differ{older, newer, modules};
    differ.compare_effects();
    differ.compare_definitions(*older.roots.at(0), *newer.roots.at(0));
    std::stable_sort(differ.result.changes.begin(), differ.result.changes.end(),
                     [](const auto& a, const auto& b) { return a.change > b.change; });
    return std::move(differ.result);
}

} // namespace yangsmith
