#pragma once

#include "syntax/sheet.hpp"

#include <yangsmith/entitlements.hpp>

#include <array>

namespace yangsmith {

enum class Field : std::uint8_t {
    id,
    product,
    vendor,
    device,
    holder,
    parent,
    state,
    start,
    expiration,
    quantity,
    used
};
constexpr std::array<std::string_view, 11> field_names{"id",    "product", "vendor",     "device",   "holder", "parent",
                                                       "state", "start",   "expiration", "quantity", "used"};

/// The header of a sheet, and what its columns are taken for.
struct Columns {
    /// Among the rows of the sheet.
    std::size_t header_row = 0;
    /// For each field, its cells in the header, the best first. Only holders are taken from more than one.
    std::array<std::vector<const Cell*>, field_names.size()> headers = {};

    const Cell* header(Field field) const
    {
        const auto& cells = headers[static_cast<std::size_t>(field)];
        return cells.empty() ? nullptr : cells[0];
    }
    /// How many fields have a column.
    std::size_t count() const;
    /// Other columns with a usual header of the expiration.
    std::vector<const Cell*> other_ends = {};
};

/// Finds columns by their usual names, and by those that the user gives.
class ColumnFinder {
public:
    /// Each is FIELD=HEADER. Throws Error.
    explicit ColumnFinder(const std::vector<std::string>& given);

    /// Of the first row among those at the top that names the most fields. It refers to the cells of `sheet`.
    Columns find(const Sheet& sheet) const;
    /// Whether the user has said that there is no such column.
    bool is_waived(Field field) const;
    /// Notes which of the given headers a sheet has.
    void note_use(const Columns& columns);
    /// Throws Error if a given header has been in no sheet.
    void check_all_used() const;

private:
    struct Given {
        Field field;
        std::string header;
        bool is_used = false;
    };

    Columns columns_of(const SheetRow& row) const;

    std::vector<Given> given_;
};

/// Whether a column of holders has people, and not organisations.
bool names_users(const Cell& header);

} // namespace yangsmith
