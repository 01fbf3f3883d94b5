#pragma once

#include "schema/type.hpp"
#include "syntax/cbor/cbor_encoder.hpp"

namespace yangsmith {

/// Writes the bits with these names (RFC 9254 §6.7): as a byte string, or as an array if that is allowed and shorter.
/// False, with nothing written, if the byte string would be absurdly long.
bool write_bits(const Type& type, std::string_view names, bool allow_array, CborEncoder& encoder);

} // namespace yangsmith
