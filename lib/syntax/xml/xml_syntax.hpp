#pragma once

#include "syntax/xml/xml_document.hpp"

#include <expat.h>

namespace yangsmith {

/// Words what expat has found at `at`, with its likely cause. The content ends at `end`, and `open` is the innermost
/// element that has not ended, or null.
[[noreturn]] void throw_xml_error(const Source& source, XML_Error error, std::size_t at, std::size_t end,
                                  const XmlElement* open);

} // namespace yangsmith
