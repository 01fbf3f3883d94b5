#include "operands.hpp"
#include "options.hpp"

#include <yangsmith/package.hpp>

#include <algorithm>

namespace yangsmith::tool {
namespace {

struct PkgSettings {
    SchemaOptions schema;
    ReadOptions read;
    ResolutionFormat format = ResolutionFormat::text;
    ResultFormat result_format = ResultFormat::text;
    std::string why;
    Input device;
    ConformOptions conform;
    PackageCreateOptions header;
    std::string folder;
    FetchOptions fetch;
};
using SharedPkgSettings = std::shared_ptr<PkgSettings>;

Command pkg_resolve(Console& console, const SharedPkgSettings& settings)
{
    Command command{"resolve", "List the modules, features and mounts that packages resolve to", "PKG..."};
    command.examples = {"yangsmith pkg resolve -p packages router@2.1.0",
                        "yangsmith pkg resolve -p packages --why ietf-ip router@2.1.0 hotfix@1.0.0",
                        "yangsmith pkg resolve -p packages -p models -f yang-library -o library.json router@2.1.0"};
    command.options = {path_option(settings->schema), fetch_option(settings->schema),
                       choice<ResolutionFormat>("-f,--format", "FORMAT", "The form of the result",
                                                {{"text", ResolutionFormat::text},
                                                 {"json", ResolutionFormat::json},
                                                 {"dot", ResolutionFormat::dot},
                                                 {"modules", ResolutionFormat::module_paths},
                                                 {"yang-library", ResolutionFormat::yang_library_json},
                                                 {"yang-library-xml", ResolutionFormat::yang_library_xml}},
                                                settings->format),
                       text("--why", "MODULE", "Explain which version of this module won", settings->why)};
    command.add(compile_options(settings->schema));
    command.add(output_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        if (!settings->why.empty() && settings->format != ResolutionFormat::text) {
            throw usage_error("--why answers in text, and takes no other format");
        }
        const bool as_xml =
            settings->format == ResolutionFormat::yang_library_json && console.output_path.extension() == ".xml";
        Toolkit& toolkit = start_toolkit(settings->schema);
        StringOutput result;
        const auto format = as_xml ? ResolutionFormat::yang_library_xml : settings->format;
        const Status status = settings->why.empty()
                                  ? resolve_packages(toolkit, operands, format, result, console)
                                  : explain_resolution(toolkit, operands, settings->why, result, console);
        console.write_if_clean(status, result.bytes);
        return status;
    };
    return command;
}

Command pkg_check(Console& console, const SharedPkgSettings& settings)
{
    Command command{"check",
                    "Check packages, and the modules that they pin",
                    "PKG...",
                    {"yangsmith pkg check -p models packages/"}};
    command.options = {path_option(settings->schema), fetch_option(settings->schema),
                       max_errors_option(settings->read)};
    command.add(compile_options(settings->schema));
    command.add(report_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        Toolkit& toolkit = start_toolkit(settings->schema);
        Status status = Status::success;
        for (const auto& package : inputs_of(operands, FileKind::package, console)) {
            status = std::max(status, check_package(toolkit, package.path, {settings->read.max_errors}, console));
        }
        return status;
    };
    return command;
}

Command pkg_diff(Console& console, const SharedPkgSettings& settings)
{
    Command command{"diff",
                    "Classify the changes, and check the new version number",
                    "OLD-PKG NEW-PKG",
                    {"yangsmith pkg diff -p packages -p models router@2.0.0 router@2.1.0"}};
    command.options = {path_option(settings->schema), fetch_option(settings->schema),
                       json_option(settings->result_format)};
    command.add(compile_options(settings->schema));
    command.add(output_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        return diff_packages(start_toolkit(settings->schema), operands[0], operands[1], settings->result_format,
                             console, console);
    };
    return command;
}

Command pkg_conform(Console& console, const SharedPkgSettings& settings)
{
    Command command{"conform",
                    "Compare a device's schema with that of packages",
                    "PKG...",
                    {"yangsmith pkg conform -p packages -p models --device hello.xml router@2.1.0"}};
    command.options = {
        input({"--device", "FILE", "The device's YANG library or NETCONF hello",
               [settings](const std::string& file) { settings->device.path = file; }}),
        datastore_option("The datastore to compare, by default operational", settings->conform.datastore),
        flag("--exact", "Fail if the schema is only backwards-compatible", settings->conform.exact),
        path_option(settings->schema),
        fetch_option(settings->schema),
        json_option(settings->result_format)};
    command.add(compile_options(settings->schema));
    command.add(output_options(console));
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        if (settings->device.path.empty()) {
            throw usage_error("say which device to compare", "add --device with its YANG library or hello");
        }
        return conform_to_packages(start_toolkit(settings->schema), operands, settings->device, settings->conform,
                                   settings->result_format, console, console);
    };
    return command;
}

/// A module's name may be that of a folder too, so a folder with a bare name must have modules in it.
bool is_folder_of_modules(const std::string& operand)
{
    struct : DiagnosticSink {
        void report(const Diagnostic&) override {}
    } ignoring;
    std::error_code ignored;
    return std::filesystem::is_directory(operand, ignored) &&
           (operand.find('/') != std::string::npos || operand.starts_with('.') ||
            !files_in(operand, FileKind::module, ignoring).empty());
}

Command pkg_create(Console& console, const SharedPkgSettings& settings)
{
    PackageCreateOptions& header = settings->header;
    Command command{"create", "Write a package for modules, a folder of them, or a device's library", "[MODULE...]"};
    command.examples = {"yangsmith pkg create --name router --version 1.0.0 -p models -o router@1.0.0.ypkg ietf-ip",
                        "yangsmith pkg create --name vendor --version 17.18.1 -o packages/ models/17.18.1/",
                        "yangsmith pkg create --name edge --version 1.0.0 -Y hello.xml"};
    command.options = {text("--name", "NAME", "The name of the package", header.name),
                       text("--version", "VERSION", "Its semantic version", header.version),
                       text("--description", "TEXT", "What it is", header.description),
                       text("--organization", "TEXT", "Who is responsible for it", header.organization),
                       text("--contact", "TEXT", "Whom to ask about it", header.contact),
                       text("--reference", "TEXT", "Where it is specified", header.reference),
                       text("--timestamp", "TIME", "When it was made", header.timestamp)};
    command.add(schema_options(settings->schema));
    auto output = output_options(console);
    output[0].help = "Write to this file, or to NAME@VERSION.ypkg in this folder; a name that ends in / makes one";
    command.add(output);
    command.result_kind = FileKind::package;
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        if (settings->header.name.empty() || settings->header.version.empty()) {
            throw usage_error("a package needs --name and --version", "write --name my-device --version 1.0.0");
        }
        for (const std::string& operand : operands) {
            is_folder_of_modules(operand) ? settings->header.folders.push_back(operand)
                                          : settings->schema.modules.push_back(operand);
        }
        StringOutput package;
        const Status status = create_package(start_toolkit(settings->schema), settings->header, package, console);
        if (status == Status::success) {
            console.name_result(settings->header.name + "@" + settings->header.version + ".ypkg");
            protect_package_file(console.output_path, settings->header, package.bytes, console);
        }
        console.write_if_clean(status, package.bytes);
        return status;
    };
    return command;
}

