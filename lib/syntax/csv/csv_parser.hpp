#pragma once

#include "syntax/sheet.hpp"

namespace yangsmith {

/// RFC 4180, with any separator and any line ends, and with spaces around quotes. Throws Error at a misplaced quote.
Sheet parse_csv(const Source& source, char separator);

/// The first rows, as far as they can be read: for trying a separator.
Sheet parse_csv_start(const Source& source, char separator, std::size_t rows);

} // namespace yangsmith
