#pragma once

#include "io/source.hpp"

#include <functional>

namespace yangsmith {

/// Has `parse` read the decoded start of a text. Its Error is passed on, unless the cut may be the cause.
StartCheck text_start_check(const Input& input, std::function<void(const Source&)> parse);

} // namespace yangsmith