Command pkg_fetch(Console& console, const SharedPkgSettings& settings)
{
    Command command{"fetch",
                    "Gather packages with all their packages and modules into a folder",
                    "PKG...",
                    {"yangsmith pkg fetch -o vendor https://example.com/yang/router@2.1.0.ypkg"}};
    command.options = {
        text("-o,--output,--out-dir", "DIR", "The folder to fill", settings->folder),
        path_option(settings->schema),
        number("--max-size", "The most bytes to download for one file (268435456)", settings->fetch.max_bytes),
        number("--timeout", "The most seconds to wait for one file (60)", settings->fetch.max_seconds),
        flag("--force", "Replace files that have other content", settings->fetch.replace),
        output_options(console).back()};
    command.run = [settings, &console](const std::vector<std::string>& operands) {
        if (settings->folder.empty()) {
            throw usage_error("say where to put the files", "add -o with a folder");
        }
        return fetch_packages(start_toolkit(settings->schema), operands, settings->folder, settings->fetch, console);
    };
    return command;
}

} // namespace

Command pkg_command(Console& console)
{
    const auto settings = std::make_shared<PkgSettings>();
    Command command{"pkg", "Resolve, check, compare and create YANG packages"};
    for (const auto make : {pkg_resolve, pkg_check, pkg_diff, pkg_conform, pkg_create, pkg_fetch}) {
        command.subcommands.push_back(make(console, settings));
    }
    return command;
}

} // namespace yangsmith::tool
