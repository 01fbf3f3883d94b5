#pragma once

#include "codec/writer.hpp"

#include <functional>

namespace yangsmith {

/// Writes the entries of a list from the first given up to the second, which may be `no_node`, with a worker's context
/// and into its buffer.
using WritePart = std::function<void(NodeId, NodeId, WriteContext&, Buffer&)>;

/// Has several threads write the entries from `first` on, up to the first part that has something to report.
/// Gives the entry from which the caller is to go on, or `no_node`.
NodeId write_in_parallel(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out,
                         const WritePart& write);

/// Whether that is worth calling.
inline bool is_long_list(const Tree& tree, NodeId list, const WriteContext& context)
{
    return tree[list].value.size >= entries_worth_a_thread && context.threads > 1;
}

} // namespace yangsmith
