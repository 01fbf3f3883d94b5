#pragma once

#include "codec/reader.hpp"

#include <yangsmith/options.hpp>

namespace yangsmith {

/// A member whose children are the document. What gnmic prints gives one for each device, with the name of that.
/// Throws Error.
std::vector<RawMember> dump_roots(const Source& source, Format format);

} // namespace yangsmith
