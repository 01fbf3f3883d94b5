#pragma once

#include "codec/coreconf.hpp"
#include "document/tree_loader.hpp"

namespace yangsmith {

/// Reads and checks all items of an input that was opened as a CORECONF payload, until they have one schema. That is
/// added to `request`.
std::vector<CoreconfItem> load_coreconf(const OpenedInput& input, Environment& environment, TreeRequest& request,
                                        Report& report);

/// For a patch of unknown kind.
bool looks_like_ipatch(std::string_view bytes);

} // namespace yangsmith
