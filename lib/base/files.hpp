#pragma once

#include "base/buffer.hpp"
#include "base/limits.hpp"

#include <filesystem>
#include <functional>
#include <optional>
#include <vector>

namespace yangsmith {

/// The bytes of a file ("-" is standard input), or only the first `prefix` of them. Throws Error.
Buffer read_file(const std::filesystem::path& path, std::optional<std::size_t> prefix = std::nullopt);

/// Whether the path is the name of a regular file, and not that of standard input, a pipe or a device.
bool is_plain_file(const std::filesystem::path& path);

/// The files in `folder` whose names `wanted` accepts, sorted. Links are followed, each folder is visited once, and
/// hidden or unreadable folders below `folder` are passed over.
std::vector<std::filesystem::path> list_files(const std::filesystem::path& folder, bool recursive,
                                              const std::function<bool(std::string_view name)>& wanted,
                                              bool with_broken_links = false);

} // namespace yangsmith
