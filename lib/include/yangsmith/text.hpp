#pragma once

#include <yangsmith/export.hpp>

#include <string>
#include <string_view>
#include <vector>

// For a program's own messages.
namespace yangsmith {

/// `text` with everything escaped that a terminal would act on.
YANGSMITH_API std::string printable(std::string_view text);

/// A hint that names the candidate that `name` is most likely a slip for; empty if none is close.
YANGSMITH_API std::string did_you_mean(std::string_view name, const std::vector<std::string>& candidates);

} // namespace yangsmith
