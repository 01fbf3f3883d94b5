#include "package/package_writer.hpp"

#include <map>
#include <set>

namespace yangsmith {
namespace {

Json values_json(const std::vector<Located>& values)
{
    return json_array(values, &Located::text);
}

Json list_json(const std::vector<Reference>& list)
{
    return json_array(list, [](const Reference& entry) {
        Json json{{"name", entry.name}, {"version", entry.version}};
        add_if_any(json, "location", entry.locations);
        add_if_any(json, "submodule", list_json(entry.submodules));
        return json;
    });
}

Json excludes_json(const Package& package)
{
    Json json;
    add_if_any(json, "module", values_json(package.excluded_modules));
    // An older draft has an entry for each version. No versions stand for all.
    std::map<std::string, std::optional<std::set<std::string>>> imports;
    for (const auto& entry : package.excluded_import_only_modules) {
        auto& versions = imports.try_emplace(entry.name, std::set<std::string>{}).first->second;
        entry.versions.empty() || !versions ? versions.reset()
                                            : versions->insert(entry.versions.begin(), entry.versions.end());
    }
    for (const auto& [name, versions] : imports) {
        Json entry{{"name", name}};
        add_if_any(entry, "version", versions.value_or(std::set<std::string>{}));
        json["import-only-module"].push_back(entry);
    }
    add_if_any(json, "feature", values_json(package.excluded_features));
    return json;
}

Json mount_json(const MountEntry& mount)
{
    Json json{{"mount-path", mount.path}};
    if (!mount.inherit_packages) {
        json["inherit-packages"] = false;
    }
    add_if_any(json, "package", list_json(mount.packages));
    add_if_any(json, "additional-feature", values_json(mount.additional_features));
    add_if_any(json, "parent-reference", values_json(mount.parent_references));
    return json;
}

} // namespace

Json definition_json(const Package& package)
{
    Json json{{"name", package.name}, {"version", package.version}};
    for (const char* name :
         {"version-description", "timestamp", "organization", "contact", "description", "reference"}) {
        if (const auto found = package.metadata.find(name); found != package.metadata.end()) {
            json[name] = found->second.text;
        }
    }
    if (!package.complete) {
        json["complete"] = false;
    }
    Json includes;
    add_if_any(includes, "package", list_json(package.packages));
    add_if_any(includes, "module", list_json(package.modules));
    add_if_any(includes, "import-only-module", list_json(package.import_only_modules));
    add_if_any(includes, "feature", values_json(package.features));
    add_if_any(json, "includes", includes);
    add_if_any(json, "excludes", excludes_json(package));
    if (!package.depends_on.empty()) {
        json["depends-on"]["package"] = list_json(package.depends_on);
    }
    add_if_any(json, "mount", json_array(package.mounts, mount_json));
    return json;
}

std::string package_file_text(const Package& package)
{
    Json file;
    file["ietf-yang-instance-data:instance-data-set"]["content-data"]["ietf-yang-package-instance:package"] =
        definition_json(package);
    return json_text(file);
}

} // namespace yangsmith
