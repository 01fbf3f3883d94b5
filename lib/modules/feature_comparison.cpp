#include "modules/feature_comparison.hpp"

#include "compile/compiler.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool has_all_features(const ComparedSide& side)
{
    return side.schema != nullptr && side.request.other_features && side.request.features.empty();
}

/// The features that both have, for each module that has a new one.
std::map<std::string, std::set<std::string>> old_features(const ComparedSide& older, const Schema& newer)
{
    std::map<std::string, std::set<std::string>> found;
    for (const Module& module : newer.modules) {
        const Module* before = older.schema->module(module.name);
        // A module that only the newer side imports need not be new.
        if (before == nullptr && older.finder.find(module.name) != nullptr) {
            continue;
        }
        std::set<std::string> known;
        bool has_new = false;
        for (const Feature& feature : module.features) {
            const bool is_old =
                before != nullptr && std::any_of(before->features.begin(), before->features.end(),
                                                 [&](const Feature& one) { return one.name == feature.name; });
            has_new |= !is_old;
            if (is_old && feature.enabled) {
                known.insert(feature.name);
            }
        }
        if (has_new) {
            found[module.name] = std::move(known);
        }
    }
    return found;
}

} // namespace

void add_changes_without_features(const ComparedSide& older, const ComparedSide& newer,
                                  const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes)
{
    if (!has_all_features(older) || !has_all_features(newer)) {
        return;
    }
    std::set<std::string> hidden;
    const auto compile = [&](const ComparedSide& side) {
        SchemaRequest request = side.request;
        request.other_features = false;
        auto schema = compile_schema(request, side.finder, cache_folder);
        for (const SchemaChange& change : compare_schemas(*schema, *side.schema)) {
            if (change.kind == SchemaChange::Kind::removal) {
                hidden.insert(change.path);
            }
        }
        return schema;
    };
    const auto before = compile(older);
    const auto after = compile(newer);
    const auto is_hidden = [&](std::string path) {
        while (path.starts_with('/') && !hidden.contains(path)) {
            path.resize(path.rfind('/'));
        }
        return hidden.contains(path);
    };
    std::set<std::pair<std::string, std::string>> known;
    for (const SchemaChange& change : changes) {
        known.emplace(change.path, change.what);
    }
    for (SchemaChange& change : compare_schemas(*before, *after)) {
        if (is_hidden(change.path) && !known.contains({change.path, change.what})) {
            changes.push_back(std::move(change));
        }
    }
}

void excuse_nodes_of_new_features(const ComparedSide& older, const ComparedSide& newer,
                                  const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes)
{
    const auto is_demand = [](const SchemaChange& change) {
        return change.kind == SchemaChange::Kind::addition && change.change == Change::nbc;
    };
    if (!has_all_features(older) || !has_all_features(newer) ||
        std::none_of(changes.begin(), changes.end(), is_demand)) {
        return;
    }
    SchemaRequest request = newer.request;
    request.features = old_features(older, *newer.schema);
    request.check_features = false;
    if (request.features.empty()) {
        return;
    }
    std::set<std::string> still_demanded;
    try {
        for (const SchemaChange& change :
             compare_schemas(*older.schema, *compile_schema(request, newer.finder, cache_folder))) {
            if (is_demand(change)) {
                still_demanded.insert(change.path);
            }
        }
    } catch (const Error&) {
        // An old feature now needs a new one, so the new ones are not optional.
        return;
    }
    for (SchemaChange& change : changes) {
        if (is_demand(change) && !still_demanded.contains(change.path)) {
            change.change = Change::bc;
            change.what = "is added, and mandatory only with a new feature";
        }
    }
}

} // namespace yangsmith
