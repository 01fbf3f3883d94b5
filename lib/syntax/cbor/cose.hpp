#pragma once

#include "io/source.hpp"

namespace yangsmith {

/// Whether CBOR starts as a COSE_Sign1 does (RFC 9052 §4.2), with or without its tag.
bool starts_like_cose(std::string_view bytes);

/// The payload of a COSE_Sign1, with the positions that it has there. Throws Error if it is none, or has none.
std::shared_ptr<Source> signed_payload(const std::shared_ptr<const Source>& message);

} // namespace yangsmith
