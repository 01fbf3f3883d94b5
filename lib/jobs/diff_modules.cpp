#include "io/folders.hpp"
#include "jobs/named_modules.hpp"

#include "modules/module_effects.hpp"
#include "modules/written_comparison.hpp"
#include "package/package_diff.hpp"
#include "util/text.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith {
namespace {

/// A file or a folder, whose own modules come before those of the search path.
struct Release {
    Release(Workspace& workspace, const std::filesystem::path& place, bool is_older, std::vector<Diagnostic>& warnings)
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
        const auto exact = workspace.exact_schema(environment, "", warnings);
        side.is_device = exact.has_value();
        if (exact) {
            // The device keeps its features and deviations, and gets these modules in place of its own.
            const auto own = std::exchange(side.request, exact->request.whole()).modules;
            std::erase_if(side.request.modules,
                          [this](const ModuleRequest& listed) { return files.contains(listed.name); });
            side.request.modules.insert(side.request.modules.end(), own.begin(), own.end());
        } else {
            workspace.apply_options(side.request, environment);
            // No one choice of features has all nodes, as some exist only while a feature is off.
            side.request.ignores_if_feature = side.request.other_features && side.request.features.empty();
        }
        // The user may name a feature that is new.
        side.request.check_features &= !is_older;
        if (exact || !is_folder(place)) {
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

    /// Notes what its modules do that have changed, or that the other side lacks.
    void find_effects(const Release& other, const std::set<std::string>& changed)
    {
        for (const auto& [name, file] : files) {
            for (const ModuleFile* part : changed.contains(name) || !other.files.contains(name)
                                              ? parts_of(*file)
                                              : std::vector<const ModuleFile*>{}) {
                effects.add(*part);
            }
        }
    }

    /// Both sides need a module that one of them augments or deviates, or there is nothing to compare it with.
    void implement_targets(const Release& other)
    {
        auto targets = effects.targets;
        targets.insert(other.effects.targets.begin(), other.effects.targets.end());
        auto& modules = side.request.modules;
        std::for_each(modules.begin(), modules.end(), [&](const ModuleRequest& module) { targets.erase(module.name); });
        for (const auto& [name, revision] : targets) {
            if (const ModuleFile* file = other.files.contains(name) ? nullptr : side.finder.find(name, revision)) {
                modules.push_back({name, file->revision, file});
            }
        }
    }

    Environment environment;
    ComparedSide side;
    std::map<std::string, const ModuleFile*> files;
    ModuleEffects effects;
};

/// The deviations that only one side has.
class ChangedDeviations {
public:
    ChangedDeviations(const Release& older, const Release& newer)
    {
        for (const auto& schema : {older.side.schema, newer.side.schema}) {
            if (schema != nullptr) {
                by_path_.merge(older.effects.deviations_beyond(newer.effects, *schema));
                by_path_.merge(newer.effects.deviations_beyond(older.effects, *schema));
            }
        }
    }

    /// The modules that have one at or above the path.
    std::set<std::string> modules_for(std::string path) const
    {
        std::set<std::string> modules;
        for (; path.starts_with('/'); path.resize(path.rfind('/'))) {
            const auto [first, end] = by_path_.equal_range(path);
            std::for_each(first, end, [&](const auto& entry) { modules.insert(entry.second); });
        }
        return modules;
    }

private:
    std::multimap<std::string, std::string> by_path_;
};

/// The nodes of a whole module say no more than that it has come or gone. What another module has done to its own
/// nodes is not compared (module versioning §3.1.1).
bool says_nothing(const SchemaChange& change, const Release& older, const Release& newer,
                  const ChangedDeviations& deviations)
{
    const bool is_old = older.files.contains(change.module);
    if (newer.files.contains(change.module)) {
        return !is_old && change.change != Change::nbc;
    }
    if (!is_old) {
        return deviations.modules_for(change.path).empty();
    }
    return change.kind == SchemaChange::Kind::removal ||
           (change.kind == SchemaChange::Kind::addition && change.change == Change::bc);
}

void add_modules(const Release& older, const Release& newer, const std::set<std::string>& changed,
                 const ChangedDeviations& deviations, const std::vector<SchemaChange>& changes, Comparison& result)
{
    std::map<std::string, Change> worst;
    for (const SchemaChange& change : changes) {
        auto modules = deviations.modules_for(change.path);
        modules.insert(change.module);
        for (const std::string& module : modules) {
            worst[module] = std::max(worst[module], change.change);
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
    older.find_effects(newer, changed);
    newer.find_effects(older, changed);
    older.implement_targets(newer);
    newer.implement_targets(older);
    CompiledDiff nodes = compare_sides(older.side, newer.side, {}, cache_folder);
    compare_written(older.side, newer.side, changed, cache_folder, nodes.changes);
    const ChangedDeviations deviations{older, newer};
    std::erase_if(nodes.changes,
                  [&](const SchemaChange& change) { return says_nothing(change, older, newer, deviations); });
    Comparison result;
    result.unjudged = std::move(nodes.shortfalls);
    add_modules(older, newer, changed, deviations, nodes.changes, result);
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
        std::vector<Diagnostic> warnings;
        Release before{workspace, older, true, warnings};
        // The other side would have the same ones.
        report.add(warnings);
        Release after{workspace, newer, false, warnings};
        if (!is_folder(older) && before.files.begin()->first != after.files.begin()->first) {
            throw usage_error(fmt::format("these are different modules: {} and {}", before.files.begin()->first,
                                          after.files.begin()->first));
        }
        const Comparison result = compare_releases(before, after, workspace.options().cache_folder);
        Json json{{"classification", to_text(result.worst())}};
        result.add_to(json);
        const bool may_be_worse = !result.unjudged.empty() && result.worst() != Change::nbc;
        const std::string heading = fmt::format("{} to {}: {}{}", older.native(), newer.native(), result.summary(),
                                                may_be_worse ? ", as far as it could be judged" : "");
        output.write(format == ResultFormat::json ? json_text(json) : printable(heading) + "\n" + result.text());
        if (result.worst() == Change::nbc) {
            report.add(
                diagnose_file(code::breaking_change, newer, "this is not backwards-compatible with " + older.native()));
        } else if (may_be_worse) {
            report.add(diagnose(code::unchecked_modules, "not all changes could be judged"));
        }
    });
}

} // namespace yangsmith
