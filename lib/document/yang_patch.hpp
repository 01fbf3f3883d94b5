#pragma once

#include "codec/reader.hpp"

namespace yangsmith {

/// Checks the target of each edit of a YANG Patch (RFC 8072) in the tree, and reads its value, which the reader has
/// left, as the node that the target names. `base` is what the targets continue: the resource of a request.
void read_patch_values(Reader& reader, const InstancePath& base, TreeBuilder& builder);

} // namespace yangsmith
