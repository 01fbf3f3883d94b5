#pragma once

#include "syntax/any_value.hpp"

namespace yangsmith {

/// Parses a decoded text that holds one JSON object or array. Throws Error.
AnyValue parse_json(const Source& source);

} // namespace yangsmith
