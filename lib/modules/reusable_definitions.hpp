#pragma once

#include "compile/module_finder.hpp"
#include "modules/schema_comparison.hpp"

namespace yangsmith {

/// The typedefs, groupings and extensions of two revisions, which other modules may use though no node here does.
std::vector<SchemaChange> compare_reusable_definitions(const ModuleFile& older, const ModuleFile& newer,
                                                       ModuleFinder& finder);

} // namespace yangsmith
