#include "document/package_input.hpp"
#include "document/workspace.hpp"
#include "io/files.hpp"
#include "io/hints.hpp"
#include "package/package_writer.hpp"
#include "package/version.hpp"

#include <yangsmith/package.hpp>

#include <map>

namespace yangsmith {
namespace {

/// By file name. That is made of a name and a version, which have been checked to hold no "/".
using Files = std::map<std::string, std::string>;

void gather_packages(const Resolution& resolution, Files& files)
{
    for (const auto& [id, package] : resolution.definitions()) {
        const bool is_package_file = package->is_json && package->origin != Package::Origin::server_list;
        files.emplace(id + ".ypkg",
                      is_package_file ? std::string{package->source->bytes()} : package_file_text(*package));
    }
}

void gather_modules(const Resolution& resolution, PackageModules& modules, Files& files, Report& report)
{
    for (const auto& [entry, found] : modules.texts_of(resolution)) {
        if (found != nullptr && !found->is_builtin()) {
            Source source = Source::open({found->path, found->content});
            std::string text{source.bytes()};
            source.decode_text();
            files.emplace(ModuleId{entry.name, is_module_version(entry.version) ? entry.version : ""}.text() +
                              (is_yin(source.bytes()) ? ".yin" : ".yang"),
                          std::move(text));
        } else if (found == nullptr || !entry.locations.empty()) {
            report.add(entry.diagnose_at(code::module_not_found, "cannot get module " + entry.text(),
                                         entry.locations.empty()
                                             ? "it has no location; " + modules.finder().explain_missing(entry.name)
                                             : modules.finder().places() + modules.failures(entry)));
        } else {
            report.add(
                entry.diagnose_at(code::unchecked_modules,
                                  fmt::format("{} is left out: it has no location, and is built in", entry.text())));
        }
    }
}

} // namespace

Status fetch_packages(Toolkit& toolkit, const std::vector<std::string>& packages, const std::filesystem::path& folder,
                      const FetchOptions& options, DiagnosticSink& sink)
{
    return Report::run(0, sink, [&](Report& report) {
        constexpr std::size_t day = 86400;
        const FetchLimits most{options.max_bytes != 0 ? options.max_bytes : limits::fetched_bytes,
                               options.max_seconds != 0 ? static_cast<long>(std::min(options.max_seconds, day))
                                                        : limits::fetch_seconds};
        Environment environment = Workspace::of(toolkit).environment_for_all({packages.begin(), packages.end()}, most);
        const Resolution resolution = resolve_arguments(packages, environment);
        report.add(resolution.warnings);
        require_all(resolution);
        Files files;
        gather_packages(resolution, files);
        gather_modules(resolution, environment.package_modules(), files, report);

        std::error_code error;
        std::erase_if(files, [&](const auto& file) {
            const auto path = folder / file.first;
            const auto status = std::filesystem::symlink_status(path, error);
            const bool is_plain = std::filesystem::is_regular_file(status);
            const bool is_same = is_plain && read_file(path).view() == file.second;
            if (std::filesystem::exists(status) && !is_same && !(is_plain && options.replace)) {
                report.add(diagnose_file(code::file_exists, path,
                                         is_plain ? "this file has other content"
                                                  : "this is a link or no file, and is not written through",
                                         is_plain ? hints::force_replaces : "remove it"));
            }
            return is_same;
        });
        if (report.has_errors()) {
            return;
        }
        if (std::filesystem::create_directories(folder, error); error) {
            throw Error{diagnose_file(code::write_failed, folder, "cannot make the folder: " + error.message())};
        }
        for (const auto& [name, bytes] : files) {
            FileOutput{folder / name}.write(bytes);
        }
    });
}

} // namespace yangsmith
