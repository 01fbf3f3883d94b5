#include "util/table.hpp"

#include "util/text.hpp"

#include <algorithm>
#include <numeric>

namespace yangsmith {

namespace {

constexpr std::size_t column_gap = 2;

/// The columns that a character takes in a terminal, for the common wide and combining ranges.
std::size_t columns_of(char32_t c)
{
    const auto within = [c](char32_t first, char32_t last) { return c >= first && c <= last; };
    if (within(0x300, 0x36F) || within(0xFE00, 0xFE0F)) {
        return 0;
    }
    return within(0x1100, 0x115F) || within(0x2E80, 0xA4CF) || within(0xAC00, 0xD7A3) || within(0xF900, 0xFAFF) ||
                   within(0xFF00, 0xFF60) || within(0x1F300, 0x1FAFF) || within(0x20000, 0x3FFFD)
               ? 2
               : 1;
}

/// The bytes and the columns of the longest start of `text` that fits `width`.
std::pair<std::size_t, std::size_t> fitting_start(std::string_view text, std::size_t width = std::string::npos)
{
    std::size_t end = 0;
    std::size_t used = 0;
    for (std::size_t next = 0; next < text.size(); end = next) {
        const std::size_t more =
            columns_of(static_cast<unsigned char>(text[next]) < 0x80 ? char32_t(text[next++])
                                                                     : next_character(text, next).value_or('?'));
        if (used + more > width) {
            break;
        }
        used += more;
    }
    return {end, used};
}

/// Takes one line off `rest`, at a space if there is one.
std::string_view take_line(std::string_view& rest, std::size_t width)
{
    std::size_t end = fitting_start(rest, width).first;
    if (end < rest.size() && rest[end] != ' ') {
        const auto mark = rest.substr(0, end).rfind(' ');
        end = mark != std::string_view::npos && mark > 0 ? mark + 1 : end;
    }
    const auto line = rest.substr(0, end);
    rest = trim(rest.substr(end));
    return line;
}

/// Of the first columns, as many as fit `width`.
std::vector<std::size_t> column_widths(const Table& table, std::size_t width)
{
    // One very long cell must not push all other rows apart.
    const std::size_t widest = width != 0 ? width : 48;
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], std::min(fitting_start(printable(row[i])).second, widest));
        }
    }
    while (width != 0 && widths.size() > 1 &&
           std::accumulate(widths.begin(), widths.end(), column_gap * (widths.size() - 1)) > width) {
        widths.pop_back();
    }
    return widths;
}

void append_wrapped(std::string& text, std::string_view line, std::size_t indent, std::size_t width)
{
    constexpr std::size_t narrowest = 20;
    for (std::size_t margin = indent; !line.empty(); margin = indent + column_gap) {
        const auto part = take_line(line, width != 0 ? std::max(width, narrowest) - margin : std::string::npos);
        text.append(margin, ' ').append(part.substr(0, part.find_last_not_of(' ') + 1)).append("\n");
    }
}

} // namespace

Table without_empty_columns(Table table)
{
    for (std::size_t i = table[0].size(); i-- > 0;) {
        if (std::all_of(table.begin() + 1, table.end(), [i](const auto& row) { return row[i].empty(); })) {
            std::for_each(table.begin(), table.end(),
                          [i](auto& row) { row.erase(row.begin() + static_cast<std::ptrdiff_t>(i)); });
        }
    }
    return table;
}

std::string table_text(const Table& table, std::size_t width)
{
    const auto widths = column_widths(table, width);
    std::string text;
    for (const auto& row : table) {
        std::string line;
        for (std::size_t i = 0; i < std::min(row.size(), widths.size()); ++i) {
            const std::string cell = printable(row[i]);
            line.append(cell).append(widths[i] - std::min(widths[i], fitting_start(cell).second) + column_gap, ' ');
        }
        append_wrapped(text, line, 0, width);
        for (std::size_t i = widths.size(); &row != &table[0] && i < row.size(); ++i) {
            append_wrapped(text, row[i].empty() ? "" : table[0][i] + ": " + printable(row[i]), 2 * column_gap, width);
        }
    }
    return text;
}

std::string table_csv(const Table& table)
{
    std::string text;
    for (const auto& row : table) {
        for (std::size_t i = 0; i < row.size(); ++i) {
            std::string cell = printable(row[i]);
            if (const auto start = trim(cell).substr(0, 1);
                !start.empty() && contains("=+-@", start) && !is_json_number(cell)) {
                cell.insert(0, "'");
            }
            if (cell.find_first_of(",;\"") != std::string::npos) {
                cell = '"' + replaced(cell, {{"\"", "\"\""}}) + '"';
            }
            text.append(i == 0 ? "" : ",").append(cell);
        }
        text += '\n';
    }
    return text;
}

std::string spreadsheet_csv(const Table& table)
{
    const std::string text = table_csv(table);
    return count_characters(text) != text.size() ? "\xEF\xBB\xBF" + text : text;
}

} // namespace yangsmith
