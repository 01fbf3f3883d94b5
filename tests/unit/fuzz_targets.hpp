#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace yangsmith::test {

/// A reader under test, for the fuzzer in tests/fuzz and for the tests that replay what it has found.
struct FuzzTarget {
    std::string_view name;
    /// Says whether the input was accepted. Throws std::logic_error if it was, and does not survive a round trip.
    bool (*run)(const std::string& input);
    /// Inputs to start from.
    std::vector<std::string> (*seeds)();
};

std::span<const FuzzTarget> fuzz_targets();
/// A part of those.
std::vector<FuzzTarget> licence_fuzz_targets();
/// Throws std::invalid_argument if there is none.
const FuzzTarget& fuzz_target(std::string_view name);

} // namespace yangsmith::test
