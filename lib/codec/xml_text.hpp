#pragma once

#include "util/buffer.hpp"

namespace yangsmith {

/// Appends `text` so that it reads back the same from element content, or from a double-quoted attribute. Controls
/// that XML allows become character references. False if it has a character that XML does not allow.
bool append_xml_text(Buffer& out, std::string_view text, bool in_attribute);

/// ` xmlns="..."` or ` xmlns:prefix="..."`.
void append_xml_namespace(Buffer& out, std::string_view prefix, std::string_view uri);

} // namespace yangsmith
