#pragma once

#include "data/tree.hpp"
#include "modules/selection.hpp"

#include <yangsmith/modules.hpp>

namespace yangsmith {

struct Sample {
    std::unique_ptr<Tree> tree;
    std::vector<Diagnostic> warnings;
    /// With these implemented, and with modules that derive identities from those, it could have more.
    std::set<const Module*> wanted_modules;
    std::set<const Identity*> unmet_bases;
};

/// It adds all selected nodes, gives leafrefs their targets, and chooses values by the conditions. Then it checks the
/// result as `validate` would, and takes out what is refused, until nothing is.
Sample make_sample(const std::shared_ptr<const Schema>& schema, const ModelSelection& selection,
                   const SampleOptions& options);

} // namespace yangsmith
