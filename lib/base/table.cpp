#include "base/table.hpp"

#include "base/json_syntax.hpp"
#include "base/text.hpp"

namespace yangsmith {

std::string table_text(const Table& table)
{
    // One very long cell must not push all other rows apart.
    constexpr std::size_t widest = 48;
    std::vector<std::size_t> widths;
    for (const auto& row : table) {
        widths.resize(std::max(widths.size(), row.size()));
        for (std::size_t i = 0; i < row.size(); ++i) {
            widths[i] = std::max(widths[i], std::min(count_characters(printable(row[i])), widest));
        }
    }
    std::string text;
    for (const auto& row : table) {
        std::string line;
        for (std::size_t i = 0; i < row.size(); ++i) {
            const std::string cell = printable(row[i]);
            line.append(cell).append(widths[i] - std::min(widths[i], count_characters(cell)) + 2, ' ');
        }
        text.append(line, 0, line.find_last_not_of(' ') + 1).append("\n");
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
            const bool needs_quotes = cell.find_first_of(",;\"") != std::string::npos;
            text.append(i == 0 ? "" : ",").append(needs_quotes ? "\"" : "");
            for (const char c : cell) {
                text.append(c == '"' ? 2 : 1, c);
            }
            text += needs_quotes ? "\"" : "";
        }
        text += '\n';
    }
    return text;
}

} // namespace yangsmith
