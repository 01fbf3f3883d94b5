#pragma once

#include <string>
#include <vector>

namespace yangsmith {

/// Rows of text, the first being the heading.
using Table = std::vector<std::vector<std::string>>;

/// Without the columns that are empty below the heading.
Table without_empty_columns(Table table);

/// In aligned columns, safe for a terminal. With a `width`, the columns that do not fit become lines below their row.
std::string table_text(const Table& table, std::size_t width = 0);

/// RFC 4180, with LF line ends. A cell that a spreadsheet would take for a formula gets an apostrophe in front.
std::string table_csv(const Table& table);

/// The same with a byte-order mark if it is not ASCII, or Excel takes it for a file in the local code page.
std::string spreadsheet_csv(const Table& table);

} // namespace yangsmith
