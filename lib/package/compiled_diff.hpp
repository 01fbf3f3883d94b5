#pragma once

#include "modules/schema_comparison.hpp"
#include "package/package_modules.hpp"

#include <set>

namespace yangsmith {

struct CompiledDiff {
    std::vector<SchemaChange> changes;
    /// The modules whose effect on nodes has been compared.
    std::set<std::string> compiled;
    /// Why not all was compared; empty if the whole schema compiles.
    std::string shortfall;
};

/// Compiles both sides as far as the texts of their modules are there, and compares the nodes.
CompiledDiff compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules);

} // namespace yangsmith
