#include "document/workspace.hpp"

#include "document/input_format.hpp"
#include "document/opened_input.hpp"
#include "document/package_input.hpp"
#include "io/files.hpp"
#include "io/folders.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <yangsmith/toolkit.hpp>

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

std::filesystem::path parent_folder(const std::filesystem::path& file)
{
    return file.has_parent_path() ? file.parent_path() : ".";
}

bool is_on(const SearchPath& path, const Folder& folder)
{
    std::error_code ignored;
    return std::any_of(path.begin(), path.end(), [&](const auto& known) {
        return std::filesystem::equivalent(known->path, folder.path, ignored);
    });
}

} // namespace

Workspace::Workspace(SchemaOptions options, std::shared_ptr<SchemaCache> schemas)
    : options_{std::move(options)}
    , schemas_{std::move(schemas)}
{
    for (const auto& folder : options_.search_path) {
        if (!is_folder(folder)) {
            throw Error{diagnose_file(code::unreadable_file, folder, "there is no such folder to search",
                                      hints::path_takes_folder)};
        }
        path_.push_back(Folder::list(folder, true));
    }
    for (const auto& path : options_.sid_files) {
        is_folder(path) ? sid_folders_.push_back(Folder::list(path, true)) : sid_files_.push_back(path);
    }
    for (const auto& argument : options_.modules) {
        const ModuleRequest& module = modules_.emplace_back(module_request(argument));
        if (module.file != nullptr) {
            add_to_path(folder_of(module.file->path));
        }
    }
    // Modules tend to lie next to their .sid files and their library.
    std::for_each(sid_folders_.begin(), sid_folders_.end(), [this](const auto& folder) { add_to_path(folder); });
    for (const auto& file : sid_files_) {
        read_file(file, 0);
        add_to_path(folder_of(file));
    }
    if (options_.yang_library) {
        add_to_path(folder_of(*options_.yang_library));
    }
    if (options_.yang_library && !options_.packages.empty()) {
        throw usage_error(hints::two_exact_schemas);
    }
    for (const auto& package : options_.packages) {
        add_to_path(folder_of(package));
    }
    read_features();
}

void Workspace::add_to_path(const std::shared_ptr<const Folder>& folder)
{
    if (!folder->empty() && !is_on(path_, *folder)) {
        path_.push_back(folder);
    }
}

std::shared_ptr<const Folder> Workspace::folder_of(const std::filesystem::path& file)
{
    auto& folder = folders_[parent_folder(file)];
    return folder != nullptr ? folder : folder = Folder::list(parent_folder(file), false);
}

ModuleRequest Workspace::module_request(const std::string& argument)
{
    const auto mark = argument.find_first_of("@#");
    const std::string name = argument.substr(0, mark);
    const std::string lower = lower_case(argument);
    if (is_identifier(name) && !contains(argument, "/") && !lower.ends_with(".yang") && !lower.ends_with(".yin")) {
        return {name, mark == std::string::npos ? "" : argument.substr(mark + 1)};
    }
    if (is_folder(argument)) {
        throw Error{diagnose_file(code::usage, argument, "this is a folder, not a module", folder_hint(argument))};
    }
    // Read once, as it may be a pipe.
    const ModuleFile& file =
        module_files_.emplace_back(ModuleFile::inspect({argument, std::string{read_input({argument}, {}).bytes()}}));
    return {file.name, file.revision, &file};
}

void Workspace::read_features()
{
    for (const auto& argument : options_.features) {
        const auto [module, list] = cut(argument, ':');
        if (!contains(argument, ":") || (!is_identifier(module) && module != "*")) {
            throw usage_error(fmt::format("{} is not a list of features", quote(argument)), hints::feature_syntax);
        }
        auto& features = features_.try_emplace(std::string{module}, std::set<std::string>{}).first->second;
        for (const auto name : split(list, ", ")) {
            if (name == "*") {
                features.reset();
            } else if (features) {
                features->emplace(name);
            }
        }
    }
}

Environment& Workspace::environment_for(const std::filesystem::path& input)
{
    const auto folder = folder_of(input);
    const bool adds = !folder->empty() && !is_on(path_, *folder);
    const Folder* key = adds ? folder.get() : nullptr;
    if (const auto known = environments_.find(key); known != environments_.end()) {
        return known->second;
    }
    SearchPath path = path_;
    if (adds) {
        path.push_back(folder);
    }
    return environments_.try_emplace(key, std::move(path), schemas_, sid_files_, sid_folders_, fetching(), options_)
        .first->second;
}

Environment& Workspace::environment_with(const std::vector<std::filesystem::path>& folders)
{
    if (folders.empty()) {
        return environment_for("");
    }
    SearchPath path = transformed(folders, [](const auto& folder) { return Folder::list(folder, true); });
    const SearchPath& usual = environment_for("").search_path();
    path.insert(path.end(), usual.begin(), usual.end());
    const Folder* key = path.front().get();
    return environments_.try_emplace(key, std::move(path), schemas_, sid_files_, sid_folders_, fetching(), options_)
        .first->second;
}

