#pragma once

#include "syntax/xml/xml_builder.hpp"

namespace yangsmith {

/// A short cut through the XML that leaves nothing to interpret, which is nearly all of a large document: tags and
/// text in ASCII, with no reference, comment or CDATA. It is several times as fast as expat, and judges nothing: at
/// anything else, right or wrong, it stops.
///
/// It starts at `at`, which must be right behind a tag, and gives the offset behind the last tag that it has read. It
/// stops at the end tag of an element at `floor` or further out too.
std::size_t read_plain_xml(const Source& source, std::size_t at, std::size_t end, std::size_t floor,
                           XmlBuilder& builder);

} // namespace yangsmith
