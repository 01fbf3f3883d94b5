#pragma once

#include <string>
#include <string_view>

namespace yangsmith {

/// Respells a regular expression of XML Schema (RFC 7950 §9.4.5) for PCRE2, without anchors. The two differ in ^ and
/// $, the dot, \s, \w, \i, \c, Unicode blocks and the subtraction of classes.
/// With `is_compact`, large counts take less room and more time.
std::string xsd_to_pcre(std::string_view expression, bool is_compact = false);

} // namespace yangsmith
