#pragma once

#include "io/source.hpp"

// CBOR as it is printed in specifications and captures. Each gives the bytes as a Source whose positions are those in
// the decoded `text`, and throws Error.
namespace yangsmith {

/// RFC 8949 §8, with comments between slashes or after #. A sequence has commas between its items (RFC 8742 §4.2).
std::shared_ptr<Source> parse_diag(const std::shared_ptr<const Source>& text, bool is_sequence = false);

/// Pairs of digits, with or without 0x, spaces, commas, colons and comments after #; or the dump that xxd,
/// hexdump -C, tcpdump or Wireshark prints.
std::shared_ptr<Source> parse_hex(const std::shared_ptr<const Source>& text);

} // namespace yangsmith
