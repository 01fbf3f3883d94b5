#pragma once

#include "base/xml_document.hpp"

namespace yangsmith {

/// Parses `content`, a piece of `source`, and gives a nameless element around it. The elements are put into `storage`.
/// Throws Error.
const XmlElement& parse_xml(const Source& source, std::string_view content, XmlStorage& storage);

} // namespace yangsmith
