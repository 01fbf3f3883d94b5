#pragma once

#include "compile/module_text.hpp"
#include "schema/schema.hpp"

#include <deque>

namespace yangsmith {

/// Builds the Schema of a compiled context, undoing the respelling of `texts`.
std::shared_ptr<Schema> flatten(std::unique_ptr<Context> context, const std::deque<ModuleText>& texts,
                                Spelling spelling);

} // namespace yangsmith
