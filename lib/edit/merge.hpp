#pragma once

#include "data/findings.hpp"
#include "edit/tree_copy.hpp"

namespace yangsmith {

/// Merges trees with one schema by their keys. A later value or case takes the place of an earlier one, with a warning.
std::unique_ptr<Tree> merge_trees(const std::vector<Original>& parts, Findings& findings);

} // namespace yangsmith
