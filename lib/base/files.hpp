#pragma once

#include "base/buffer.hpp"
#include "base/limits.hpp"

#include <filesystem>
#include <optional>

namespace yangsmith {

/// The bytes of a file ("-" is standard input), or only the first `prefix` of them. Throws Error.
Buffer read_file(const std::filesystem::path& path, std::optional<std::size_t> prefix = std::nullopt);

} // namespace yangsmith
