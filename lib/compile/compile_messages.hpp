#pragma once

#include "compile/libyang.hpp"
#include "compile/module_text.hpp"

#include <deque>

// libyang names no file, and for faults of meaning gives a schema path in place of a line. These find the statement.
namespace yangsmith {

/// Never empty.
std::vector<Diagnostic> compile_errors(const std::vector<LibyangMessage>& messages,
                                       const std::deque<ModuleText>& texts);
std::vector<Diagnostic> compile_warnings(const std::vector<LibyangMessage>& messages,
                                         const std::deque<ModuleText>& texts);

} // namespace yangsmith
