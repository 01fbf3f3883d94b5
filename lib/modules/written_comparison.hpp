#pragma once

#include "modules/compiled_comparison.hpp"

namespace yangsmith {

/// After `compare_sides`, what no compiled node shows of these modules: their typedefs, groupings and extensions, which
/// other modules may use, the status of their definitions, and the features that nodes depend on.
std::vector<SchemaChange> compare_written(const ComparedSide& older, const ComparedSide& newer,
                                          const std::set<std::string>& modules,
                                          const std::filesystem::path& cache_folder);

} // namespace yangsmith
