#pragma once

#include "compile/compiler.hpp"

namespace yangsmith {

/// Checks what libyang does not see of a module: that defaults fit their patterns and leafrefs, and that conditions
/// name nodes, identities and values that can exist and do not depend on each other in a circle.
void check_module(const std::shared_ptr<const Schema>& schema, ModuleFindings& findings);

} // namespace yangsmith
