#pragma once

#include "data/tree_builder.hpp"

namespace yangsmith {

/// A member whose name starts with "@" (RFC 7952 §5.2). It may precede what it annotates, so it waits for the end of
/// its object.
struct JsonAnnotations {
    /// The name after the "@": empty for the object itself.
    std::string target;
    Offset offset;
    AnyValue value;
};

void attach_annotations(const std::vector<JsonAnnotations>& members, NodeId parent, TreeBuilder& builder);

} // namespace yangsmith
