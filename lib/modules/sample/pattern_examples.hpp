#pragma once

#include <random>
#include <string>
#include <string_view>

namespace yangsmith {

/// A text that the pattern is likely to match. With `spread` 0 it is the plainest one; the larger that is, the more it
/// leaves to chance which branches and characters are taken, and how often something is repeated.
std::string example_for_pattern(std::string_view pattern, unsigned spread, std::mt19937& random);

} // namespace yangsmith
