#pragma once

#include "codec/cbor_value_reader.hpp"
#include "codec/reader.hpp"

namespace yangsmith {

/// RFC 9254, or the draft of 2016. With `BuildOptions::bare`, the input is the value of that node.
/// Unless the input is exactly one well-formed data item, this or a reading throws Error.
std::unique_ptr<Reader> make_cbor_reader(const Source& source, SidSource sids, Dialect dialect);

} // namespace yangsmith
