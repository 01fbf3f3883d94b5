#pragma once

#include "compile/libyang.hpp"
#include "compile/module_finder.hpp"
#include "compile/module_text.hpp"

namespace yangsmith {

/// What to write in place of a reference to a type, grouping, identity or feature that is not found; may be empty.
std::string reference_hint(const ModuleText& text, const Statement& reference, const std::vector<ModuleText*>& texts,
                           const Context& context, ModuleFinder& finder);

} // namespace yangsmith
