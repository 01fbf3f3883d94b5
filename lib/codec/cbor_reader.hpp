#pragma once

#include "codec/cbor_value_reader.hpp"
#include "codec/reader.hpp"

namespace yangsmith {

/// RFC 9254, or the draft of 2016. With `BuildOptions::bare`, the input is the value of that node.
/// Unless the input is exactly one well-formed data item, this or a reading throws Error.
std::unique_ptr<Reader> make_cbor_reader(const Source& source, SidSource sids, Dialect dialect);

/// For readers of what is around CBOR: the members of the map in a region, and the value there of a node or an entry.
void read_cbor_members(const Source& source, const Region& region, NodeId parent, Skipped skipped, TreeBuilder& builder,
                       const SidSource& sids);
void read_cbor_value(const Source& source, const Region& region, NodeId id, TreeBuilder& builder,
                     const SidSource& sids);

} // namespace yangsmith
