#include "check/module_checks.hpp"
#include "document/package_input.hpp"
#include "jobs/sid_module.hpp"
#include "modules/style/style_checks.hpp"
#include "util/text.hpp"

#include <yangsmith/toolkit.hpp>

#include <algorithm>

namespace yangsmith {
namespace {

void validate_module(Workspace& workspace, Document& document, ReadOptions::Style style, Report& report)
{
    const Source& source = *document.input().source;
    const ModuleFile file = ModuleFile::inspect({source.name(), std::string{source.printed_bytes()}});
    SchemaRequest request;
    workspace.apply_options(request, document.environment());
    std::erase_if(request.modules, [&](const ModuleRequest& module) { return module.name == file.name; });
    request.modules.insert(request.modules.begin(), {file.name, file.revision, &file});
    std::vector<Diagnostic> faults;
    try {
        faults = find_module_faults(request, document.environment().modules(), check_module);
        if (style != ReadOptions::Style::none) {
            const ModuleClosure closure{request, document.environment().modules()};
            ModuleSet modules{closure};
            report.add(check_style(file, modules, style == ReadOptions::Style::ietf));
        }
    } catch (const Error& error) {
        faults = causes_of(error);
    }
    for (auto& fault : faults) {
        fault.status = fault.code == code::invalid_module.name ? Status::invalid : fault.status;
        if (fault.code != code::module_warning.name || fault.file == source.name()) {
            report.add(std::move(fault));
        }
    }
    if (report.has_errors()) {
        return;
    }
    const auto claim = parse_file_name(file.path.native());
    const bool is_named = lower_case(file.path.extension().string()).starts_with(".y");
    if (is_named && (claim.name != file.name ||
                     (!claim.version.empty() && claim.version != file.revision && claim.version != file.version &&
                      (!file.version.empty() || !contains(claim.version, "."))))) {
        report.add(source.diagnose_at(
            0, code::file_name, fmt::format("the file name does not fit {}", ModuleId{file.name, file.revision}.text()),
            "other tools look for NAME.yang or NAME@REVISION.yang"));
    }
}

} // namespace

Status validate(Toolkit& toolkit, const Input& input, const ReadOptions& options, DiagnosticSink& sink)
{
    const auto job = [&](Report& report) {
        report.ignore(options.ignored_codes);
        Document document{Workspace::of(toolkit), input, options, report};
        if (document.input().kind == InputKind::module) {
            validate_module(Workspace::of(toolkit), document, options.style, report);
        } else if (document.input().kind == InputKind::sid_file) {
            check_sid_file(Workspace::of(toolkit), document, report);
        } else if (const auto packages = package_file_in(document.input()); !packages.empty()) {
            check_packages_of(packages, document.environment(), report);
        } else {
            document.read(true);
        }
    };
    return Report::run(options.max_errors, sink, job, input.path);
}

} // namespace yangsmith
