#pragma once

#include <functional>
#include <string_view>

// Where the first item of a CBOR sequence ends in a text. A damaged item ends with its line if it can, so that the next
// one is still read.
namespace yangsmith {

/// The character at a position of the text, which may have to be waited for; 0 beyond its end.
using TextAt = std::function<char(std::size_t)>;

/// With the comments in front of it. 0 if there is nothing else.
std::size_t diag_item_size(const TextAt& text);

/// An item goes on in the next line only if it has spaces in it, or after a line of a width that tools fold at.
/// `line_digits` counts those of the current line, from one item to the next.
std::size_t hex_item_size(const TextAt& text, std::size_t& line_digits);

} // namespace yangsmith
