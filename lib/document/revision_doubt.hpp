#pragma once

#include "data/findings.hpp"
#include "document/workspace.hpp"

namespace yangsmith {

/// CBOR has enums and bits as numbers, and does not say its revision. Where that was chosen among several `.sid`
/// files, this warns of the first value of each leaf that another of them would read otherwise.
void warn_of_other_readings(const Tree& tree, const SchemaChoice& choice, const Workspace& workspace,
                            Environment& environment, Findings& findings);

} // namespace yangsmith
