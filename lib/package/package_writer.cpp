#include "package/package_writer.hpp"

#include <map>
#include <set>

namespace yangsmith {
namespace {

void print_values(JsonPrinter& json, std::string_view name, const std::vector<Located>& values)
{
    if (!values.empty()) {
        json.array(name, values, [&](const Located& value) { json.string(value.text); });
    }
}

void print_list(JsonPrinter& json, std::string_view name, const std::vector<Reference>& list)
{
    if (list.empty()) {
        return;
    }
    json.array(name, list, [&](const Reference& entry) {
        json.object([&] {
            json.member("name", entry.name);
            json.member("version", entry.version);
            if (!entry.locations.empty()) {
                json.strings("location", entry.locations);
            }
            print_list(json, "submodule", entry.submodules);
        });
    });
}

void print_excludes(JsonPrinter& json, const Package& package)
{
    print_values(json, "module", package.excluded_modules);
    // An older draft has an entry for each version. No versions stand for all.
    std::map<std::string, std::optional<std::set<std::string>>> imports;
    for (const auto& entry : package.excluded_import_only_modules) {
        auto& versions = imports.try_emplace(entry.name, std::set<std::string>{}).first->second;
        entry.versions.empty() || !versions ? versions.reset()
                                            : versions->insert(entry.versions.begin(), entry.versions.end());
    }
    if (!imports.empty()) {
        json.array("import-only-module", imports, [&](const auto& entry) {
            json.object([&] {
                json.member("name", entry.first);
                if (entry.second) {
                    json.strings("version", *entry.second);
                }
            });
        });
    }
    print_values(json, "feature", package.excluded_features);
}

void print_mount(JsonPrinter& json, const MountEntry& mount)
{
    json.member("mount-path", mount.path);
    if (!mount.inherit_packages) {
        json.boolean("inherit-packages", false);
    }
    print_list(json, "package", mount.packages);
    print_values(json, "additional-feature", mount.additional_features);
    print_values(json, "parent-reference", mount.parent_references);
}

} // namespace

void print_definition(JsonPrinter& json, const Package& package)
{
    json.member("name", package.name);
    json.member("version", package.version);
    for (const char* name :
         {"version-description", "timestamp", "organization", "contact", "description", "reference"}) {
        if (const auto found = package.metadata.find(name); found != package.metadata.end()) {
            json.member(name, found->second.text);
        }
    }
    if (!package.complete) {
        json.boolean("complete", false);
    }
    if (!package.packages.empty() || !package.modules.empty() || !package.import_only_modules.empty() ||
        !package.features.empty()) {
        json.object("includes", [&] {
            print_list(json, "package", package.packages);
            print_list(json, "module", package.modules);
            print_list(json, "import-only-module", package.import_only_modules);
            print_values(json, "feature", package.features);
        });
    }
    if (!package.excluded_modules.empty() || !package.excluded_import_only_modules.empty() ||
        !package.excluded_features.empty()) {
        json.object("excludes", [&] { print_excludes(json, package); });
    }
    if (!package.depends_on.empty()) {
        json.object("depends-on", [&] { print_list(json, "package", package.depends_on); });
    }
    if (!package.mounts.empty()) {
        json.array("mount", package.mounts,
                   [&](const MountEntry& mount) { json.object([&] { print_mount(json, mount); }); });
    }
}

std::string package_file_text(const Package& package)
{
    return json_document([&](JsonPrinter& json) {
        json.object("ietf-yang-instance-data:instance-data-set", [&] {
            json.object("content-data", [&] {
                json.object("ietf-yang-package-instance:package", [&] { print_definition(json, package); });
            });
        });
    });
}

} // namespace yangsmith
