#pragma once

#include "modules/schema_comparison.hpp"

#include <compare>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>

namespace yangsmith {

/// A YANG semantic version.
struct Semver {
    enum class Modifier { none, compatible, non_compatible };

    std::uint64_t major = 0;
    std::uint64_t minor = 0;
    std::uint64_t patch = 0;
    Modifier modifier = Modifier::none;
    bool is_prerelease = false;

    static std::optional<Semver> parse(std::string_view text);
    /// Without pre-release and build metadata.
    std::string text() const;
    auto numbers() const { return std::tuple{major, minor, patch}; }
};

/// A semantic version, or a real date.
bool is_module_version(std::string_view text);

/// The order of automatic version resolution (packages §4.1), and the words for the rule that decides it.
std::weak_ordering compare_versions(std::string_view a, std::string_view b, std::string_view* rule = nullptr);

/// What two versions say about the change between them.
struct VersionStep {
    Change change = Change::none;
    /// False if they allow a worse one too.
    bool is_certain = true;
};
VersionStep judge_versions(std::string_view older, std::string_view newer);

/// Whether `newer` is a right version after such a change (YANG Semver §4.5).
bool fits_change(std::string_view older, std::string_view newer, Change change);
/// The least version that is.
std::string next_version(std::string_view older, Change change);

} // namespace yangsmith
