#pragma once

#include "codec/reader.hpp"

namespace yangsmith {

/// Rewrites a valid set of the 2018 form, in JSON or XML, as RFC 9195. Only the members of the header that differ are
/// touched, so comments, unknown attributes and the layout stay. `modules` become the content-schema, if there are any.
std::string upgrade_text(const Source& source, Reader& reader, const std::vector<std::string>& modules);

} // namespace yangsmith
