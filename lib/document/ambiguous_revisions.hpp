#pragma once

#include "data/findings.hpp"
#include "document/workspace.hpp"

namespace yangsmith {

/// CBOR has enums and bits as numbers, and does not say its revisions. This warns of the first value of each leaf that
/// reads otherwise in the revisions that a `.sid` file names, for its module and for what that imports.
void warn_of_other_readings(const Tree& tree, const SchemaChoice& choice, const Workspace& workspace,
                            Environment& environment, Findings& findings);

} // namespace yangsmith
