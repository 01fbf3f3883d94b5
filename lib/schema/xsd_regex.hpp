#pragma once

#include <string>
#include <string_view>

namespace yangsmith {

/// Respells a regular expression of XML Schema (RFC 7950 §9.4.5) for PCRE2, without anchors. The two differ in ^ and
/// $, the dot, \s, \w, \i, \c, Unicode blocks and the subtraction of classes.
std::string xsd_to_pcre(std::string_view expression);

/// Whether the expression has \i, \c, \w, a Unicode block or a subtraction, which libyang refuses or misreads.
bool needs_respelling_for_libyang(std::string_view expression);

} // namespace yangsmith
