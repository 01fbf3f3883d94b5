#include "document/package_input.hpp"

#include "document/document.hpp"
#include "io/folders.hpp"
#include "package/package_check.hpp"
#include "package/package_reader.hpp"
#include "package/package_rules.hpp"
#include "package/package_writer.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>
#include <map>
#include <set>

namespace yangsmith {
namespace {

bool names_a_package(const std::string& argument)
{
    std::error_code ignored;
    const std::string lower = lower_case(argument);
    return is_identifier(cut(argument, '@').first) && !contains(argument, "/") && !lower.ends_with(".ypkg") &&
           !lower.ends_with(".json") && !lower.ends_with(".xml") &&
           !std::filesystem::is_regular_file(argument, ignored);
}

bool has_package_member(const std::vector<RawMember>& members)
{
    return std::any_of(members.begin(), members.end(), [](const RawMember& member) {
        return is_package_member(member) || ((member.name == "instance-data-set" || member.name == "content-data") &&
                                             has_package_member(member.children));
    });
}

/// The reader of definitions is lenient about encodings, for the sake of the older drafts. A -09 file has a schema.
void check_against_schema(const Package& package, Report& report)
{
    if (package.origin != Package::Origin::draft_09 || package.header.contains("content-schema")) {
        return;
    }
    BuiltinWorkspace builtin;
    Report trial{report.max_errors()};
    Document{builtin.workspace,
             builtin.environment,
             {package.source->name(), std::string{package.source->printed_bytes()}},
             {},
             trial}
        .read(false);
    for (const auto& diagnostic : trial.diagnostics()) {
        const auto& known = report.diagnostics();
        if (diagnostic.status == Status::invalid &&
            std::none_of(known.begin(), known.end(), [&](const Diagnostic& other) {
                return other.status == Status::invalid && other.line == diagnostic.line;
            })) {
            report.add(diagnostic);
        }
    }
}

} // namespace

std::vector<const Package*> open_packages(const std::string& argument, Environment& environment)
{
    PackageFinder& finder = environment.packages();
    if (names_a_package(argument)) {
        const auto [name, version] = cut(argument, '@');
        const Reference wanted{std::string{name}, std::string{version}};
        const Package* package = version.empty() ? finder.find_newest(wanted.name) : finder.find(wanted, nullptr);
        if (package == nullptr) {
            throw Error{
                diagnose(code::package_not_found, "cannot find package " + argument, finder.explain_missing(wanted))};
        }
        return {package};
    }
    std::vector<Diagnostic> ignored;
    const OpenedInput input{is_web_url(argument) ? open_location(argument, nullptr, finder.fetching) : Input{argument},
                            {},
                            environment,
                            ignored};
    std::vector<const Package*> packages;
    if (input.reader != nullptr) {
        for (auto& package : read_packages(input.raw_members(), input.source, input.format == Format::json)) {
            packages.push_back(&finder.add(std::move(package)));
        }
    }
    if (packages.empty()) {
        throw Error{
            input.source->diagnose_at(0, code::wrong_content, "this file defines no package",
                                      "a package file has ietf-yang-package-instance:package as its content-data")};
    }
    return packages;
}

Resolution resolve_arguments(const std::vector<std::string>& arguments, Environment& environment)
{
    std::vector<Reference> roots;
    std::map<std::string, const Package*> taken;
    for (const auto& argument : arguments) {
        const auto packages = open_packages(argument, environment);
        std::set<std::string> inner;
        for (const Package* package : packages) {
            std::for_each(package->packages.begin(), package->packages.end(),
                          [&](const Reference& included) { inner.insert(included.text()); });
            for (const auto& mount : package->mounts) {
                std::for_each(mount.packages.begin(), mount.packages.end(),
                              [&](const Reference& mounted) { inner.insert(mounted.text()); });
            }
        }
        // If all are inner ones they go in a circle, which resolving will show.
        const bool has_top = std::any_of(packages.begin(), packages.end(),
                                         [&](const Package* package) { return !inner.contains(package->text()); });
        for (const Package* package : packages) {
            const auto [first, is_new] = taken.emplace(package->text(), package);
            if (!is_new && package_file_text(*first->second) != package_file_text(*package)) {
                throw Error{package->diagnose_at(
                    package->offset, code::package_not_unique,
                    fmt::format("{} is defined differently in {}", package->text(), first->second->source->name()))};
            }
            if (is_new && (!has_top || !inner.contains(package->text()))) {
                roots.push_back({package->name, package->version});
            }
        }
    }
    return resolve(roots, nullptr, environment.packages());
}

void require_all(const Resolution& resolution)
{
    if (!resolution.missing.empty()) {
        throw Errors{resolution.missing};
    }
}

SchemaChoice schema_of_packages(const Resolution& resolution, Environment& environment)
{
    require_all(resolution);
    const auto names = transformed(resolution.roots, &Package::text);
    const auto mounts = std::make_shared<std::vector<std::pair<MountPath, SchemaChoice>>>();
    for (const auto& mount : resolution.mounts) {
        mounts->emplace_back(MountPath{mount.place.name}, schema_of_packages(*mount.schema, environment));
    }
    SchemaRequest request = environment.package_modules().request_for(resolution);
    for (auto& module : request.modules) {
        module.on_demand = true;
    }
    return {std::move(request), names.empty() ? "a mount with no package" : "the package " + list_of(names, "with"),
            false, mounts, names.size() == 1 ? names[0] : ""};
}

std::vector<Package> package_file_in(const OpenedInput& input)
{
    // Large documents are not parsed twice for nothing.
    if (!contains(input.source->bytes().substr(0, std::size_t{1} << 20U), "ietf-yang-package")) {
        return {};
    }
    const auto members = input.raw_members();
    return has_package_member(members) ? read_packages(members, input.source, input.format == Format::json)
                                       : std::vector<Package>{};
}

void check_packages_of(const std::vector<Package>& definitions, Environment& environment, Report& report)
{
    PackageFinder& finder = environment.packages();
    for (const auto& definition : definitions) {
        const Package& package = finder.add(definition);
        const std::filesystem::path file = package.source->name();
        report.add(package.warnings);
        report.add(check_definition(package));
        report.add(check_package_file(package, is_plain_file(file) ? file : ""));
        check_against_schema(package, report);

        const Resolution resolution = resolve({{package.name, package.version}}, nullptr, finder);
        for (const auto& warning : resolution.warnings) {
            if (warning.code != code::old_spelling.name) {
                report.add(warning);
            }
        }
        report.add(resolution.missing);
        report.add(check_definitions(resolution, &package));
        report.add(check_among_packages(package, resolution, finder));
        if (resolution.missing.empty()) {
            report.add(environment.package_modules().warn_of_other_texts(resolution));
            report.add(check_package_modules(package, resolution, environment.package_modules()));
        }
    }
}

} // namespace yangsmith
