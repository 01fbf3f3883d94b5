#pragma once

#include "util/buffer.hpp"
#include "util/limits.hpp"

#include <filesystem>
#include <functional>
#include <optional>

namespace yangsmith {

/// What diagnostics call a file.
inline std::string input_name(const std::filesystem::path& path)
{
    return path == "-" ? "<stdin>" : path.string();
}

/// Sees the start of a long pipe or device, which may never end. Throws Error if nothing that follows can put it right.
using StartCheck = std::function<void(std::string_view start)>;

/// As read(2), but it goes on after a signal and waits even if the descriptor is non-blocking.
std::ptrdiff_t read_waiting(int descriptor, char* bytes, std::size_t room);

/// The bytes of a file ("-" is standard input), or only the first `prefix` of them. Throws Error.
Buffer read_file(const std::filesystem::path& path, std::optional<std::size_t> prefix = std::nullopt,
                 const StartCheck& check = {});

} // namespace yangsmith
