#pragma once

#include "base/buffer.hpp"
#include "base/limits.hpp"

#include <filesystem>
#include <optional>

namespace yangsmith {

/// The bytes of a file ("-" is standard input), or only the first `prefix` of them. Throws Error.
Buffer read_file(const std::filesystem::path& path, std::optional<std::size_t> prefix = std::nullopt);

/// Whether the path is the name of a regular file, and not that of standard input, a pipe or a device.
bool is_plain_file(const std::filesystem::path& path);

} // namespace yangsmith
