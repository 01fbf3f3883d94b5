#pragma once

#include "compile/module_finder.hpp"
#include "schema/schema.hpp"

#include <functional>
#include <map>
#include <memory>
#include <set>

namespace yangsmith {

struct ModuleRequest {
    std::string name;
    /// A revision date or a semantic version; empty for the newest.
    std::string version = {};
    /// Takes the place of a search. It must outlive the request.
    const ModuleFile* file = nullptr;
    /// If false, this only says which revision imports and includes get.
    bool implement = true;
    /// Gives the place that asks for the module, to blame if it is missing.
    std::function<void(Diagnostic&)> locate = {};
};

struct SchemaRequest {
    std::vector<ModuleRequest> modules;
    /// The enabled features of the modules that are named here; "*" stands for all.
    std::map<std::string, std::set<std::string>> features = {};
    /// What holds for the other modules: all features that can be enabled together, or none.
    bool other_features = true;
    /// Whether naming a feature that does not exist is an error.
    bool check_features = true;
    /// Every node that the modules define, whatever features guard it and deviations remove it: for numbering.
    bool all_nodes = false;

    /// Equal for requests that give the same schema from the same search path.
    std::string key() const;
};

/// Throws Error, naming every module that is missing or the fault of one that does not compile.
std::shared_ptr<const Schema> compile_schema(const SchemaRequest& request, ModuleFinder& finder);

} // namespace yangsmith
