#pragma once

#include "codec/reader.hpp"

namespace yangsmith {

/// RFC 7950 §7 and §9, with the annotations of RFC 7952. `source` must be decoded. Throws Error unless it is
/// well-formed; adds to `warnings` what it skipped around the document.
std::unique_ptr<Reader> make_xml_reader(const Source& source, std::vector<Diagnostic>& warnings);

} // namespace yangsmith
