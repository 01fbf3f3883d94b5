#pragma once

#include "document/tree_loader.hpp"

namespace yangsmith {

/// As `load_tree`. The inventory modules are built in at two revisions each, which data tells apart only by its
/// spellings. Unless the schema says which, the data is read with each until one fits, or else with the one that fits
/// best.
LoadedTree load_in_fitting_revisions(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                                     Report& report);

} // namespace yangsmith
