#pragma once

#include "compile/libyang.hpp"
#include "compile/module_finder.hpp"
#include "compile/module_text.hpp"

#include <deque>

namespace yangsmith {

/// If an error of compiling is about a type, grouping, identity or feature that is not found, adds what to write.
void add_reference_hint(Diagnostic& error, const std::deque<ModuleText>& texts, const Context& context,
                        ModuleFinder& finder);

} // namespace yangsmith
