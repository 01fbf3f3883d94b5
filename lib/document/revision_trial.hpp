#pragma once

#include "document/tree_loader.hpp"

namespace yangsmith {

/// As `load_tree`. Unless the schema says which revision of a RevisedModule is meant, the data is read with each until
/// one fits, or else with the one that fits best.
LoadedTree load_in_fitting_revisions(const OpenedInput& input, Environment& environment, const TreeRequest& request,
                                     Report& report);

} // namespace yangsmith
