#pragma once

#include "modules/compiled_comparison.hpp"

// Two sides with all features enabled do not show all that RFC 7950 §11 is about. Both functions amend the `changes`
// that `compare_sides` has found, and do nothing if the requests name features.
namespace yangsmith {

/// Adds the changes to nodes that exist only while a feature is off.
void add_changes_without_features(const ComparedSide& older, const ComparedSide& newer,
                                  const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes);

/// A new mandatory node breaks nothing if it depends on a new feature.
void excuse_nodes_of_new_features(const ComparedSide& older, const ComparedSide& newer,
                                  const std::filesystem::path& cache_folder, std::vector<SchemaChange>& changes);

} // namespace yangsmith
