#pragma once

#include "codec/coreconf.hpp"
#include "edit/tree_copy.hpp"

namespace yangsmith {

/// The container of a document that is a YANG Patch, or `no_node`.
NodeId find_yang_patch(const Tree& tree);

/// Applies a YANG Patch (RFC 8072) or a NETCONF edit (RFC 6241 §7.2) to the tree of `values`, which is then as after a
/// TreeEditor. `source` has both. Throws Error at the first edit that fails.
void apply_patch(ValueParser& values, Original patch, std::string_view default_operation, const Source& source);
/// The same for an iPATCH, each item of which replaces or removes its node. Its offsets are moved by `shift`.
void apply_ipatch(ValueParser& values, std::span<const CoreconfItem> items, Offset shift, const Source& source);

} // namespace yangsmith
