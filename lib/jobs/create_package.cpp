#include "document/package_input.hpp"
#include "document/workspace.hpp"
#include "io/files.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "jobs/named_modules.hpp"
#include "package/package_check.hpp"
#include "package/package_library.hpp"
#include "package/package_rules.hpp"
#include "package/package_writer.hpp"
#include "package/version.hpp"
#include "util/text.hpp"

#include <yangsmith/package.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

Package package_with(const PackageCreateOptions& header)
{
    Package package;
    package.name = header.name;
    package.version = header.version;
    if (!is_identifier(header.name) || !Semver::parse(header.version)) {
        throw usage_error(is_identifier(header.name) ? fmt::format(hints::bad_version, quote(header.version))
                                                     : fmt::format(hints::bad_name, quote(header.name)),
                          hints::name_and_version);
    }
    for (const auto& [name, text] : {std::pair{"description", header.description},
                                     {"organization", header.organization},
                                     {"contact", header.contact},
                                     {"reference", header.reference},
                                     {"timestamp", header.timestamp}}) {
        if (find_invalid_utf8(text)) {
            throw usage_error(fmt::format(hints::option_not_utf8, name));
        }
        if (!text.empty()) {
            package.metadata[name] = {text};
        }
    }
    for (const auto& fault : check_definition(package)) {
        throw usage_error(fault.message, fault.hint);
    }
    return package;
}

/// A module is named by its semantic version if it has one, unless an included package has it by date.
YangLibrary compiled_library(const SchemaRequest& request, const Resolution& inherited, Environment& environment,
                             std::vector<Diagnostic>& warnings)
{
    const auto schema = environment.schema(request);
    warnings.insert(warnings.end(), schema->warnings.begin(), schema->warnings.end());
    YangLibrary library = library_of(*schema, request);
    for (auto& module : library.modules) {
        const auto given =
            std::find_if(request.modules.begin(), request.modules.end(), [&](const ModuleRequest& other) {
                return other.file != nullptr && other.file->name == module.name &&
                       other.file->revision == module.revision;
            });
        const ModuleFile* file =
            given != request.modules.end() ? given->file : environment.modules().find(module.name, module.revision);
        const auto& known = module.implemented ? inherited.modules : inherited.import_only_modules;
        if (file != nullptr && Semver::parse(file->version) && !has_entry(known, module.name, module.revision)) {
            module.version = file->version;
        }
    }
    return library;
}

} // namespace

void protect_package_file(const std::filesystem::path& file, const PackageCreateOptions& options, std::string_view text,
                          DiagnosticSink& sink)
{
    const std::string name = options.name + "@" + options.version;
    const std::string file_name = file.filename();
    if (!file_name.ends_with(".ypkg") || !contains(file_name, "@") || !is_plain_file(file)) {
        return;
    }
    if (file_name != name + ".ypkg") {
        throw usage_error(name + " would replace " + file.native(), hints::output_is_folder);
    }
    if (read_file(file).view() != text) {
        sink.report(diagnose_file(code::redefined_version, file, "this file has another definition of " + name,
                                  hints::needs_new_version));
    }
}

Status create_package(Toolkit& toolkit, const PackageCreateOptions& header, Output& output, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        Workspace& workspace = Workspace::of(toolkit);
        const SchemaOptions& options = workspace.options();
        Environment& environment = workspace.environment_with(header.folders);
        Package package = package_with(header);
        if (options.modules.empty() && header.folders.empty() && options.packages.empty() && !options.yang_library) {
            throw usage_error("say what goes into the package", hints::name_package_content);
        }
        const Resolution inherited = resolve_arguments(options.packages, environment);
        require_all(inherited);
        for (const Package* included : inherited.roots) {
            package.packages.push_back({included->name, included->version});
        }

        std::vector<Diagnostic> warnings;
        YangLibrary library;
        if (!options.modules.empty() || !header.folders.empty() || !options.features.empty()) {
            SchemaRequest request = workspace.exact_schema(environment, "", warnings).value_or(SchemaChoice{}).request;
            add_folders(request, header.folders, environment.modules());
            workspace.apply_options(request, environment);
            // A release is what it is, so a module of it that does not compile is named and still belongs to it.
            request.lenient |= !header.folders.empty();
            library = compiled_library(request.whole(), inherited, environment, warnings);
        } else if (options.yang_library) {
            library = workspace.library(environment, "", warnings);
        }
        report.add(warnings);
        std::vector<std::string> dropped;
        add_library(package, versioned_part(library, dropped), inherited);
        if (!dropped.empty()) {
            report.add(diagnose(code::unversioned_module,
                                fmt::format("the package is not complete: {} {} no revision", list_of(dropped, "and"),
                                            dropped.size() == 1 ? "has" : "have"),
                                "a package can only name a module by its revision or version"));
        }

        environment.packages().add(package);
        const Resolution resolution = resolve({{package.name, package.version}}, nullptr, environment.packages());
        report.add(environment.package_modules().warn_of_other_texts(resolution));
        package.complete = dropped.empty() && has_all_imports(package, resolution, environment.package_modules());
        output.write(package_file_text(package));
    });
}

} // namespace yangsmith
