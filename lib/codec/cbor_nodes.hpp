#pragma once

#include "codec/cbor_value_reader.hpp"
#include "codec/reader.hpp"

// Turns CBOR into nodes, for the readers of documents and of CORECONF. A fault of syntax throws Error.
namespace yangsmith {

/// `key` must be an integer. The sum may wrap around.
inline Sid add_delta(Sid reference, const CborHead& key)
{
    return key.major == Major::natural ? reference + key.argument : reference - key.argument - 1;
}

/// Adds the members of the map in a region to `parent`, or with `BuildOptions::bare` that node to the root. Gives the
/// offset at which the reading stopped.
Offset read_cbor_region(const Source& source, const Region& region, NodeId parent, Skipped skipped,
                        TreeBuilder& builder, const SidSource& sids, CborRules rules);

/// The region has the value of `id`, which is a node or an entry of a list.
void read_cbor_value(const Source& source, const Region& region, NodeId id, TreeBuilder& builder,
                     const SidSource& sids);

} // namespace yangsmith
