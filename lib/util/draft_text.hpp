#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

// Text as an RFC or an Internet-Draft prints it.
namespace yangsmith {

/// A line end that was taken out. Where whole lines were, several have one offset.
struct Fold {
    /// Of what followed it, in the restored text.
    std::size_t offset;
    /// How many characters preceded that on its line.
    std::size_t indent;
};

struct RestoredText {
    std::string text;
    std::vector<Fold> folds;
    /// The printed lines, counted from 1, on which a page break starts.
    std::vector<std::size_t> page_break_lines;
    /// Those with <CODE BEGINS> or <CODE ENDS>.
    std::vector<std::size_t> marker_lines;
};

/// Takes out page breaks and code markers, and undoes line folding if the text has a header for it (RFC 8792).
/// Nothing if there is none of these. What could be a part of a valid document is never taken for one of them.
std::optional<RestoredText> restore_printed(std::string_view text);

} // namespace yangsmith
