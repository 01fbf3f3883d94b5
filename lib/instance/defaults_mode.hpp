#pragma once

#include "data/defaults.hpp"
#include "data/findings.hpp"

namespace yangsmith {

/// Warns where the values that are present break the `includes-defaults` that a header states (RFC 6243 §3).
void check_defaults_mode(const Tree& tree, std::string_view mode, Defaults& defaults, Findings& findings);

/// Whether a complete data set must spell out its defaults.
inline bool reports_all_defaults(std::string_view mode)
{
    return mode.starts_with("report-all");
}

} // namespace yangsmith
