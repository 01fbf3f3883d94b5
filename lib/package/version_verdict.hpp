#pragma once

#include "package/package_diff.hpp"

namespace yangsmith {

/// The changes between two versions of a package, and whether the newer one's number is right for them.
struct VersionVerdict {
    const Package& older;
    const Package& newer;
    Comparison comparison;

    bool is_version_right() const { return fits_change(older.version, newer.version, comparison.worst()); }
    std::string proposal() const
    {
        return is_version_right() ? newer.version : next_version(older.version, comparison.worst());
    }
    /// Whether it may be worse than it is classified.
    bool is_in_doubt() const { return !comparison.unjudged.empty() && comparison.worst() != Change::nbc; }
    Diagnostic complaint() const;

    std::string text() const;
    std::string json() const;
};

} // namespace yangsmith
