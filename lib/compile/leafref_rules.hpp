#pragma once

#include "compile/leafref_path.hpp"
#include "compile/stand_in_reader.hpp"

namespace yangsmith {

/// Reports a path that leads nowhere, unless its target has only been removed by a feature or deviation or set aside.
void report_leafref_fault(const SchemaNode& leaf, const StandIn& path, const PathFault& fault, Draft& draft);

/// The rules of RFC 7950 §9.9 and §7.21.2 for the target. A reference from configuration to state is kept as one that
/// needs no instance.
void check_leafref_target(const SchemaNode& leaf, const StandIn& path, Leafref& leafref, Draft& draft);

} // namespace yangsmith
