#include "package/package_rules.hpp"

#include "package/package_writer.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

class RuleCheck {
public:
    explicit RuleCheck(const Package& package) : package_{package} {}

    void report(Offset offset, const Code& code, std::string message, std::string hint = {})
    {
        found.push_back(package_.diagnose_at(offset, code, std::move(message), std::move(hint)));
    }

    const Located* in_header(const char* name) const
    {
        const auto member = package_.header.find(name);
        return member == package_.header.end() ? nullptr : &member->second;
    }

    void file_rules_07()
    {
        const Located* name = in_header("name");
        if (name == nullptr || name->text != package_.name) {
            report(name != nullptr ? name->offset : 0, code::set_name_mismatch,
                   fmt::format("the instance data set must be called {}, like its package", quote(package_.name)));
        }
        if (const Located* description = in_header("description");
            description != nullptr && lower_case(description->text) != "yang package definition") {
            report(description->offset, code::set_description,
                   "the description of the set should be \"YANG package definition\"",
                   "describe the package in the package");
        }
        for (const char* field : {"timestamp", "organization", "contact"}) {
            const auto own = package_.metadata.find(field);
            if (const Located* repeated = in_header(field);
                repeated != nullptr && (own == package_.metadata.end() || own->second.text != repeated->text)) {
                report(repeated->offset, code::set_metadata_mismatch,
                       fmt::format("the {} of the set is not that of the package", field));
            } else if (repeated != nullptr) {
                report(repeated->offset, code::set_metadata,
                       fmt::format("the {} should only be in the package", field));
            }
        }
    }

    void file_rules_09()
    {
        if (const Located* version = in_header("format-version"); version != nullptr && version->text == "2022-01-20") {
            report(version->offset, code::set_format_version,
                   "format-version must be left out while it has its default");
        }
        if (const Located* mode = in_header("includes-defaults")) {
            report(mode->offset, code::set_includes_defaults, "includes-defaults must be left out of a package file");
        }
        for (const Offset offset : package_.explicit_defaults) {
            report(offset, code::explicit_default, "a default value must be left out of a package file");
        }
        if (const Located* schema = in_header("content-schema")) {
            report(schema->offset, code::set_content_schema,
                   "a package file should have a content-schema only if it needs another than the default");
        }
        for (const char* field : {"name", "description", "timestamp", "organization", "contact"}) {
            if (const Located* repeated = in_header(field)) {
                report(repeated->offset, code::set_metadata, fmt::format("the {} must only be in the package", field));
            }
        }
    }

    std::vector<Diagnostic> found;

private:
    const Package& package_;
};

void check_redundancy(RuleCheck& check, const Package& package, const Resolution& inherited)
{
    for (const auto& module : package.excluded_modules) {
        if (inherited.module(module.text) == nullptr) {
            check.report(module.offset, code::redundant_entry,
                         fmt::format("no included package implements {}", module.text));
        }
    }
    for (const auto& feature : package.excluded_features) {
        if (!inherited.has_feature(feature.text)) {
            check.report(feature.offset, code::redundant_entry,
                         fmt::format("no included package enables {}", feature.text));
        }
    }
    for (const auto& excluded : package.excluded_import_only_modules) {
        const auto& imports = inherited.import_only_modules;
        if (std::none_of(imports.begin(), imports.end(), [&](const Reference& entry) {
                return entry.name == excluded.name && excluded.covers(entry.version);
            })) {
            check.report(excluded.offset, code::redundant_entry,
                         fmt::format("no included package has such an import-only version of {}", excluded.name));
        }
    }
    for (const auto& module : package.modules) {
        if (const ResolvedEntry* same = inherited.module(module.name);
            same != nullptr && same->version == module.version && module.locations.empty()) {
            check.report(module.offset, code::redundant_entry,
                         fmt::format("{} comes from {} already", module.text(), same->origin->text()));
        }
    }
}

} // namespace

