#pragma once

#include "arguments.hpp"

namespace yangsmith::tool {

/// For the command that the arguments name. The manuals and completions are made from it.
std::string help_text(const Arguments& parsed);

} // namespace yangsmith::tool
