#pragma once

#include "compile/draft.hpp"

namespace yangsmith {

/// libyang compiles only the typedefs that a leaf uses. So each typedef of the subject that nothing uses gets such a
/// leaf, and so does each default in a grouping that nothing uses.
void add_typedef_probes(Draft& draft);

} // namespace yangsmith
