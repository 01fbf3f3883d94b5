#pragma once

#include "data/tree_builder.hpp"

namespace yangsmith {

/// Gives an anyxml, or a member with no schema, its content. Checks what RFC 7951 §5.5 and §5.6 demand of any.
void set_opaque(TreeBuilder& builder, NodeId id, Opaque opaque);

} // namespace yangsmith
