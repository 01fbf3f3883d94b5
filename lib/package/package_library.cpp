#include "package/package_library.hpp"

#include "io/hints.hpp"
#include "package/mount_path.hpp"
#include "package/package_writer.hpp"
#include "package/version.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace yangsmith {
namespace {

/// RFC 8528 has one entry for all instances of a label.
struct LabelledMount {
    std::set<std::string> parent_references;
    bool differs_by_instance = false;
};

Json mount_points_json(const Resolution& resolution, const Schema& schema)
{
    std::map<std::pair<std::string, std::string>, LabelledMount> mounts;
    for (const auto& mount : resolution.mounts) {
        const SchemaNode* node = MountPath{mount.place.name}.node_in(schema);
        if (node == nullptr || !node->is_mount_point) {
            throw Error{mount.place.diagnose_at(code::unknown_mount_point,
                                                fmt::format("{} is no mount point", mount.place.name))};
        }
        const auto [entry, is_new] = mounts.try_emplace({node->module->name, *node->mount_label});
        entry->second.differs_by_instance = !is_new;
        for (const auto& reference : mount.parent_references) {
            if (MountPath{reference.name}.node_in(schema) == nullptr) {
                throw Error{
                    reference.diagnose_at(code::unknown_mount_point,
                                          fmt::format("the parent-reference {} is not in the schema", reference.name))};
            }
            entry->second.parent_references.insert(MountPath{reference.name}.xpath());
        }
    }
    return json_array(mounts, [](const auto& entry) {
        const auto& [label, mount] = entry;
        Json how = Json::object();
        add_if_any(how, "parent-reference", mount.parent_references);
        return Json{{"module", label.first},
                    {"label", label.second},
                    {mount.differs_by_instance && how.empty() ? "inline" : "shared-schema", how}};
    });
}

} // namespace

std::string library_document(const Resolution& resolution, PackageModules& modules, std::vector<Diagnostic>& warnings)
{
    std::vector<std::string> textless;
    YangLibrary library = modules.library_for(resolution, textless);
    for (const Package* root : resolution.roots) {
        LibraryModule& bound = library.packages.emplace_back();
        bound.name = root->name;
        bound.version = root->version;
    }
    if (!textless.empty()) {
        warnings.push_back(diagnose(
            code::unchecked_modules,
            fmt::format("the library lacks {}, as {} cannot be found",
                        resolution.mounts.empty() ? "namespaces and deviations" : "namespaces, deviations and mounts",
                        list_of(textless, "and", 4)),
            modules.finder().places() + hints::also_add_their_folder));
    }
    const Json value = library_json(library, resolution.roots.at(0)->name);
    Json json{{"ietf-yang-library:yang-library", value}};
    // Deprecated, but mandatory all the same, and libyang demands it.
    json["ietf-yang-library:modules-state"]["module-set-id"] = value["content-id"];
    json["ietf-yang-packages:packages"]["package"] =
        json_array(resolution.definitions(), [](const auto& entry) { return definition_json(*entry.second); });
    if (!resolution.mounts.empty() && textless.empty()) {
        json["ietf-yang-schema-mount:schema-mounts"]["mount-point"] =
            mount_points_json(resolution, *modules.compile(modules.request_for(resolution)));
    }
    return json_text(json);
}

YangLibrary versioned_part(YangLibrary library, std::vector<std::string>& dropped)
{
    std::erase_if(library.modules, [&](const LibraryModule& module) {
        const bool has_version = is_module_version(module.version.empty() ? module.revision : module.version);
        if (!has_version) {
            dropped.push_back(module.name);
        }
        return !has_version;
    });
    for (auto& module : library.modules) {
        std::erase_if(module.submodules,
                      [](const ModuleId& submodule) { return !is_module_version(submodule.revision); });
        std::erase_if(module.features, [](const std::string& feature) { return !is_identifier(feature); });
    }
    return library;
}

Resolution resolution_of(const YangLibrary& library)
{
    Resolution resolution;
    for (const auto& module : library.modules) {
        ResolvedEntry entry{{module.name,
                             module.version.empty() ? module.revision : module.version,
                             module.locations,
                             {},
                             module.offset}};
        for (const auto& submodule : module.submodules) {
            entry.submodules.push_back({submodule.name, submodule.revision});
        }
        (module.implemented ? resolution.modules : resolution.import_only_modules).push_back(std::move(entry));
        for (const auto& feature :
             module.implemented ? std::set(module.features.begin(), module.features.end()) : std::set<std::string>{}) {
            resolution.features.push_back({{module.name + ":" + feature, "", {}, {}, module.offset}});
        }
    }
    for (auto* list : {&resolution.modules, &resolution.import_only_modules, &resolution.features}) {
        std::sort(list->begin(), list->end(), [](const auto& a, const auto& b) {
            return std::tie(a.name, a.version) < std::tie(b.name, b.version);
        });
    }
    return resolution;
}

void add_library(Package& package, const YangLibrary& library, const Resolution& inherited)
{
    const Resolution own = resolution_of(library);
    for (const auto& [from, to] : {std::pair{&Resolution::modules, &Package::modules},
                                   {&Resolution::import_only_modules, &Package::import_only_modules}}) {
        for (Reference entry : own.*from) {
            // RFC 7895 servers give "NETCONF" as a location.
            std::erase_if(entry.locations, [](const std::string& location) { return !contains(location, ":"); });
            std::sort(entry.submodules.begin(), entry.submodules.end(),
                      [](const auto& a, const auto& b) { return a.name < b.name; });
            if (!has_entry(inherited.*from, entry.name, entry.version)) {
                (package.*to).push_back(std::move(entry));
            }
        }
    }
    for (const auto& feature : own.features) {
        if (!inherited.has_feature(feature.name)) {
            package.features.push_back({feature.name});
        }
    }
    for (const auto& feature : inherited.features) {
        if (own.module(split_prefix(feature.name).prefix) != nullptr && !own.has_feature(feature.name)) {
            package.excluded_features.push_back({feature.name});
        }
    }
}

} // namespace yangsmith
