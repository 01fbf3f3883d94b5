#pragma once

#include "codec/writer.hpp"

#include <functional>

namespace yangsmith {

/// Writes the entries of a list from the first given up to the second, which may be `no_node`, with the context of a
/// scout and into its buffer.
using WriteStretch = std::function<void(NodeId, NodeId, WriteContext&, Buffer&)>;

/// Has two threads write the entries from `first` on. They take stretches in turn, and stop at
/// the first that has something to report. Gives the entry from which the caller is to go on, or `no_node`.
NodeId write_shared(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out,
                    const WriteStretch& write);

/// Whether that is worth calling.
inline bool is_long_list(const Tree& tree, NodeId list, const WriteContext& context)
{
    return tree[list].value.size >= worth_a_thread && !context.is_scout;
}

} // namespace yangsmith
