#pragma once

#include "compile/module_text.hpp"

namespace yangsmith {

/// Throws Error if groupings, typedefs, identities or features build on each other in chains so long, or multiply so
/// much, that libyang would run out of stack or time. Other faults, cycles among them, are left to libyang.
void check_module_limits(const std::vector<ModuleText*>& texts);

} // namespace yangsmith
