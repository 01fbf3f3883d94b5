#pragma once

#include "syntax/sheet.hpp"

namespace yangsmith {

/// The values in an .xlsx file (ECMA-376). A formula has its last result, a date is its number, and a cell that is
/// merged with those below it is in each of their rows.
struct Workbook {
    struct Place {
        /// From 0.
        std::uint32_t sheet;
        std::uint32_t row;
        std::uint32_t column;
    };

    std::vector<Sheet> sheets;
    /// By the `place` of a cell.
    std::vector<Place> places;
};

/// Throws Error.
Workbook read_workbook(const Source& source);

/// Such as "C12".
std::string cell_name(const Workbook::Place& place);

} // namespace yangsmith
