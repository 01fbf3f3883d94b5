#pragma once

#include "io/source.hpp"

#include <string>

namespace yangsmith {

inline constexpr std::string_view yin_namespace = "urn:ietf:params:xml:ns:yang:yin:1";

/// Translates a YIN module (RFC 7950 §13) to YANG, with each statement on the line of its element. Throws Error.
std::string yin_to_yang(const Source& source);

} // namespace yangsmith