std::vector<Diagnostic> check_definition(const Package& package)
{
    RuleCheck check{package};
    const bool is_07 = package.origin == Package::Origin::draft_07;
    if (is_07 && !package.name.ends_with("-pkg")) {
        check.report(package.offset, code::package_name, "by draft -07, the name of a package should end in \"-pkg\"");
    }
    if (const auto time = package.metadata.find("timestamp");
        time != package.metadata.end() && !parse_timestamp(time->second.text)) {
        check.report(time->second.offset, code::invalid_date,
                     fmt::format("{} is not a date and time", quote(time->second.text)),
                     "write it like 2026-06-22T00:00:00Z");
    }
    for (const auto& needed : package.depends_on) {
        if (has_entry(package.packages, needed.name, needed.version)) {
            check.report(needed.offset, code::included_dependency,
                         fmt::format("{} is both included and depended on", needed.text()));
        }
    }
    for (const auto& module : package.modules) {
        if (has_entry(package.excluded_modules, module.name)) {
            check.report(module.offset, code::module_excluded,
                         fmt::format("{} is both included and excluded", module.name));
        }
    }
    for (const auto& module : package.import_only_modules) {
        for (const auto& excluded : package.excluded_import_only_modules) {
            if (excluded.name == module.name &&
                (excluded.covers(module.version) || (is_07 && !excluded.is_replacement))) {
                check.report(module.offset, code::import_excluded,
                             fmt::format("the import-only module {} is both included and excluded", module.text()));
            }
        }
    }
    for (const auto& feature : package.features) {
        if (has_entry(package.excluded_features, feature.text)) {
            check.report(feature.offset, code::feature_excluded,
                         fmt::format("the feature {} is both included and excluded", feature.text));
        }
        if (has_entry(package.excluded_modules, split_prefix(feature.text).prefix)) {
            check.report(feature.offset, code::feature_of_excluded_module,
                         fmt::format("the feature {} is included, but its module is excluded", feature.text));
        }
    }
    return std::move(check.found);
}

std::vector<Diagnostic> check_definitions(const Resolution& resolution, const Package* except)
{
    std::vector<Diagnostic> found;
    for (const Package* package : resolution.graph->packages()) {
        const auto faults = package != except ? check_definition(*package) : std::vector<Diagnostic>{};
        std::copy_if(faults.begin(), faults.end(), std::back_inserter(found),
                     [](const Diagnostic& fault) { return fault.status != Status::success; });
    }
    return found;
}

std::vector<Diagnostic> check_package_file(const Package& package, const std::filesystem::path& file)
{
    if (package.origin == Package::Origin::server_list) {
        return {};
    }
    RuleCheck check{package};
    if (package.header.empty()) {
        check.report(0, code::package_encoding, "a package file should be an instance data set");
    } else if (!package.is_json) {
        check.report(0, code::package_encoding, "a package file should be in JSON");
    }
    if (!file.empty() && file.filename() != package.text() + ".ypkg") {
        check.report(package.offset, code::file_name, fmt::format("the file should be called {}.ypkg", package.text()));
    }
    if (const Located* revision = check.in_header("revision")) {
        check.report(revision->offset, code::set_revision,
                     "a package file has no revision list; the package has a version");
    }
    package.origin == Package::Origin::draft_07 ? check.file_rules_07() : check.file_rules_09();
    return std::move(check.found);
}

std::vector<Diagnostic> check_among_packages(const Package& package, const Resolution& resolution,
                                             PackageFinder& finder)
{
    RuleCheck check{package};
    for (const Package* member : resolution.graph->packages()) {
        for (const Package* twin : member->name.empty() ? std::vector<const Package*>{} : finder.twins_of(*member)) {
            if (twin != member && package_file_text(*twin) != package_file_text(*member)) {
                check.found.push_back(member->diagnose_at(
                    member->offset, code::package_not_unique,
                    fmt::format("{} is defined differently in {}", member->text(), twin->source->name()),
                    "a name and version must stand for one definition"));
            }
        }
    }
    if (resolution.missing.empty()) {
        check_redundancy(check, package, resolve(package.packages, &package, finder));
    }
    return std::move(check.found);
}

} // namespace yangsmith
