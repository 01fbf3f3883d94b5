#pragma once

#include "compile/draft.hpp"

namespace yangsmith {

/// libyang compiles only the typedefs that a leaf uses. So each typedef of the subject that nothing uses gets such a
/// leaf.
void add_typedef_probes(Draft& draft);

} // namespace yangsmith
