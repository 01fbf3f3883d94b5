#pragma once

#include <functional>
#include <string>
#include <vector>

namespace yangsmith {

/// The files in `folder` whose names `wanted` accepts, sorted. Links are followed, each folder is visited once, and
/// hidden or unreadable folders below `folder` are passed over.
std::vector<std::string> list_files(const std::string& folder, bool recursive,
                                    const std::function<bool(std::string_view name)>& wanted,
                                    bool with_broken_links = false);

} // namespace yangsmith
