#pragma once

#include "document/environment.hpp"
#include "document/schema_choice.hpp"
#include "instance/yang_library.hpp"

#include <yangsmith/toolkit.hpp>

#include <deque>
#include <map>
#include <set>

namespace yangsmith {

/// What the schema options mean, for all inputs that one thread reads.
class Workspace {
public:
    /// Throws Error if a folder or file that the options name is missing.
    explicit Workspace(SchemaOptions options, std::shared_ptr<SchemaCache> schemas = std::make_shared<SchemaCache>());
    /// That of the calling thread. Throws as above.
    static Workspace& of(Toolkit& toolkit);

    const SchemaOptions& options() const { return options_; }
    /// The same for all workspaces of one Toolkit.
    std::shared_ptr<const void> identity() const { return schemas_; }

    /// The search path of the options, and then the folder of `input`.
    Environment& environment_for(const std::filesystem::path& input);

    /// The same with the folder of each.
    Environment& environment_for_each(const std::vector<std::filesystem::path>& inputs);

    /// These folders with those below them, and then the search path of the options and the current folder.
    Environment& environment_with(const std::vector<std::filesystem::path>& folders);
    /// A new one, with the folders of all of `inputs`. Before all else come those in `first`: a folder with those below
    /// it, or the folder of a file.
    Environment environment_for_all(const std::vector<std::filesystem::path>& inputs,
                                    std::optional<FetchLimits> fetching,
                                    const std::vector<std::filesystem::path>& first = {});
    /// As the options allow.
    std::optional<FetchLimits> fetching() const { return options_.fetch ? std::optional{FetchLimits{}} : std::nullopt; }

    /// The YANG library that the options name. `datastore` may be empty. Throws Error.
    YangLibrary library(Environment& environment, std::string_view datastore, std::vector<Diagnostic>& warnings);
    /// The exact schema that the options give, if they give one. `datastore` may be empty. Throws Error.
    std::optional<SchemaChoice> exact_schema(Environment& environment, std::string_view datastore,
                                             std::vector<Diagnostic>& warnings);
    /// Adds the modules and features of the options, which override what `request` has for the same modules.
    void apply_options(SchemaRequest& request, Environment& environment) const;
    std::set<std::string> named_modules() const;
    /// Whether the options name a version or a file of this module.
    bool pins(std::string_view module) const;

    /// NAME, NAME@VERSION or a file. Throws Error.
    ModuleRequest module_request(const std::string& argument);

    void add_files_used(FileSet& files) const;

private:
    std::shared_ptr<const Folder> folder_of(const std::filesystem::path& file);
    SearchPath path_for(const std::vector<std::filesystem::path>& inputs,
                        const std::vector<std::filesystem::path>& first);
    void add_to_path(const std::shared_ptr<const Folder>& folder);
    void read_features();

    SchemaOptions options_;
    std::shared_ptr<SchemaCache> schemas_;
    SearchPath path_;
    std::vector<std::filesystem::path> sid_files_;
    SearchPath sid_folders_;
    std::deque<ModuleFile> module_files_;
    std::vector<ModuleRequest> modules_;
    /// Nothing for a module that is to have all its features.
    std::map<std::string, std::optional<std::set<std::string>>> features_;
    std::map<std::filesystem::path, std::shared_ptr<const Folder>> folders_;
    /// By the folder of the input, or null if that adds nothing.
    std::map<const Folder*, Environment> environments_;
    std::map<std::vector<const Folder*>, Environment> joint_environments_;
    std::optional<SchemaChoice> package_schema_;
    std::shared_ptr<const Source> library_source_;
    std::vector<RawMember> library_;
};

/// For a document of ours that needs the built-in modules and no others.
struct BuiltinWorkspace {
    Workspace workspace{SchemaOptions{}};
    Environment environment = workspace.environment_for_all({}, {});
};

/// The revision of a module that a named `.sid` file is for, if that is on the search path; else empty.
std::string revision_for_sids(Environment& environment, const std::string& module);

} // namespace yangsmith
