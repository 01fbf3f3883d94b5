#pragma once

#include "package/package_modules.hpp"
#include "schema/compiler.hpp"
#include "sid/sid_table.hpp"

#include <yangsmith/options.hpp>

#include <unordered_map>
#include <variant>

namespace yangsmith {

/// One search path, with the schemas and SID tables that have been made from it.
class Environment {
public:
    Environment(SearchPath path, std::vector<std::filesystem::path> sid_files, SearchPath sid_folders,
                std::optional<FetchLimits> fetching);

    const SearchPath& search_path() const { return path_; }
    ModuleFinder& modules() { return modules_; }
    PackageFinder& packages();
    PackageModules& package_modules() { return package_modules_; }
    /// Throws Error if a `.sid` file that was named cannot be read.
    SidFinder& sids();
    /// Whether any `.sid` files or folders were named.
    bool has_named_sids() const { return !sid_files_.empty() || !sid_folders_.empty(); }

    /// Compiles each request once. Throws Error.
    std::shared_ptr<const Schema> schema(const SchemaRequest& request);
    /// `schema` must be one of this environment's.
    const SidTable& sid_table(const Schema& schema);

private:
    SearchPath path_;
    std::vector<std::filesystem::path> sid_files_;
    SearchPath sid_folders_;
    ModuleFinder modules_;
    std::optional<FetchLimits> fetching_;
    PackageModules package_modules_;
    std::optional<PackageFinder> packages_;
    std::optional<SidFinder> sids_;
    TextMap<std::variant<std::shared_ptr<const Schema>, std::vector<Diagnostic>>> schemas_;
    /// The modules that may need SIDs, and then their table.
    std::unordered_map<const Schema*, std::pair<std::vector<const Module*>, std::optional<SidTable>>> tables_;
};

} // namespace yangsmith
