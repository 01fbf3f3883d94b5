#include "compile/module_text.hpp"
#include "io/folders.hpp"
#include "jobs/named_modules.hpp"
#include "modules/feature_comparison.hpp"
#include "modules/written_comparison.hpp"
#include "package/package_diff.hpp"
#include "util/text.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith {
namespace {

/// A file or a folder, whose own modules come before those of the search path.
struct Release {
    Release(Workspace& workspace, const std::filesystem::path& place)
        : environment{workspace.environment_for_all({}, {}, {place})}
        , side{{}, environment.modules()}
    {
        if (is_folder(place)) {
            add_folders(side.request, {place}, side.finder);
        } else {
            side.request.modules.push_back(workspace.module_request(place.has_parent_path() ? place : "." / place));
        }
        for (const ModuleRequest& module : side.request.modules) {
            files[module.file->belongs_to.empty() ? module.file->name : module.file->belongs_to] = module.file;
        }
        workspace.apply_options(side.request, environment);
        if (!is_folder(place)) {
            // One module that does not compile leaves nothing to compare.
            environment.schema(side.request);
        }
        for (ModuleRequest& module : side.request.modules) {
            module.file = module.file != nullptr ? module.file : side.finder.find(module.name, module.version);
        }
        std::erase_if(side.request.modules, [](const ModuleRequest& module) { return module.file == nullptr; });
    }

    /// The module and its submodules.
    std::vector<const ModuleFile*> parts_of(const ModuleFile& file) const
    {
        std::vector<const ModuleFile*> parts{&file};
        for (const Dependency& link : file.dependencies) {
            if (const ModuleFile* part = link.is_include ? side.finder.find(link.name, link.revision) : nullptr) {
                parts.push_back(part);
            }
        }
        return parts;
    }

    std::string text_of(const ModuleFile& file) const
    {
        std::string text;
        for (const ModuleFile* part : parts_of(file)) {
            text += respaced(part->read().bytes());
        }
        return text;
    }

    /// Does nothing if this side has the module already, or cannot have it.
    void implement(const std::string& name, const std::string& revision)
    {
        auto& modules = side.request.modules;
        const ModuleFile* file = side.finder.find(name, revision);
        if (file != nullptr && std::none_of(modules.begin(), modules.end(),
                                            [&](const ModuleRequest& module) { return module.name == name; })) {
            modules.push_back({name, file->revision, file});
        }
    }

    Environment environment;
    ComparedSide side;
    std::map<std::string, const ModuleFile*> files;
};

/// What the texts of the modules that differ do, on either side.
struct Effects {
    void add(const Release& release, const std::string& name)
    {
        const ModuleFile* file = find_or_null(release.files, name);
        for (const ModuleFile* part : file != nullptr ? release.parts_of(*file) : std::vector<const ModuleFile*>{}) {
            const ModuleText text{*part};
            for_each_statement(text.module(), [&](const Statement& statement) {
                negates_features |= statement.keyword == "if-feature" && contains(statement.argument, "not");
                if (statement.parent == &text.module() && is_one_of(statement.keyword, "augment deviation")) {
                    add_target(text, statement);
                }
            });
        }
    }

    void add_target(const ModuleText& text, const Statement& change)
    {
        for (const auto step : split(change.argument, "/ \t\n")) {
            const std::string module{text.module_for(split_prefix(step).prefix)};
            auto& revision = targets[module];
            for (const Dependency& link : text.file().dependencies) {
                revision = link.name == module ? link.revision : revision;
            }
            if (change.keyword == "deviation") {
                deviators[module].emplace(text.module_name());
            }
        }
    }

