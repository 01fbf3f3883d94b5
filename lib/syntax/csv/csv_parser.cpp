#include "syntax/csv/csv_parser.hpp"

#include "util/written_values.hpp"

namespace yangsmith {
namespace {

class CsvParser {
public:
    CsvParser(const Source& source, char separator) : source_{source}, text_{source.bytes()}, separator_{separator}
    {
        // DOS ends a file with Ctrl-Z.
        text_.remove_suffix(text_.ends_with('\x1A') ? 1 : 0);
    }

    void read(Sheet& sheet, std::size_t most_rows)
    {
        while (at_ < text_.size() && sheet.rows.size() < most_rows) {
            SheetRow row{{}, 0};
            do {
                const auto place = static_cast<Offset>(at_);
                if (std::string text = tidied(cell()); !text.empty()) {
                    row.cells.push_back({static_cast<std::uint32_t>(row.width), place, std::move(text)});
                }
                ++row.width;
            } while (at_ < text_.size() && text_[at_++] == separator_);
            if (!row.cells.empty()) {
                sheet.rows.push_back(std::move(row));
            }
        }
    }

private:
    bool is_at_end_of_cell() const
    {
        return at_ == text_.size() || text_[at_] == separator_ || text_[at_] == '\n' || text_[at_] == '\r';
    }

    void skip_blanks()
    {
        while (!is_at_end_of_cell() && (text_[at_] == ' ' || text_[at_] == '\t')) {
            ++at_;
        }
    }

    std::string cell()
    {
        skip_blanks();
        // ="0012" keeps a spreadsheet from taking a text for a number.
        at_ += text_.substr(at_).starts_with("=\"") ? 1 : 0;
        if (text_.substr(at_).starts_with('"')) {
            return quoted_cell();
        }
        const std::size_t begin = at_;
        while (!is_at_end_of_cell()) {
            ++at_;
        }
        return std::string{text_.substr(begin, at_ - begin)};
    }

    std::string quoted_cell()
    {
        const std::size_t open = at_;
        std::string text;
        do {
            const auto close = text_.find('"', at_ + 1);
            if (close == std::string_view::npos) {
                throw Error{source_.diagnose_at(open, code::sheet_syntax, "this quote is never closed",
                                                "the file may be cut off")};
            }
            // Of two quotes in a row, the second is kept.
            const std::size_t begin = at_ == open ? at_ + 1 : at_;
            text += text_.substr(begin, close - begin);
            at_ = close + 1;
        } while (text_.substr(at_).starts_with('"'));
        skip_blanks();
        if (!is_at_end_of_cell()) {
            throw Error{source_.diagnose_at(open, code::sheet_syntax, "this cell goes on after its closing quote",
                                            "write a quote in a quoted cell twice")};
        }
        std::erase(text, '\r');
        return text;
    }

    const Source& source_;
    std::string_view text_;
    char separator_;
    std::size_t at_ = 0;
};

} // namespace

Sheet parse_csv(const Source& source, char separator)
{
    Sheet sheet;
    CsvParser{source, separator}.read(sheet, SIZE_MAX);
    return sheet;
}

Sheet parse_csv_start(const Source& source, char separator, std::size_t rows)
{
    Sheet sheet;
    try {
        CsvParser{source, separator}.read(sheet, rows);
    } catch (const Error&) {
        return sheet;
    }
    return sheet;
}

} // namespace yangsmith
