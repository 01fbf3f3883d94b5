#pragma once

#include "data/tree_builder.hpp"

namespace yangsmith {

/// Whether it is `[null]`, the value of type empty.
bool is_json_empty(const AnyValue& value);

/// Gives an anyxml, or a member with no schema, its content. Checks what RFC 7951 §5.5 and §5.6 demand of any.
void set_opaque(TreeBuilder& builder, NodeId id, Opaque opaque);

} // namespace yangsmith
