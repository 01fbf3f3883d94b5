#pragma once

#include "io/source.hpp"
#include "util/parallel.hpp"

namespace yangsmith {

/// In an entry of more bytes, its own lists are what is worth splitting.
constexpr std::size_t largest_split_entry = std::size_t{1} << 20U;

/// An array of objects that is long enough to be parsed entry by entry, on several threads.
struct JsonList {
    using Entry = Extent;

    /// Of its two brackets.
    Offset open;
    Offset close;
    /// Between them are only commas and white space.
    std::vector<Entry> entries;
};

/// Those between two offsets of a JSON text, in order, and none within another. It follows brackets and strings, and
/// checks nothing else: the text is valid if each entry is, and the rest without them.
std::vector<JsonList> find_long_lists(const Source& source, std::size_t begin, std::size_t end,
                                      std::size_t least_bytes = 2 * bytes_worth_a_thread);

} // namespace yangsmith
