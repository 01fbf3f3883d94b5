#include "document/environment.hpp"

#include "schema/libyang.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// Looking for a file that does not exist means reading all others, so modules that cannot need one are left out.
std::vector<const Module*> modules_with_items(const Schema& schema, const SchemaRequest& request)
{
    std::set<const Module*> modules;
    for (const auto& node : schema.nodes) {
        if (node.native != nullptr) {
            modules.insert(node.module);
        }
    }
    for (const auto& identity : schema.identities) {
        if (identity.module->implemented) {
            modules.insert(identity.module);
        }
    }
    for (const auto& own : libyang_own_modules()) {
        if (std::none_of(request.modules.begin(), request.modules.end(),
                         [&](const auto& module) { return module.name == own.name; })) {
            modules.erase(schema.module(own.name));
        }
    }
    return {modules.begin(), modules.end()};
}

} // namespace

Environment::Environment(SearchPath path, std::vector<std::filesystem::path> sid_files, SearchPath sid_folders,
                         std::optional<FetchLimits> fetching)
    : path_{std::move(path)}
    , sid_files_{std::move(sid_files)}
    , sid_folders_{std::move(sid_folders)}
    , modules_{path_}
    , fetching_{fetching}
    , package_modules_{modules_, fetching}
{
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

std::shared_ptr<const Schema> Environment::schema(const SchemaRequest& request)
{
    const std::string key = request.key();
    if (const auto known = schemas_.find(key); known != schemas_.end()) {
        if (const auto* errors = std::get_if<std::vector<Diagnostic>>(&known->second)) {
            throw Errors{*errors};
        }
        return std::get<0>(known->second);
    }
    try {
        auto schema = compile_schema(request, modules_);
        schemas_[key] = schema;
        tables_[schema.get()].first = modules_with_items(*schema, request);
        return schema;
    } catch (const Error& error) {
        // A missing module is blamed on whoever asks for it, and is quick to miss again.
        if (error.diagnostic().code == code::invalid_module.name) {
            schemas_[key] = causes_of(error);
        }
        throw;
    }
}

const SidTable& Environment::sid_table(const Schema& schema)
{
    auto& [modules, table] = tables_.at(&schema);
    return table ? *table : table.emplace(schema, modules, sids());
}

} // namespace yangsmith
