#pragma once

#include "io/source.hpp"

#include <yangsmith/options.hpp>

// The encoding of an input, from the options or else from its content.
namespace yangsmith {

bool is_binary_cbor(std::string_view bytes, const ReadOptions& options);

/// Of a decoded text; nothing for a module. Throws Error if it is in no known format.
std::optional<Format> text_format(const Source& source, const ReadOptions& options);

/// Reads an input of any kind. A pipe that starts wrongly is not read to its end. Throws Error.
Source read_input(const Input& input, const ReadOptions& options);

} // namespace yangsmith
