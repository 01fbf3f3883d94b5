#pragma once

#include "io/source.hpp"

#include <optional>
#include <string_view>

namespace yangsmith {

/// The first syntax error in a JSON text, with its likely cause. simdjson, which does the parsing, only tells that
/// there is one.
std::optional<Diagnostic> find_json_error(const Source& source);

/// Throws the Error for a text that the parser has refused.
[[noreturn]] void throw_json_error(const Source& source);

} // namespace yangsmith
