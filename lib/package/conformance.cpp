#include "package/conformance.hpp"

#include "package/package_library.hpp"
#include "util/json_text.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

constexpr std::string_view verdict_names[] = {"exact", "backwards-compatible", "not-conforming"};

/// The device's schema, with each version spelled as the package spells it where the two are one revision.
Resolution device_resolution(const YangLibrary& device, const Resolution& package, PackageModules& modules)
{
    std::vector<std::string> dropped;
    YangLibrary library = versioned_part(device, dropped);
    for (auto& module : library.modules) {
        for (const auto* list : {&package.modules, &package.import_only_modules}) {
            for (const auto& entry : *list) {
                const ModuleFile* file = entry.name == module.name && entry.version != module.revision
                                             ? modules.find(entry, entry.origin)
                                             : nullptr;
                if (entry.name == module.name &&
                    (entry.version == module.revision || (file != nullptr && file->revision == module.revision))) {
                    module.version = entry.version;
                } else if (entry.name == module.name && !Semver::parse(entry.version) && !module.revision.empty()) {
                    module.version.clear();
                }
            }
        }
    }
    return resolution_of(library);
}

/// Takes the modules out of `wanted` that the device does not list, unless they are known to be of YANG 1.0.
std::vector<std::string> take_unlisted(Resolution& wanted, const Resolution& offered, PackageModules& modules)
{
    std::vector<std::string> unlisted;
    for (auto* list : {&wanted.modules, &wanted.import_only_modules}) {
        std::erase_if(*list, [&](const ResolvedEntry& entry) {
            const ModuleFile* file = modules.find(entry, entry.origin);
            const bool is_unlisted = offered.module(entry.name) == nullptr && (file == nullptr || file->is_yang_1_1);
            if (is_unlisted) {
                unlisted.push_back(entry.text());
                std::erase_if(wanted.features,
                              [&](const auto& feature) { return split_prefix(feature.name).prefix == entry.name; });
            }
            return is_unlisted;
        });
    }
    return unlisted;
}

std::string described(const PackageChange& change)
{
    return change.kind == "node" ? change.name + " " + change.message
           : !change.older.empty() && !change.newer.empty()
               ? fmt::format("{}@{} in place of {}", change.name, change.newer, change.older)
           : change.older.empty() && change.newer.empty() ? change.name
                                                          : change.name + "@" + change.older + change.newer;
}

std::string_view list_for(const PackageChange& change)
{
    const bool breaks = change.change == Change::nbc;
    if (change.kind == "feature" || change.kind == "node") {
        return change.kind == "node" ? (breaks ? "incompatible-nodes" : "")
               : breaks              ? "missing-features"
                                     : "additional-features";
    }
    if (change.older.empty() || change.newer.empty()) {
        return change.older.empty()      ? "additional-modules"
               : change.kind == "module" ? "missing-modules"
                                         : "missing-import-only-modules";
    }
    const bool is_comparable = Semver::parse(change.older).has_value() == Semver::parse(change.newer).has_value();
    return is_comparable && std::is_lt(compare_versions(change.newer, change.older)) ? "older-modules"
           : breaks                                                                  ? "incompatible-modules"
                                                                                     : "newer-modules";
}

} // namespace

