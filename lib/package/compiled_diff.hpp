#pragma once

#include "modules/compiled_comparison.hpp"
#include "package/package_modules.hpp"

namespace yangsmith {

struct CompiledResolutions {
    ComparedSide older;
    ComparedSide newer;
    CompiledDiff diff = {};
    /// The modules with one version on both sides, and two texts of it on the path.
    std::set<std::string> edited = {};
};

/// Compiles both sides as far as the texts of their modules are there, and compares the nodes.
/// Of two texts of one revision, the older side gets the first on the path, and the newer side the last.
CompiledResolutions compare_compiled(const Resolution& older, const Resolution& newer, PackageModules& modules);

} // namespace yangsmith
