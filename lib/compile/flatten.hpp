#pragma once

#include "compile/libyang.hpp"
#include "compile/stand_in_reader.hpp"

namespace yangsmith {

/// Builds the Schema of a compiled context, with the real things in place of the stand-ins of `draft`, which gets the
/// faults of leafrefs.
std::shared_ptr<Schema> flatten(const Context& context, Draft& draft, ExpressionOrigins& origins);

} // namespace yangsmith
