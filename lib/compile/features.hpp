#pragma once

#include "compile/libyang.hpp"
#include "compile/schema_request.hpp"

namespace yangsmith {

/// Sets the features of the parsed modules, before they are compiled. Imported modules get theirs too, which
/// libyang would leave off, and with them the guarded parts of their groupings. Throws Error.
void enable_features(const Context& context, const SchemaRequest& request);

} // namespace yangsmith
