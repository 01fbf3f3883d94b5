#pragma once

#include "modules/schema_comparison.hpp"
#include "package/package_modules.hpp"

#include <set>

namespace yangsmith {

struct CompiledDiff {
    std::vector<SchemaChange> changes;
    /// The modules whose effect on nodes has been compared.
    std::set<std::string> compiled;
    /// Those with one version on both sides, and two texts of it on the path.
    std::set<std::string> edited;
    /// What does not compile, and so was not compared.
    std::vector<std::string> shortfalls;
};

/// Compiles both sides as far as the texts of their modules are there, and compares the nodes.
/// Of two texts of one revision, the older side gets the first on the path, and the newer side the last.
CompiledDiff compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules);

} // namespace yangsmith
