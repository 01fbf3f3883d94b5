#include "entitlement/sources/sheet_rows.hpp"

#include "io/hints.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

namespace yangsmith {
namespace {

using DateOrder = EntitlementOptions::DateOrder;

class SheetRows {
public:
    SheetRows(const Sheet& sheet, const Columns& columns, RowReading& reading)
        : sheet_{sheet}
        , columns_{columns}
        , header_{sheet.rows[columns.header_row]}
        , reading_{reading}
    {
    }

    void run(DateOrder order)
    {
        for (std::size_t i = columns_.header_row + 1; i < sheet_.rows.size(); ++i) {
            if (!is_decoration(sheet_.rows[i]) && fits_header(sheet_.rows[i])) {
                rows_.push_back(&sheet_.rows[i]);
            }
        }
        DateColumn ends = dates_in(Field::expiration);
        DateColumn starts = dates_in(Field::start);
        settle(ends, starts, order);
        settle(starts, ends, order);
        for (std::size_t i = 0; i < rows_.size(); ++i) {
            LicenceRow licence = licence_in(*rows_[i]);
            licence.expiration = date_in(ends, i);
            licence.start = date_in(starts, i);
            warn_of_other_ends(*rows_[i], licence.expiration);
            reading_.list.rows.push_back(std::move(licence));
        }
    }

private:
    struct DateColumn {
        Field field;
        std::vector<WrittenDate> dates = {};
        /// The first cells that can only have the day first, and only the month.
        const Cell* day_first = nullptr;
        const Cell* month_first = nullptr;
        DateOrder order = DateOrder::by_column;
        bool is_given = false;
    };

    const Cell* cell_in(const SheetRow& row, Field field) const
    {
        return columns_.header(field) != nullptr ? row.at(columns_.header(field)->column) : nullptr;
    }

    static std::string column_hint(Field field)
    {
        // With no column for it, nothing would ever expire.
        return field == Field::expiration
                   ? hints::other_expiration_column
                   : fmt::format(hints::other_column, field_names[static_cast<std::size_t>(field)]);
    }

    /// The header once more, a rule, a comment or a sum.
    bool is_decoration(const SheetRow& row) const
    {
        const auto is_same = [](const Cell& a, const Cell& b) { return a.column == b.column && a.text == b.text; };
        const auto is_rule = [](const Cell& cell) { return cell.text.find_first_not_of("-=_:+") == std::string::npos; };
        const std::string& first = row.cells[0].text;
        return std::equal(row.cells.begin(), row.cells.end(), header_.cells.begin(), header_.cells.end(), is_same) ||
               std::all_of(row.cells.begin(), row.cells.end(), is_rule) ||
               (cell_in(row, Field::expiration) == nullptr &&
                ((row.cells.size() == 1 && first.starts_with('#')) ||
                 is_one_of(bare_word(first), "total totals subtotal grandtotal sum summe")));
    }

    bool fits_header(const SheetRow& row)
    {
        const Cell* end = columns_.header(Field::expiration);
        if (row.cells.back().column >= header_.width || (end != nullptr && row.width <= end->column)) {
            reading_.report(row.cells.back().place, code::unreadable_row,
                            fmt::format("this row has {} cell{}, and the header has {}", row.width,
                                        row.width == 1 ? "" : "s", header_.width),
                            row.width > header_.width
                                ? "put a cell that has the separator in it in quotes"
                                : "it may be cut off, or have another separator; start a remark with #");
            return false;
        }
        if (cell_in(row, Field::product) == nullptr && cell_in(row, Field::id) == nullptr) {
            reading_.report(row.cells[0].place, code::unreadable_row, "this row has no product and no id");
            return false;
        }
        const auto formula = std::find_if(row.cells.begin(), row.cells.end(), [&](const Cell& cell) {
            return cell.text == formula_without_result &&
                   std::any_of(columns_.headers.begin(), columns_.headers.end(),
                               [&](const auto& cells) { return !cells.empty() && cells[0]->column == cell.column; });
        });
        if (formula != row.cells.end()) {
            reading_.report(formula->place, code::unreadable_row, "this formula has no result",
                            "open the workbook in a spreadsheet program, and save it");
        }
        return formula == row.cells.end();
    }

    DateColumn dates_in(Field field) const
    {
        DateColumn column{field};
        for (const SheetRow* row : rows_) {
            const Cell* cell = cell_in(*row, field);
            const WrittenDate& date = column.dates.emplace_back(
                read_written_date(cell != nullptr ? std::string_view{cell->text} : "", sheet_.counts_days_from_1904));
            if (!date.is_none && date.day_first.has_value() != date.month_first.has_value()) {
                const Cell*& witness = date.day_first ? column.day_first : column.month_first;
                witness = witness != nullptr ? witness : cell;
            }
        }
        return column;
    }

    void settle(DateColumn& column, const DateColumn& other, DateOrder given)
    {
        const DateColumn& witness = column.day_first != nullptr || column.month_first != nullptr ? column : other;
        const Cell* header = columns_.header(column.field);
        if (const std::string said = header != nullptr ? lower_case(header->text) : "";
            given == DateOrder::by_column && contains(said, "dd") && contains(said, "mm") &&
            said.find("yy") > said.rfind("mm")) {
            column.order = said.rfind("dd") < said.rfind("mm") ? DateOrder::day_first : DateOrder::month_first;
            if ((column.order == DateOrder::day_first ? column.month_first : column.day_first) == nullptr) {
                return;
            }
        }
        column.is_given = given != DateOrder::by_column;
        column.order = column.is_given                  ? given
                       : witness.day_first != nullptr   ? DateOrder::day_first
                       : witness.month_first != nullptr ? DateOrder::month_first
                                                        : DateOrder::by_column;
        if (!column.is_given && column.day_first != nullptr && column.month_first != nullptr) {
            reading_.report(std::max(column.day_first->place, column.month_first->place), code::ambiguous_date,
                            fmt::format("in one column, {} has the day first and {} the month",
                                        quote(column.day_first->text), quote(column.month_first->text)),
                            fmt::format("write all dates in one way; to find the others, {}", hints::give_date_order));
        }
    }

