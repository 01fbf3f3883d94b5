#pragma once

#include "codec/reader.hpp"

namespace yangsmith {

/// RFC 7951, with the annotations of RFC 7952. `source` must be decoded.
std::unique_ptr<Reader> make_json_reader(const Source& source);

} // namespace yangsmith