Conformance conformance_of(const YangLibrary& device, const Resolution& package, PackageModules& modules)
{
    // What is mounted is in the library of the mount point, not in this one.
    Resolution wanted = package;
    wanted.mounts.clear();
    const Resolution offered = device_resolution(device, package, modules);
    const auto unlisted = device.omits_yang_1_1 ? take_unlisted(wanted, offered, modules) : std::vector<std::string>{};
    Comparison comparison = compare_resolutions(wanted, offered, modules);
    for (const std::string& module : unlisted) {
        comparison.unjudged.push_back(
            fmt::format("a <hello> need not list {}; the device's YANG library would tell", module));
    }

    Conformance result;
    for (const char* name : {"missing-modules", "older-modules", "incompatible-modules", "missing-features",
                             "deviations", "incompatible-nodes", "newer-modules", "additional-modules",
                             "additional-features", "missing-import-only-modules"}) {
        result.findings.emplace_back(name, std::vector<std::string>{});
    }
    const auto add = [&](std::string_view list, std::string text) {
        const auto found = std::find_if(result.findings.begin(), result.findings.end(),
                                        [&](const auto& entry) { return entry.first == list; });
        if (found != result.findings.end()) {
            found->second.push_back(std::move(text));
        }
    };
    for (const auto& change : comparison.changes) {
        add(list_for(change), described(change));
    }
    // A device names the modules that deviate, so nothing else of what it adds is in doubt.
    std::erase_if(comparison.unjudged,
                  [&](const std::string& text) { return comparison.unread_additions.contains(text); });
    Change worst = comparison.worst();
    const bool is_incomplete =
        std::none_of(package.roots.begin(), package.roots.end(), [](const Package* root) { return root->complete; });
    for (const auto& module : device.modules) {
        for (const auto& deviating : package.module(module.name) != nullptr
                                         ? std::set(module.deviations.begin(), module.deviations.end())
                                         : std::set<std::string>{}) {
            // A package that was made from this device had to leave such a module out, and says so.
            if (is_incomplete && package.module(deviating) == nullptr && offered.module(deviating) == nullptr) {
                comparison.unjudged.push_back(
                    fmt::format("{} deviates {}, but has no revision", deviating, module.name));
            } else if (package.module(deviating) == nullptr) {
                add("deviations", fmt::format("{} by {}", module.name, deviating));
                if (!comparison.compiled.contains(deviating)) {
                    worst = Change::nbc;
                    comparison.unjudged.push_back(
                        fmt::format("without the text of {}, its deviations are taken to be incompatible", deviating));
                }
            }
        }
    }
    result.verdict = worst == Change::none  ? Conformance::Verdict::exact
                     : worst == Change::nbc ? Conformance::Verdict::not_conforming
                                            : Conformance::Verdict::backwards_compatible;
    result.unjudged = std::move(comparison.unjudged);
    return result;
}

std::vector<Diagnostic> check_bindings(const YangLibrary& device, const std::shared_ptr<const Source>& source,
                                       PackageFinder& packages, PackageModules& modules)
{
    Package referrer;
    referrer.source = source;
    for (const auto& bound : device.packages) {
        referrer.packages.push_back({bound.name, bound.version, bound.locations, {}, bound.offset});
    }
    std::vector<ResolvedEntry> features;
    features.reserve(device.additional_features.size());
    for (const std::string& name : device.additional_features) {
        features.push_back({{name, ""}});
    }
    const Resolution bound = resolve(referrer.packages, &referrer, packages, features);
    const Offset offset = device.packages[0].offset;
    if (!bound.missing.empty()) {
        return {source->diagnose_at(offset, code::unchecked_modules,
                                    "the advertised packages were not checked: " + bound.missing[0].message,
                                    bound.missing[0].hint)};
    }

    const Resolution offered = device_resolution(device, bound, modules);
    std::vector<Diagnostic> mismatches;
    for (const auto& [list, what] : {std::pair{&Resolution::modules, "module"},
                                     {&Resolution::import_only_modules, "import-only module"},
                                     {&Resolution::features, "feature"}}) {
        for (const bool in_packages : {true, false}) {
            const auto& others = (in_packages ? offered : bound).*list;
            for (const auto& entry : (in_packages ? bound : offered).*list) {
                if (!has_entry(others, entry.name, entry.version)) {
                    mismatches.push_back(
                        source->diagnose_at(offset, code::binding_mismatch,
                                            fmt::format("the {} {} is only in the {}", what, entry.text(),
                                                        in_packages ? "advertised packages" : "module sets")));
                }
            }
        }
    }
    return mismatches;
}

std::string Conformance::text() const
{
    std::string text = fmt::format("{}\n", verdict_names[static_cast<int>(verdict)]);
    auto lists = findings;
    lists.emplace_back("not judged", unjudged);
    for (auto& [name, items] : lists) {
        std::replace(name.begin(), name.end(), '-', ' ');
        text += items.empty() ? "" : fmt::format("\n{} ({})\n", name, items.size());
        for (const auto& item : items) {
            text += fmt::format("  {}\n", printable(item));
        }
    }
    return text;
}

std::string Conformance::json() const
{
    Json json{{"conformance", verdict_names[static_cast<int>(verdict)]}};
    for (const auto& [name, items] : findings) {
        json[std::string{name}] = items;
    }
    json["unjudged"] = unjudged;
    return json_text(json);
}

} // namespace yangsmith
