#pragma once

#include "syntax/any_value.hpp"
#include "util/buffer.hpp"

#include <unordered_map>

namespace yangsmith {

/// Comments by the offset of the key or value that they are about.
using DiagComments = std::unordered_map<Offset, std::string>;

/// Appends the diagnostic notation of RFC 8949 §8, a member to a line, with the comments of RFC 8610 §G.6. A comma
/// follows an item of a sequence that `has_next`.
void print_diag(const AnyValue& value, const DiagComments& comments, Buffer& out, bool has_next = false);

} // namespace yangsmith
