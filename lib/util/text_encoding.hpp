#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace yangsmith {

/// The character encoding that a text announces: by a byte-order mark, by the zero bytes of UTF-16 or UTF-32, or in
/// an XML declaration.
struct AnnouncedEncoding {
    /// As iconv names it; empty for UTF-8.
    std::string name;
    /// The length of the byte-order mark.
    std::size_t mark = 0;
};
AnnouncedEncoding announced_encoding(std::string_view bytes);

struct Transcoded {
    enum class Outcome { complete, unknown_encoding, malformed };
    Outcome outcome = Outcome::complete;
    /// UTF-8, as far as the input could be read.
    std::string text;
};
Transcoded to_utf8(std::string_view bytes, const std::string& encoding);

} // namespace yangsmith
