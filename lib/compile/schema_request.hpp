#pragma once

#include "compile/module_file.hpp"

#include <functional>
#include <map>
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
    /// It is implemented only as far as the other modules need it, and as it deviates them.
    bool on_demand = false;
    /// As a module list gives it, by which data is recognised even if the module is missing.
    std::string xml_namespace = {};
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
    /// What is missing or does not compile is set aside with a warning.
    bool lenient = false;
    /// All that an `if-feature` guards is there, whatever the features. Unlike `all_nodes`, deviations still apply.
    bool ignores_if_feature = false;

    /// The same with no module on demand.
    SchemaRequest whole() const;
    /// Equal for requests that give the same schema from the same search path.
    std::string key() const;
};

} // namespace yangsmith
