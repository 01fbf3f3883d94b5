#pragma once

#include "compile/draft.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// libyang compiles only the typedefs that a leaf uses. So each typedef of the subject that nothing uses gets such a
/// leaf, and so does each default in a grouping that nothing uses.
void add_typedef_probes(Draft& draft);

/// Whether it is such a leaf, whose place in the tree means nothing.
bool is_probe(const SchemaNode& leaf);

} // namespace yangsmith
