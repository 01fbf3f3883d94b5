#include "jobs/named_modules.hpp"

#include "data/path_resolver.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"

namespace yangsmith {
namespace {

/// A plain name is that of a module, unless it is a folder that has modules in it.
bool is_module_folder(const std::string& operand)
{
    return is_folder(operand) && (!is_identifier(operand) || !Folder::list(operand, true)->modules.empty());
}

Environment environment_of(Workspace& workspace, const std::vector<std::string>& modules)
{
    std::vector<std::filesystem::path> parts[2];
    for (const std::string& operand : modules) {
        parts[is_module_folder(operand) ? 0 : 1].emplace_back(operand);
    }
    return workspace.environment_for_all(parts[1], workspace.fetching(), parts[0]);
}

} // namespace

void add_folders(SchemaRequest& request, const std::vector<std::filesystem::path>& folders, ModuleFinder& finder)
{
    for (const auto& folder : folders) {
        std::map<std::string, std::string> newest;
        const auto listed = Folder::list(folder, true);
        for (const std::string& path : listed->modules) {
            const ModuleFile file = ModuleFile::inspect({path});
            if (file.name.empty()) {
                throw Error{diagnose_file(code::invalid_module, path, "this file does not start with a module",
                                          hints::validate_says_why)};
            }
            if (file.belongs_to.empty()) {
                newest[file.name] = std::max(newest[file.name], file.revision);
            }
        }
        if (newest.empty()) {
            throw Error{diagnose_file(code::usage, folder, "this folder has no modules")};
        }
        for (const auto& [name, revision] : newest) {
            request.modules.push_back({name, revision, finder.find(name, revision)});
        }
    }
}

NamedModules::NamedModules(Workspace& workspace, const std::vector<std::string>& modules, std::string path,
                           Report& report)
    : environment{environment_of(workspace, modules)}
    , path_{std::move(path)}
{
    SchemaRequest named;
    bool has_folders = false;
    for (const std::string& operand : modules) {
        const bool is_many = is_module_folder(operand);
        is_many ? add_folders(named, {operand}, environment.modules())
                : named.modules.push_back(workspace.module_request(operand));
        has_folders |= is_many;
    }
    std::vector<Diagnostic> warnings;
    const auto exact = workspace.exact_schema(environment, "", warnings);
    report.add(warnings);
    is_exact = exact.has_value();
    request = exact.value_or(SchemaChoice{}).request.whole();
    for (ModuleRequest& module : named.modules) {
        const auto listed =
            std::find_if(request.modules.begin(), request.modules.end(),
                         [&](const ModuleRequest& other) { return other.name == module.name && other.implement; });
        if (listed == request.modules.end()) {
            if (exact) {
                report.add(diagnose(code::unlisted_module,
                                    fmt::format("module {} is not in {}", module.name, exact->exact_by),
                                    "it is shown as if it were"));
            }
            request.modules.push_back(module);
        } else if (module.file != nullptr || !module.version.empty()) {
            *listed = module;
        } else {
            module = *listed;
        }
    }
    if (!is_exact) {
        workspace.apply_options(request, environment);
    }
    // A release is what it is, so what does not compile in it is named and passed over.
    request.lenient |= has_folders;
    if (request.modules.empty()) {
        throw usage_error("say which modules are meant", hints::name_some_modules);
    }
    compile();
    report.add(schema->warnings);
    for (const ModuleRequest& module : modules.empty() ? request.modules : named.modules) {
        const ModuleFile* file =
            module.file != nullptr ? module.file : environment.modules().find(module.name, module.version);
        file = file != nullptr ? file : environment.modules().find(module.name);
        if (file != nullptr && module.implement &&
            (selection.modules.insert(file->belongs_to.empty() ? file->name : file->belongs_to).second ||
             !file->belongs_to.empty())) {
            selection.files.push_back(file);
        }
    }
}

void NamedModules::compile()
{
    schema = environment.schema(request);
    Tree tree{schema};
    Problem problem;
    const auto path = resolve_path(path_, tree, problem);
    if (!path) {
        throw invalid_path_option(hints::node_path_option, path_, problem.message,
                                  is_folder(path_) ? hints::path_is_node : problem.hint);
    }
    selection.focus = path->steps.empty() ? nullptr : path->steps.back().node;
}

} // namespace yangsmith
