#include "document/environment.hpp"

#include "compile/libyang.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// Looking for a file that does not exist means reading all others, so modules that cannot need one are left out.
/// Those that libyang puts into every schema, if nothing has asked for them.
std::vector<const Module*> unasked_modules(const Schema& schema, const SchemaRequest& request)
{
    std::vector<const Module*> modules;
    for (const auto& own : libyang_own_modules()) {
        if (std::none_of(request.modules.begin(), request.modules.end(),
                         [&](const auto& module) { return module.name == own.name && !module.on_demand; })) {
            modules.push_back(schema.module(own.name));
        }
    }
    return modules;
}

std::vector<const Module*> modules_with_items(const Schema& schema, const std::vector<const Module*>& unasked)
{
    std::set<const Module*> modules;
    for (const auto& node : schema.nodes) {
        if (node.is_in_tree()) {
            modules.insert(node.module);
        }
    }
    for (const auto& identity : schema.identities) {
        if (identity.module->implemented) {
            modules.insert(identity.module);
        }
    }
    for (const Module* module : unasked) {
        modules.erase(module);
    }
    return {modules.begin(), modules.end()};
}

} // namespace

Environment::Environment(SearchPath path, std::shared_ptr<SchemaCache> schemas,
                         std::vector<std::filesystem::path> sid_files, SearchPath sid_folders,
                         std::optional<FetchLimits> fetching, const SchemaOptions& options)
    : path_{std::move(path)}
    , sid_files_{std::move(sid_files)}
    , sid_folders_{std::move(sid_folders)}
    , modules_{path_}
    , fetching_{fetching}
    , is_lenient_{options.lenient}
    , threads_{options.threads}
    , cache_folder_{options.cache_folder}
    , package_modules_{modules_, fetching, options.lenient, options.cache_folder}
    , schemas_{std::move(schemas)}
{
    for (const auto& folder : path_) {
        if (!folder->modules.empty()) {
            path_key_ += folder->path.native() + (folder->is_recursive ? "/**" : "") + '\0';
        }
    }
}

PackageFinder& Environment::packages()
{
    if (!packages_) {
        packages_.emplace(path_).fetching = fetching_;
    }
    return *packages_;
}

SidFinder& Environment::sids()
{
    return sids_ ? *sids_ : sids_.emplace(sid_files_, sid_folders_, path_);
}

std::shared_ptr<const Schema> Environment::schema(SchemaRequest request)
{
    request.lenient |= is_lenient_;
    auto schema = schemas_->get(path_key_, request, modules_, cache_folder_);
    adopt(schema, request);
    return schema;
}

void Environment::adopt(const std::shared_ptr<const Schema>& schema, const SchemaRequest& request)
{
    if (const auto known = numberings_.find(schema.get());
        known == numberings_.end() || known->second.schema.expired()) {
        std::erase_if(numberings_, [](const auto& entry) { return entry.second.schema.expired(); });
        numberings_.emplace(schema.get(), Numbering{schema, unasked_modules(*schema, request)});
    }
}

const SidTable& Environment::sid_table(const Schema& schema)
{
    Numbering& numbering = numberings_.at(&schema);
    if (!numbering.table) {
        numbering.table.emplace(schema, modules_with_items(schema, numbering.unasked), sids())
            .add_files_used(files_used_);
    }
    return *numbering.table;
}

void Environment::add_files_used(FileSet& files) const
{
    files.insert(files_used_.begin(), files_used_.end());
    files.insert(modules_.files_used.begin(), modules_.files_used.end());
    if (packages_) {
        files.insert(packages_->files_used.begin(), packages_->files_used.end());
    }
}

} // namespace yangsmith
