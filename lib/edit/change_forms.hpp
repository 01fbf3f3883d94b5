#pragma once

#include "codec/coreconf.hpp"
#include "edit/difference.hpp"
#include "io/source.hpp"

// A difference for people, and as edits for a device.
namespace yangsmith {

/// Calls `line` with `PATH = VALUE` for each leaf at or below the nodes, once, and with the path of each other node
/// that would else not be seen. It is safe to print.
void list_values(const Tree& tree, const std::vector<NodeId>& nodes,
                 const std::function<void(const std::string&)>& line);

std::string difference_text(const TreeDifference& difference, bool colour);

/// `schema` has ietf-yang-patch. The offsets of the newer tree are moved by `shift`.
std::unique_ptr<Tree> as_yang_patch(const TreeDifference& difference, std::shared_ptr<const Schema> schema,
                                    Offset shift);

std::vector<CoreconfItem> as_ipatch(const TreeDifference& difference, Offset shift);

/// What goes into the `<config>` of an `<edit-config>`. Throws Error if that cannot say it.
std::unique_ptr<Tree> as_netconf_edit(const TreeDifference& difference, Offset shift);

} // namespace yangsmith
