#pragma once

#include "syntax/xml/xml_document.hpp"

namespace yangsmith {

/// Both give the same, which the tests see to.
enum class XmlRoute { quickest, expat_only };

/// Parses `content`, a piece of `source`, and gives a nameless element around it. The elements are put into `storage`.
/// Throws Error.
const XmlElement& parse_xml(const Source& source, std::string_view content, XmlStorage& storage,
                            XmlRoute route = XmlRoute::quickest);

} // namespace yangsmith