Environment& Workspace::environment_for_each(const std::vector<std::filesystem::path>& inputs)
{
    std::vector<const Folder*> folders;
    for (const auto& input : inputs) {
        const Folder* folder = folder_of(is_web_url(input.native()) ? "" : input).get();
        folders.insert(folders.end(), std::count(folders.begin(), folders.end(), folder) == 0 ? 1 : 0, folder);
    }
    const auto known = joint_environments_.find(folders);
    return known != joint_environments_.end() ? known->second
                                              : joint_environments_
                                                    .try_emplace(folders, path_for(inputs, {}), schemas_, sid_files_,
                                                                 sid_folders_, fetching(), options_)
                                                    .first->second;
}

Environment Workspace::environment_for_all(const std::vector<std::filesystem::path>& inputs,
                                           std::optional<FetchLimits> fetching,
                                           const std::vector<std::filesystem::path>& first)
{
    return {path_for(inputs, first), schemas_, sid_files_, sid_folders_, fetching, options_};
}

SearchPath Workspace::path_for(const std::vector<std::filesystem::path>& inputs,
                               const std::vector<std::filesystem::path>& first)
{
    SearchPath path = transformed(
        first, [this](const auto& place) { return is_folder(place) ? Folder::list(place, true) : folder_of(place); });
    path.insert(path.end(), path_.begin(), path_.end());
    for (const auto& input : inputs) {
        const auto folder = folder_of(is_web_url(input.native()) ? "" : input);
        if (!is_on(path, *folder)) {
            path.push_back(folder);
        }
    }
    return path;
}

YangLibrary Workspace::library(Environment& environment, std::string_view datastore, std::vector<Diagnostic>& warnings)
{
    const bool is_first = library_source_ == nullptr;
    if (is_first) {
        const OpenedInput opened{{options_.yang_library.value_or("")}, {}, environment, warnings};
        library_ = opened.raw_members();
        library_source_ = opened.source;
    }
    YangLibrary library = require_library(library_, *library_source_, datastore);
    if (is_first) {
        warnings.insert(warnings.end(), library.warnings.begin(), library.warnings.end());
    }
    return library;
}

std::optional<SchemaChoice> Workspace::exact_schema(Environment& environment, std::string_view datastore,
                                                    std::vector<Diagnostic>& warnings)
{
    SchemaChoice choice;
    if (options_.yang_library) {
        const YangLibrary modules = library(environment, datastore, warnings);
        choice = {request_for(modules, library_source_), "the YANG library " + library_source_->name()};
        choice.omits_yang_1_1 = modules.omits_yang_1_1;
    } else if (!options_.packages.empty()) {
        if (!package_schema_) {
            const Resolution resolution = resolve_arguments(options_.packages, environment);
            warnings.insert(warnings.end(), resolution.warnings.begin(), resolution.warnings.end());
            package_schema_ = schema_of_packages(resolution, environment);
        }
        choice = *package_schema_;
        choice.package = modules_.empty() && features_.empty() ? choice.package : "";
    } else {
        return std::nullopt;
    }
    apply_options(choice.request, environment);
    return choice;
}

void Workspace::apply_options(SchemaRequest& request, Environment& environment) const
{
    request.lenient = options_.lenient;
    std::vector<ModuleRequest> modules;
    for (ModuleRequest module : modules_) {
        const auto same = [&](const ModuleRequest& other) { return other.name == module.name && other.implement; };
        if (module.file != nullptr || !module.version.empty()) {
            std::erase_if(request.modules, same);
        } else if (std::any_of(request.modules.begin(), request.modules.end(), same)) {
            continue;
        } else {
            module.version = revision_for_sids(environment, module.name);
        }
        modules.push_back(std::move(module));
    }
    request.modules.insert(request.modules.begin(), modules.begin(), modules.end());

    for (const auto& [module, features] : features_) {
        const auto is_named = [&name = module](const ModuleRequest& other) { return other.name == name; };
        if (module == "*") {
            request.other_features = !features;
        } else if (std::none_of(modules_.begin(), modules_.end(), is_named) &&
                   environment.modules().find(module) == nullptr) {
            throw Error{diagnose(code::module_not_found, fmt::format(hints::module_of_features_missing, module),
                                 environment.modules().explain_missing(module))};
        } else {
            request.features[module] = features.value_or(std::set<std::string>{"*"});
        }
    }
}

std::set<std::string> Workspace::named_modules() const
{
    std::set<std::string> names;
    for (const ModuleRequest& module : modules_) {
        names.insert(module.name);
    }
    return names;
}

bool Workspace::pins(std::string_view module) const
{
    return std::any_of(modules_.begin(), modules_.end(), [&](const ModuleRequest& named) {
        return named.name == module && (named.file != nullptr || !named.version.empty());
    });
}

void Workspace::add_files_used(FileSet& files) const
{
    files.insert(sid_files_.begin(), sid_files_.end());
    files.insert(options_.yang_library.value_or(""));
    for (const auto& [folder, environment] : environments_) {
        environment.add_files_used(files);
    }
    for (const auto& [folders, environment] : joint_environments_) {
        environment.add_files_used(files);
    }
}

std::string revision_for_sids(Environment& environment, const std::string& module)
{
    const SidFile* file = environment.has_named_sids() ? environment.sids().find_named(module) : nullptr;
    const ModuleFile* found = file != nullptr ? environment.modules().find(module, file->module.revision) : nullptr;
    return found != nullptr ? file->module.revision : "";
}

} // namespace yangsmith
