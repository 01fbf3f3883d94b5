#pragma once

#include "io/source.hpp"

#include <algorithm>

namespace yangsmith {

/// The text of a cell whose formula has never been worked out.
constexpr std::string_view formula_without_result = "#FORMULA";

struct Cell {
    /// From 0.
    std::uint32_t column = 0;
    /// In a text, its offset. In a workbook, a number that only that can locate.
    Offset place = 0;
    std::string text;
    /// A workbook has it as a number, so a point in it is a decimal point.
    bool is_number = false;
};

struct SheetRow {
    /// Those that are not empty, from left to right. There is at least one.
    std::vector<Cell> cells;
    /// How many it has with the empty ones; in a workbook, there is no end to them.
    std::size_t width = SIZE_MAX;

    /// Null if it is empty.
    const Cell* at(std::uint32_t column) const
    {
        const auto found =
            std::partition_point(cells.begin(), cells.end(), [&](const Cell& cell) { return cell.column < column; });
        return found != cells.end() && found->column == column ? &*found : nullptr;
    }
};

/// A table from CSV or a workbook, without its empty rows.
struct Sheet {
    /// Empty for CSV.
    std::string name;
    std::vector<SheetRow> rows;
    bool counts_days_from_1904 = false;
};

} // namespace yangsmith
