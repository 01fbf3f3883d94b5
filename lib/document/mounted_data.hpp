#pragma once

#include "document/opened_input.hpp"
#include "document/tree_loader.hpp"

namespace yangsmith {

/// RFC 8528: loads what is below each mount point of `tree` with the schema that is mounted there, checks it at
/// `level`, and embeds it. `request` is that of `tree`. Data whose schema is not known gets a warning in `findings`.
void load_mounted_data(const OpenedInput& input, Environment& environment, const TreeRequest& request, CheckLevel level,
                       Tree& tree, Findings& findings, Report& report);

} // namespace yangsmith
