#pragma once

#include "compile/module_text.hpp"
#include "schema/schema.hpp"

#include <map>
#include <set>

namespace yangsmith {

/// What the texts of some modules do to other modules.
class ModuleEffects {
public:
    /// Takes a module or a submodule. Throws Error.
    void add(const ModuleFile& file);

    /// The path of each node of `schema` that has a deviation here which `other` lacks, with the deviating module.
    std::multimap<std::string, std::string> deviations_beyond(const ModuleEffects& other, const Schema& schema) const;

    /// The modules that they augment or deviate, with the revisions that they import.
    std::map<std::string, std::string> targets;

private:
    struct Deviation {
        std::string module;
        /// Of the target: each with its module.
        std::vector<std::pair<std::string, std::string>> steps;
    };

    void add_change(const ModuleText& text, const Statement& change);

    /// By their module and their text.
    std::map<std::string, Deviation> deviations_;
};

} // namespace yangsmith
