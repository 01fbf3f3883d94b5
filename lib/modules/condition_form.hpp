#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

/// A text that is equal for two conditions of a node if they differ only in spelling: in white space, quotes, prefixes,
/// or in being written on the node or on the `uses`, `augment` or `case` around it.
std::string normal_form(const Condition& condition, const SchemaNode& node);

} // namespace yangsmith
