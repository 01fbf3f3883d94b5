#include "document/document.hpp"
#include "document/package_input.hpp"
#include "package/conformance.hpp"
#include "package/package_library.hpp"
#include "package/package_reader.hpp"
#include "package/package_rules.hpp"
#include "package/resolution_text.hpp"
#include "package/version_verdict.hpp"
#include "util/text.hpp"

#include <yangsmith/package.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

Environment package_environment(Toolkit& toolkit, const std::vector<std::string>& arguments)
{
    return Workspace::of(toolkit).environment_for_all({arguments.begin(), arguments.end()},
                                                      Workspace::of(toolkit).fetching());
}

Resolution resolve_whole(const std::vector<std::string>& arguments, Environment& environment, Report& report)
{
    Resolution resolution = resolve_arguments(arguments, environment);
    report.add(resolution.warnings);
    require_all(resolution);
    for (const auto& fault : check_definitions(resolution)) {
        report.add(as_warning(fault));
    }
    for (const auto& needed : resolution.unmet_dependencies) {
        report.add(needed.diagnose_at(code::unmet_dependency,
                                      fmt::format("{} depends on {}", needed.origin->text(), needed.text()),
                                      "name that package as well"));
    }
    return resolution;
}

void write_as_xml(std::string json, Output& output, Report& report)
{
    BuiltinWorkspace builtin;
    Document document{builtin.workspace, builtin.environment, {"<yang-library>", std::move(json)}, {}, report};
    document.read(false);
    WriteOptions options;
    options.format = Format::xml;
    document.write(document.tree(), options, output);
}

} // namespace

Status resolve_packages(Toolkit& toolkit, const std::vector<std::string>& packages, ResolutionFormat format,
                        Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        Environment environment = package_environment(toolkit, packages);
        const Resolution resolution = resolve_whole(packages, environment, report);
        std::vector<Diagnostic> faults;
        std::string text = format == ResolutionFormat::text   ? resolution_text(resolution)
                           : format == ResolutionFormat::json ? resolution_json(resolution)
                           : format == ResolutionFormat::dot  ? resolution_dot(resolution)
                           : format == ResolutionFormat::module_paths
                               ? module_paths(resolution, environment.package_modules(), faults)
                               : library_document(resolution, environment.package_modules(), faults);
        report.add(faults);
        if (!report.has_errors()) {
            format == ResolutionFormat::yang_library_xml ? write_as_xml(std::move(text), output, report)
                                                         : output.write(text);
        }
    });
}

Status explain_resolution(Toolkit& toolkit, const std::vector<std::string>& packages, const std::string& module,
                          Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        Environment environment = package_environment(toolkit, packages);
        const Resolution resolution = resolve_whole(packages, environment, report);
        std::string text = explain_module(resolution, module).value_or("");
        for (const auto& mount : resolution.mounts) {
            if (const auto inner = explain_module(*mount.schema, module)) {
                text += fmt::format("at {}: {}", printable(mount.place.name), *inner);
            }
        }
        if (text.empty()) {
            std::vector<std::string> names;
            std::transform(resolution.modules.begin(), resolution.modules.end(), std::back_inserter(names),
                           [](const Reference& entry) { return entry.name; });
            throw Error{diagnose(code::item_not_found, fmt::format("no package lists or excludes {}", quote(module)),
                                 did_you_mean(module, names))};
        }
        output.write(text);
    });
}

Status check_package(Toolkit& toolkit, const std::string& package, const PackageCheckOptions& options,
                     DiagnosticSink& sink)
{
    return Report::run(options.max_errors, sink, [&](Report& report) {
        Environment& environment = Workspace::of(toolkit).environment_for(is_web_url(package) ? "" : package);
        std::vector<Package> definitions;
        for (const Package* definition : open_packages(package, environment)) {
            definitions.push_back(*definition);
        }
        check_packages_of(definitions, environment, report);
    });
}

Status diff_packages(Toolkit& toolkit, const std::string& older, const std::string& newer, ResultFormat format,
                     Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        Environment environment = package_environment(toolkit, {older, newer});
        const auto side = [&](const std::string& argument) {
            Resolution resolution = resolve_arguments({argument}, environment);
            if (resolution.roots.size() != 1) {
                throw Error{diagnose_file(code::usage, argument, "this file has several packages",
                                          "put its folder on the search path, and name one as NAME@VERSION")};
            }
            report.add(resolution.warnings);
            return resolution;
        };
        const Resolution before = side(older);
        const Resolution after = side(newer);
        report.add(environment.package_modules().warn_of_other_texts(after));
        const VersionVerdict verdict{*before.roots[0], *after.roots[0],
                                     compare_packages(before, after, environment.package_modules())};
        output.write(format == ResultFormat::json ? verdict.json() : verdict.text());
        if (!verdict.is_version_right()) {
            report.add(verdict.complaint());
        } else if (verdict.is_in_doubt()) {
            report.add(diagnose(code::unchecked_modules, "not all changes could be judged, so the version may be wrong",
                                "the texts of both revisions of each module must be on the search path, and compile"));
        }
    });
}

Status conform_to_packages(Toolkit& toolkit, const std::vector<std::string>& packages, const Input& device_library,
                           const ConformOptions& options, ResultFormat format, Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        std::vector<std::string> inputs = packages;
        inputs.push_back(device_library.path);
        Environment environment = package_environment(toolkit, inputs);
        std::vector<Diagnostic> warnings;
        const OpenedInput input{device_library, {}, environment, warnings};
        report.add(warnings);
        const auto members = input.raw_members();
        const YangLibrary device = require_library(members, *input.source, options.datastore);
        report.add(device.warnings);
        // The device's own definitions serve only where there are no others: it is the one being checked.
        for (auto& definition : read_packages(members, input.source, input.format == Format::json)) {
            if (environment.packages().find(definition, nullptr) == nullptr) {
                environment.packages().add(std::move(definition));
            }
        }
        const Conformance result =
            conformance_of(device, resolve_whole(packages, environment, report), environment.package_modules());
        if (!device.packages.empty()) {
            report.add(check_bindings(device, input.source, environment.packages(), environment.package_modules()));
        }
        output.write(format == ResultFormat::json ? result.json() : result.text());
        if (result.verdict == Conformance::Verdict::not_conforming ||
            (options.exact && result.verdict != Conformance::Verdict::exact)) {
            report.add(diagnose_file(code::not_conforming, input.source->name(),
                                     fmt::format("the device does not have {}the schema of {}",
                                                 options.exact ? "exactly " : "", list_of(packages, "with"))));
        }
    });
}

} // namespace yangsmith
