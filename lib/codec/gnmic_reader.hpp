#pragma once

#include "codec/reader.hpp"

namespace yangsmith {

/// Whether a JSON text starts as gnmic's output for a Get or a subscription does.
bool is_gnmic_output(std::string_view text);

/// Reads all its updates and deletes, in their order, as one tree. `source` must be decoded.
std::unique_ptr<Reader> make_gnmic_reader(const Source& source);

/// For each object or array at the top of such a text. Throws Error.
void for_each_gnmic_message(const Source& source, const std::function<void(const AnyValue&)>& visit);

} // namespace yangsmith
