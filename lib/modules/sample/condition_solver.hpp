#pragma once

#include "modules/sample/sample_tree.hpp"

namespace yangsmith {

/// Changes the sample so that a condition of `owner` is likely to hold at `context`. It knows comparisons, identities,
/// and nodes that must or must not be there; values that an earlier condition needs stay. Only a check can tell whether
/// it has succeeded.
void try_to_meet(const Expression& condition, const SchemaNode& owner, SampleNode& context, bool may_remove,
                 SampleTree& sample);

} // namespace yangsmith
