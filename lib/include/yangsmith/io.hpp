#pragma once

#include <yangsmith/export.hpp>

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>

namespace yangsmith {

/// A document to read.
struct Input {
    /// The file, or "-" for standard input. With `content` it only labels diagnostics.
    std::filesystem::path path;
    std::optional<std::string> content = std::nullopt;
};

/// Receives a result. A job that fails writes nothing.
class YANGSMITH_API Output {
public:
    virtual ~Output();
    /// Takes one whole result, or throws Error.
    virtual void write(std::string_view bytes) = 0;
    /// False for a terminal. A job whose result is binary fails then.
    virtual bool takes_binary() const { return true; }
};

/// Gives a file new content through a temporary file, so that a failure leaves the old content whole.
/// Symbolic links are followed and permissions kept; devices and pipes are written directly. Throws Error.
YANGSMITH_API void replace_file(const std::filesystem::path& path, std::string_view bytes);

/// Throws Error if standard output does not take all the bytes.
YANGSMITH_API void write_standard_output(std::string_view bytes);

} // namespace yangsmith