    std::optional<std::int64_t> date_in(DateColumn& column, std::size_t row)
    {
        WrittenDate& date = column.dates[row];
        if (date.is_none) {
            return std::nullopt;
        }
        const Cell& cell = *cell_in(*rows_[row], column.field);
        if (date.day_first == date.month_first) {
            return reading_.date(date, cell.text, cell.place, date.day_first ? "" : column_hint(column.field));
        }
        const auto seconds = column.order == DateOrder::day_first ? date.day_first : date.month_first;
        if (column.order == DateOrder::by_column) {
            reading_.report(cell.place, code::ambiguous_date,
                            fmt::format("{} may be {} or {}, and no other date in its column tells which",
                                        quote(cell.text), utc_date(date.day_first.value_or(0)),
                                        utc_date(date.month_first.value_or(0))),
                            hints::give_date_order);
            // Once is enough.
            column.order = DateOrder::day_first;
        } else if (!seconds && column.is_given) {
            reading_.report(cell.place, code::unreadable_row,
                            fmt::format("{} is not a date: {}", quote(cell.text), hints::against_date_order));
        }
        date.day_first = date.month_first = seconds;
        return seconds ? reading_.date(date, cell.text, cell.place) : std::nullopt;
    }

    void warn_of_other_ends(const SheetRow& row, std::optional<std::int64_t> end)
    {
        for (const Cell* header : columns_.other_ends) {
            const Cell* cell = row.at(header->column);
            const WrittenDate date =
                read_written_date(cell != nullptr ? std::string_view{cell->text} : "", sheet_.counts_days_from_1904);
            if (const auto other = std::max(date.day_first, date.month_first);
                !date.is_none && other && (!end || *other < *end)) {
                reading_.report_once(cell->place, code::licence_guess,
                                     fmt::format("{} has an earlier end than {}, which is taken", quote(header->text),
                                                 quote(columns_.header(Field::expiration)->text)),
                                     fmt::format(hints::name_column, "expiration"));
            }
        }
    }

    std::optional<std::uint64_t> count_in(const SheetRow& row, Field field)
    {
        const Cell* cell = cell_in(row, field);
        if (cell == nullptr) {
            return std::nullopt;
        }
        if (cell->is_number && contains(cell->text, ".")) {
            reading_.report(cell->place, code::unreadable_row,
                            fmt::format("{} is not a whole number", quote(cell->text)), column_hint(field));
            return std::nullopt;
        }
        const auto count = read_written_count(cell->text);
        return count ? count : reading_.count(cell->text, cell->place, column_hint(field));
    }

    static void add_names(const Cell* cell, std::string_view separators, std::vector<std::string>& names)
    {
        const std::string_view whole = cell != nullptr ? std::string_view{cell->text} : "";
        // Separators in brackets are part of a remark.
        std::string masked{whole};
        for (auto open = masked.find('('), close = masked.find(')', open); close != std::string::npos;
             open = masked.find('(', close), close = masked.find(')', open)) {
            masked.replace(open, close - open, close - open, '(');
        }
        for (const std::string_view piece : split(masked, separators)) {
            const std::string_view part =
                whole.substr(static_cast<std::size_t>(piece.data() - masked.data()), piece.size());
            if (const std::string word = bare_word(part);
                !word.empty() && !is_one_of(word, "none na notreported unassigned \u2013 \u2014")) {
                names.emplace_back(trim(part));
            }
        }
    }

    LicenceRow licence_in(const SheetRow& row)
    {
        const auto text = [&](Field field) {
            const Cell* cell = cell_in(row, field);
            return cell != nullptr && cell->text != "-" ? respaced(cell->text) : "";
        };
        LicenceRow licence{row.cells[0].place, text(Field::id), text(Field::product), text(Field::vendor)};
        licence.parent = text(Field::parent);
        for (std::string* name : {&licence.id, &licence.parent}) {
            *name = !licence.product.empty() && is_one_of(lower_case(*name), "n/a none unknown tbd") ? "" : *name;
        }
        add_names(cell_in(row, Field::device), ",;|\n", licence.devices);
        for (const Cell* header : columns_.headers[static_cast<std::size_t>(Field::holder)]) {
            add_names(row.at(header->column), ";\n", names_users(*header) ? licence.users : licence.organizations);
        }
        if (const Cell* state = cell_in(row, Field::state)) {
            licence.state = reading_.state(state->text, state->place);
        }
        licence.quantity = count_in(row, Field::quantity);
        if (const std::string used = lower_case(text(Field::used)); is_one_of(used, "yes true y no false n")) {
            licence.in_use = is_one_of(used, "yes true y");
        } else {
            licence.used = count_in(row, Field::used);
            licence.in_use = licence.used && (licence.used == 0U || licence.devices.size() == 1)
                                 ? std::optional{*licence.used > 0}
                                 : std::nullopt;
        }
        return licence;
    }

    const Sheet& sheet_;
    const Columns& columns_;
    const SheetRow& header_;
    RowReading& reading_;
    std::vector<const SheetRow*> rows_;
};

} // namespace

void read_sheet_rows(const Sheet& sheet, const Columns& columns, DateOrder order, RowReading& reading)
{
    SheetRows{sheet, columns, reading}.run(order);
}

} // namespace yangsmith
