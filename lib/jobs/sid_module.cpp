#include "jobs/sid_module.hpp"

#include "io/hints.hpp"
#include "sid/sid_check.hpp"
#include "sid/sid_types.hpp"
#include "syntax/json/json_parser.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// What only the schema knows: the form of the header. Items and ranges have been read, and get better messages.
void check_sid_schema(Document& document, Report& report)
{
    Report own{0};
    load_tree(document.input(), document.environment(),
              {{document.input().reader->whole()}, {{{{"ietf-sid-file"}}}}, {}, CheckLevel::complete}, own);
    std::set<std::string> extras;
    std::vector<std::string> members;
    for (const SchemaNode& node : document.environment().schema({{{"ietf-sid-file"}}})->nodes) {
        members.emplace_back(node.module != nullptr && node.module->name == "ietf-sid-file" ? node.name : "");
    }
    for (auto diagnostic : own.diagnostics()) {
        if (diagnostic.code == code::unknown_member.name || diagnostic.code == code::module_not_found.name) {
            const std::string name = diagnostic.path.substr(diagnostic.path.rfind('/') + 1);
            Diagnostic note =
                diagnose(code::sid_file_form, fmt::format("RFC 9595 has no member {}; it is passed over", quote(name)),
                         did_you_mean(name, members));
            std::tie(note.file, note.line, note.column) = std::tie(diagnostic.file, diagnostic.line, diagnostic.column);
            if (!is_one_of(name, "type key-mapping") && extras.insert(name).second) {
                report.add(std::move(note));
            }
        } else if (!diagnostic.path.starts_with("/ietf-sid-file:sid-file/item") &&
                   diagnostic.code != code::duplicate_key.name) {
            report.add(std::move(diagnostic));
        }
    }
}

} // namespace

SidModule::SidModule(Workspace& workspace, Environment& environment, ModuleRequest wanted) : found_in{&environment}
{
    // The options only choose revisions here.
    std::vector<Diagnostic> warnings;
    SchemaRequest request = workspace.exact_schema(environment, "", warnings).value_or(SchemaChoice{}).request;
    workspace.apply_options(request, environment);
    for (auto& other : request.modules) {
        if (other.name == wanted.name && other.implement && wanted.file == nullptr && wanted.version.empty()) {
            wanted = other;
        }
        other.implement = false;
    }
    const ModuleFile* file =
        wanted.file != nullptr ? wanted.file : environment.modules().find(wanted.name, wanted.version);
    if (file != nullptr && !file->belongs_to.empty()) {
        throw Error{
            diagnose_file(code::usage, file->path,
                          fmt::format("{} is a submodule, whose items are numbered with its module", file->name),
                          "name " + file->belongs_to)};
    }
    std::erase_if(request.modules, [&](const ModuleRequest& other) { return other.name == wanted.name; });
    wanted.on_demand = false;
    request.modules.push_back(wanted);
    schema = compile_schema({std::move(request.modules), {}, true, true, true, request.lenient}, environment.modules(),
                            workspace.options().cache_folder);
    module = schema->module(wanted.file != nullptr ? wanted.file->name : wanted.name);
    if (module == nullptr) {
        throw Error{diagnose(code::module_not_found, "cannot find module " + wanted.name,
                             environment.modules().explain_missing(wanted.name))};
    }
}

ModuleRequest module_of(const SidFile& file, Workspace& workspace, Environment& environment)
{
    SchemaRequest request{{{file.module.name, file.module.revision, nullptr, true,
                            [source = file.source, has_other_revision = environment.modules().find(file.module.name) !=
                                                                        nullptr](Diagnostic& missing) {
                                source->locate(missing, source->bytes().find("\"module-name\""));
                                if (has_other_revision) {
                                    missing.hint = hints::older_sid_file;
                                }
                            }}}};
    workspace.apply_options(request, environment);
    return *std::find_if(request.modules.begin(), request.modules.end(),
                         [&](const ModuleRequest& module) { return module.name == file.module.name; });
}

AnyValue parse_sid_input(const Document& document)
{
    const OpenedInput& input = document.input();
    if (input.kind == InputKind::module || input.format != Format::json) {
        throw Error{input.source->diagnose_at(0, code::invalid_sid_file,
                                              input.kind == InputKind::module ? "this is a module, not a .sid file"
                                                                              : "a .sid file is JSON")};
    }
    return parse_json(*input.source);
}

CheckedSidFile check_sid_file(Workspace& workspace, Document& document, Report& report)
{
    const AnyValue json = parse_sid_input(document);
    CheckedSidFile checked{read_sid_file(document.input().source, json), nullptr};
    const SidFile& file = checked.file;
    report.add(check_by_itself(file));
    if (file.form == SidFile::Form::rfc9595) {
        check_sid_schema(document, report);
    }
    try {
        const SidModule numbered{workspace, document.environment(), module_of(file, workspace, document.environment())};
        const AnyValue* description = sid_file_content(json).find("description");
        report.add(check_against_module(
            file, *numbered.schema, *numbered.module,
            notation_of(file, *numbered.schema, *numbered.module, description != nullptr ? description->text : "")));
        report.add(check_types(sid_file_content(json), file, *numbered.schema, *numbered.module));
        report.add(numbered.schema->warnings);
        checked.schema = numbered.schema;
    } catch (const Error& error) {
        report.add(causes_of(error));
    }
    return checked;
}

} // namespace yangsmith
