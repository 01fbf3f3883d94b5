#pragma once

#include "modules/compiled_comparison.hpp"

namespace yangsmith {

/// Adds to the `changes` that `compare_sides` has found what no compiled node shows: the typedefs, groupings and
/// extensions of these modules, which other modules may use, and all that StatementComparison looks at.
void compare_written(const ComparedSide& older, const ComparedSide& newer, const std::set<std::string>& modules,
                     const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes);

} // namespace yangsmith
