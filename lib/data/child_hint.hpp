#pragma once

#include "data/inference.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// What the user may have meant by a child that `parent` does not have; may be empty.
std::string unknown_child_hint(const SchemaNode& parent, const Module& module, std::string_view name, bool in_xml,
                               Inference& inference);

} // namespace yangsmith
