#pragma once

#include "data/inference.hpp"
#include "data/tree.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/buffer.hpp"

// Content without a schema, between XML and the other encodings. No standard covers this: elements and members
// correspond, as do repeated elements and arrays, and all values are text.
namespace yangsmith {

/// The content of an anyxml element.
Opaque opaque_content(const XmlElement& element, const Source& source, Inference& modules);

/// Adds an element with no schema to a member, which is new or has the elements of the same name before it.
void add_opaque_element(Opaque& member, const XmlElement& element, const XmlElement& parent, const Source& source,
                        Inference& modules);

/// Appends `value` as the content of an element, or with a `name` as whole elements. Gives the reason if XML has no
/// form for it.
std::optional<std::string> append_opaque_xml(Buffer& out, std::string_view name, const AnyValue& value,
                                             Inference& modules);

} // namespace yangsmith
