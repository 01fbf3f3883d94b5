#pragma once

#include "compile/node_search.hpp"
#include "compile/schema_cache.hpp"
#include "package/package_modules.hpp"
#include "sid/sid_table.hpp"
#include "util/parallel.hpp"

#include <yangsmith/options.hpp>

#include <unordered_map>

namespace yangsmith {

/// One search path, with the schemas and SID tables that have been made from it.
class Environment {
public:
    Environment(SearchPath path, std::shared_ptr<SchemaCache> schemas, std::vector<std::filesystem::path> sid_files,
                SearchPath sid_folders, std::optional<FetchLimits> fetching, const SchemaOptions& options);

    const SearchPath& search_path() const { return path_; }
    /// For one document, which more than a few do not speed up.
    std::size_t threads() const { return std::min<std::size_t>(usable_threads(threads_), 4); }
    ModuleFinder& modules() { return modules_; }
    NodeSearch& node_search() { return node_search_; }
    bool is_lenient() const { return is_lenient_; }
    PackageFinder& packages();
    PackageModules& package_modules() { return package_modules_; }
    /// Throws Error if a `.sid` file that was named cannot be read.
    SidFinder& sids();
    /// Whether any `.sid` files or folders were named.
    bool has_named_sids() const { return !sid_files_.empty() || !sid_folders_.empty(); }

    /// Compiles each request once. Throws Error.
    std::shared_ptr<const Schema> schema(SchemaRequest request);
    /// Makes a schema that another has compiled one of this environment's.
    void adopt(const std::shared_ptr<const Schema>& schema, const SchemaRequest& request);
    /// `schema` must be one of this environment's.
    const SidTable& sid_table(const Schema& schema);

    /// Adds the modules, `.sid` files and packages that have gone into schemas, and what `note_used` was given.
    void add_files_used(FileSet& files) const;
    void note_used(const std::filesystem::path& file) { files_used_.insert(file); }

private:
    struct Numbering {
        /// Another schema can get the address of one that is gone.
        std::weak_ptr<const Schema> schema;
        /// The modules that need no SIDs.
        std::vector<const Module*> unasked;
        std::optional<SidTable> table = {};
    };

    SearchPath path_;
    std::vector<std::filesystem::path> sid_files_;
    SearchPath sid_folders_;
    ModuleFinder modules_;
    NodeSearch node_search_{modules_};
    std::optional<FetchLimits> fetching_;
    bool is_lenient_;
    std::size_t threads_;
    std::filesystem::path cache_folder_;
    PackageModules package_modules_;
    std::optional<PackageFinder> packages_;
    std::optional<SidFinder> sids_;
    std::shared_ptr<SchemaCache> schemas_;
    std::string path_key_;
    std::unordered_map<const Schema*, Numbering> numberings_;
    FileSet files_used_;
};

} // namespace yangsmith
