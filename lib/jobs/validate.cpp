#include "check/module_checks.hpp"
#include "document/package_input.hpp"
#include "io/fetch.hpp"
#include "jobs/held_data.hpp"
#include "jobs/sid_module.hpp"
#include "jobs/validate_merged.hpp"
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

ReadOptions datastore_options(const ReadOptions& of_input)
{
    ReadOptions options;
    options.dialect = of_input.dialect;
    options.ignore_unknown_attributes = of_input.ignore_unknown_attributes;
    options.skip_unknown = of_input.skip_unknown;
    return options;
}

} // namespace

Status validate(Toolkit& toolkit, const Input& input, const ReadOptions& options, DiagnosticSink& sink)
{
    const auto job = [&](Report& report) {
        report.ignore(options.ignored_codes);
        Workspace& workspace = Workspace::of(toolkit);
        Environment& environment = options.operational.empty()
                                       ? workspace.environment_for(is_https_url(input.path.native()) ? "" : input.path)
                                       : workspace.environment_for_each({input.path, options.operational});
        const auto opened = std::make_shared<Document>(workspace, environment, input, options, report);
        Document& document = *opened;
        if (document.input().kind == InputKind::module) {
            validate_module(Workspace::of(toolkit), document, options.style, report);
        } else if (document.input().kind == InputKind::sid_file) {
            check_sid_file(Workspace::of(toolkit), document, report);
        } else if (const auto packages = package_file_in(document.input()); !packages.empty()) {
            check_packages_of(packages, document.environment(), report);
        } else if (!options.operational.empty() && options.level != CheckLevel::partial) {
            const auto datastore = std::make_shared<Document>(workspace, environment, Input{options.operational},
                                                              datastore_options(options), report);
            if (const auto both = read_together(workspace, {opened, datastore}, report); !both.empty()) {
                check_with_datastore(both[0], both[1], report);
            }
        } else {
            document.read(true);
        }
    };
    return Report::run(options.max_errors, sink, job, input.path);
}

Status validate_merged(Toolkit& toolkit, const std::vector<std::filesystem::path>& files, const ReadOptions& options,
                       DiagnosticSink& sink)
{
    return Report::run(options.max_errors, sink, [&](Report& report) {
        report.ignore(options.ignored_codes);
        std::vector<std::pair<Input, ReadOptions>> inputs;
        inputs.reserve(files.size() + 1);
        for (const auto& file : files) {
            inputs.emplace_back(Input{file}, options);
        }
        if (!options.operational.empty()) {
            inputs.emplace_back(Input{options.operational}, datastore_options(options));
        }
        auto parts = read_together(Workspace::of(toolkit), inputs, report);
        if (parts.empty()) {
            return;
        }
        const Held datastore = parts.back();
        parts.resize(files.size());
        const Held merged = merge_data(parts, report);
        options.operational.empty() || options.level == CheckLevel::partial
            ? check_held(*merged, merged->level, report)
            : check_with_datastore(merged, datastore, report);
    });
}

} // namespace yangsmith