    /// The modules that they augment or deviate, with the revisions that they import.
    std::map<std::string, std::string> targets;
    /// By the module that they deviate.
    std::map<std::string, std::set<std::string>> deviators;
    bool negates_features = false;
};

void add_modules(const Release& older, const Release& newer, const std::set<std::string>& changed,
                 const Effects& effects, const std::vector<SchemaChange>& changes, Comparison& result)
{
    std::map<std::string, Change> worst;
    for (const SchemaChange& change : changes) {
        worst[change.module] = std::max(worst[change.module], change.change);
    }
    for (const auto& [target, deviators] : effects.deviators) {
        for (const std::string& name : changed.contains(target) ? std::set<std::string>{} : deviators) {
            worst[name] = std::max(worst[name], worst[target]);
        }
    }
    for (const auto& [name, file] : older.files) {
        const ModuleFile* same = find_or_null(newer.files, name);
        if (same == nullptr) {
            result.changes.push_back({Change::nbc, "module", name, file->revision, "", "is removed"});
        } else if (changed.contains(name)) {
            result.changes.push_back(
                {std::max(worst[name], Change::editorial), "module", name, file->revision, same->revision,
                 file->revision == same->revision
                     ? "has been edited without a new revision"
                     : fmt::format("changes from {} to {}", file->revision.empty() ? "no revision" : file->revision,
                                   same->revision.empty() ? "no revision" : same->revision)});
        }
    }
    for (const auto& [name, file] : newer.files) {
        if (!older.files.contains(name)) {
            result.changes.push_back({Change::bc, "module", name, "", file->revision,
                                      file->revision.empty() ? "is added" : "is added at " + file->revision});
        }
    }
}

Comparison compare_releases(Release& older, Release& newer, const std::filesystem::path& cache_folder)
{
    std::set<std::string> changed;
    for (const auto& [name, file] : older.files) {
        if (const ModuleFile* same = find_or_null(newer.files, name);
            same != nullptr && older.text_of(*file) != newer.text_of(*same)) {
            changed.insert(name);
        }
    }
    Effects effects;
    for (const auto& [release, other] : {std::pair{&older, &newer}, {&newer, &older}}) {
        for (const auto& [name, file] : release->files) {
            if (changed.contains(name) || !other->files.contains(name)) {
                effects.add(*release, name);
            }
        }
    }
    // Both sides need a module that one of them changes, or there is nothing to compare it with.
    std::erase_if(effects.deviators, [&](const auto& entry) {
        return older.files.contains(entry.first) != newer.files.contains(entry.first);
    });
    for (const auto& [name, revision] : effects.targets) {
        if (!older.files.contains(name) && !newer.files.contains(name)) {
            older.implement(name, revision);
            newer.implement(name, revision);
        }
    }
    CompiledDiff nodes = compare_sides(older.side, newer.side, {}, cache_folder);
    if (effects.negates_features) {
        add_changes_without_features(older.side, newer.side, cache_folder, nodes.changes);
    }
    excuse_nodes_of_new_features(older.side, newer.side, cache_folder, nodes.changes);
    const auto more = compare_written(older.side, newer.side, changed, cache_folder);
    nodes.changes.insert(nodes.changes.end(), more.begin(), more.end());
    // The nodes of a whole module say no more than that it has come or gone. Nor do those of one that is merely used.
    std::erase_if(nodes.changes, [&](const SchemaChange& change) {
        return newer.files.contains(change.module)
                   ? !older.files.contains(change.module) && change.change != Change::nbc
                   : change.kind != SchemaChange::Kind::other &&
                         (change.change == Change::bc || change.kind == SchemaChange::Kind::removal) &&
                         !effects.deviators.contains(change.module);
    });
    Comparison result;
    result.unjudged = std::move(nodes.shortfalls);
    add_modules(older, newer, changed, effects, nodes.changes, result);
    std::for_each(nodes.changes.begin(), nodes.changes.end(), [&](const SchemaChange& change) { result.add(change); });
    std::stable_sort(result.changes.begin(), result.changes.end(),
                     [](const auto& a, const auto& b) { return a.change > b.change; });
    return result;
}

} // namespace

Status diff_modules(Toolkit& toolkit, const std::filesystem::path& older, const std::filesystem::path& newer,
                    ResultFormat format, Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        if (is_folder(older) != is_folder(newer)) {
            read_file(is_folder(older) ? newer : older, 0);
            throw usage_error("compare two files or two folders, not one of each");
        }
        Workspace& workspace = Workspace::of(toolkit);
        Release before{workspace, older};
        Release after{workspace, newer};
        if (!is_folder(older) && before.files.begin()->first != after.files.begin()->first) {
            throw usage_error(fmt::format("these are different modules: {} and {}", before.files.begin()->first,
                                          after.files.begin()->first));
        }
        const Comparison result = compare_releases(before, after, workspace.options().cache_folder);
        Json json{{"classification", to_text(result.worst())}};
        result.add_to(json);
        output.write(format == ResultFormat::json
                         ? json_text(json)
                         : printable(fmt::format("{} to {}: {}", older.native(), newer.native(), result.summary())) +
                               "\n" + result.text());
        if (result.worst() == Change::nbc) {
            report.add(
                diagnose_file(code::breaking_change, newer, "this is not backwards-compatible with " + older.native()));
        } else if (!result.unjudged.empty()) {
            report.add(diagnose(code::unchecked_modules, "not all changes could be judged"));
        }
    });
}

} // namespace yangsmith
