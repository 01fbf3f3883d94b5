#pragma once

#include "document/report.hpp"
#include "document/workspace.hpp"
#include "modules/selection.hpp"

namespace yangsmith {

/// Adds the newest revision of each module in the folders. Throws Error.
void add_folders(SchemaRequest& request, const std::vector<std::filesystem::path>& folders, ModuleFinder& finder);

/// The modules that are the operands of a job, compiled with the schema options.
class NamedModules {
public:
    /// `path` may be empty. Throws Error.
    NamedModules(Workspace& workspace, const std::vector<std::string>& modules, std::string path, Report& report);

    /// Again, after `request` has been changed.
    void compile();

    Environment environment;
    SchemaRequest request;
    std::shared_ptr<const Schema> schema;
    ModelSelection selection;
    bool is_exact = false;

private:
    std::string path_;
};

} // namespace yangsmith
