#include "entitlement/sources/spreadsheet.hpp"

#include "entitlement/sources/sheet_rows.hpp"
#include "io/hints.hpp"
#include "syntax/csv/csv_parser.hpp"
#include "syntax/xlsx/workbook.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

namespace yangsmith {
namespace {

std::string columns_text(const Columns& columns)
{
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < field_names.size(); ++i) {
        for (const Cell* cell : columns.headers[i]) {
            parts.push_back(fmt::format("{} as {}", quote(cell->text), field_names[i]));
        }
    }
    return "taking " + list_of(parts, "and", 20);
}

} // namespace

bool is_own_table(std::string_view text)
{
    text.remove_prefix(announced_encoding(text).mark);
    return text.starts_with("entitlement,status,expires,days-left,") ||
           text.starts_with("entitlement,state,status,expires,installed,") ||
           text.starts_with("asset,capability,allowed,in-use,") || text.starts_with("restriction,status,percent,used,");
}

SpreadsheetReader::SpreadsheetReader(const EntitlementOptions& options) : options_{options}, finder_{options.columns}
{
    // After a slash, iconv takes orders to drop what it cannot read.
    if (!options.encoding.empty() && (contains(options.encoding, "/") ||
                                      to_utf8("", options.encoding).outcome == Transcoded::Outcome::unknown_encoding)) {
        throw usage_error(fmt::format(hints::bad_encoding, quote(options.encoding)), "\"iconv -l\" lists the names");
    }
}

std::shared_ptr<Source> SpreadsheetReader::decoded(std::shared_ptr<Source> source) const
{
    // One option is for all files, and a text in another encoding is hardly ever valid UTF-8 too.
    const auto announced = announced_encoding(source->bytes());
    if (!options_.encoding.empty() && announced.mark == 0 && announced.name.empty() &&
        find_invalid_utf8(source->bytes())) {
        const Transcoded text = to_utf8(source->bytes(), options_.encoding);
        source = std::make_shared<Source>(source->name(), Buffer{text.text});
        source->decode_text();
        if (text.outcome != Transcoded::Outcome::complete) {
            throw Error{source->diagnose_at(text.text.size(), code::text_encoding,
                                            fmt::format("the text is not in {} here", options_.encoding),
                                            hints::give_encoding)};
        }
    }
    source->decode_text();
    if (const auto offset = find_invalid_utf8(source->bytes())) {
        throw Error{
            source->diagnose_at(*offset, code::text_encoding, "the text is not in UTF-8", hints::give_encoding)};
    }
    return source;
}

char SpreadsheetReader::separator_of(const Source& source) const
{
    const std::string_view text = source.bytes();
    if (text.starts_with("sep=") && text.size() > 4) {
        return text[4];
    }
    // The one with which the most fields are found, or else the most cells.
    std::pair<std::size_t, std::size_t> best_score;
    char best = ',';
    for (const char separator : std::string_view{",;\t|:^~!#\x1F\x01 "}) {
        const Sheet start = parse_csv_start(source, separator, limits::title_rows);
        const Columns columns = finder_.find(start);
        // Words and times are no cells, unless the header proves it.
        const bool is_unlikely = contains(":!# ", {&separator, 1});
        if (start.rows.empty() || (is_unlikely && best_score.first >= 1) ||
            (is_unlikely && columns.header(Field::expiration) == nullptr)) {
            continue;
        }
        const std::size_t cells = std::max(start.rows[columns.header_row].cells.size(), start.rows.back().cells.size());
        if (const std::pair score{columns.count(), cells}; score > best_score) {
            best_score = score;
            best = separator;
        }
    }
    return best;
}

std::optional<Diagnostic> SpreadsheetReader::fault_in(const Sheet& sheet, const Columns& columns,
                                                      const LicenceList& list) const
{
    const auto top = std::span{sheet.rows}.first(std::min(sheet.rows.size(), limits::title_rows));
    const SheetRow& header = columns.count() > 1
                                 ? sheet.rows[columns.header_row]
                                 : *std::max_element(top.begin(), top.end(), [](const auto& a, const auto& b) {
                                       return a.cells.size() < b.cells.size();
                                   });
    std::vector<std::string> missing;
    if (columns.header(Field::product) == nullptr && columns.header(Field::id) == nullptr) {
        missing.emplace_back("product");
    }
    if (columns.header(Field::expiration) == nullptr && !finder_.is_waived(Field::expiration)) {
        missing.emplace_back("expiration");
    }
    if (!missing.empty()) {
        const auto names = transformed(header.cells, [](const Cell& cell) { return quote_unless_secret(cell.text); });
        std::string hint = fmt::format(hints::name_column, missing[0]);
        hint += missing.size() > 1           ? fmt::format(", and the same for {}", missing[1])
                : missing[0] == "expiration" ? fmt::format(hints::no_such_column, missing[0])
                                             : "";
        return list.diagnose_at(header.cells[0].place, code::missing_column,
                                fmt::format("no column is known to have the {}; the header seems to be {}",
                                            list_of(missing, "or the"), list_of(names, "and", 20)),
                                hint);
    }
    for (std::size_t i = 0; i < field_names.size(); ++i) {
        if (const auto& cells = columns.headers[i]; cells.size() > 1 && static_cast<Field>(i) != Field::holder) {
            return list.diagnose_at(cells[1]->place, code::missing_column,
                                    fmt::format("both {} and {} may have the {}", quote(cells[0]->text),
                                                quote(cells[1]->text), field_names[i]),
                                    "rename one, or " + fmt::format(hints::name_column, field_names[i]));
        }
    }
    return std::nullopt;
}

bool SpreadsheetReader::read_sheets(const std::vector<Sheet>& sheets, bool is_optional, LicenceList& list,
                                    Report& report)
{
    RowReading reading{list, report};
    bool has_read = false;
    std::vector<std::pair<Diagnostic, bool>> faults;
    for (const Sheet& sheet : sheets) {
        if (sheet.rows.empty()) {
            continue;
        }
        const Columns columns = finder_.find(sheet);
        finder_.note_use(columns);
        if (auto fault = fault_in(sheet, columns, list)) {
            faults.emplace_back(std::move(*fault), columns.header(Field::expiration) != nullptr && columns.count() > 1);
            continue;
        }
        has_read = true;
        reading.report(sheet.rows[columns.header_row].cells[0].place, code::columns_taken, columns_text(columns));
        read_sheet_rows(sheet, columns, options_.date_order, reading);
        if (columns.header_row + 1 == sheet.rows.size()) {
            reading.report(sheet.rows.back().cells[0].place, code::skipped_sheet,
                           "the sheet has no rows below its header");
        }
    }
    reading.check_texts();
    for (auto& [fault, has_dates] : faults) {
        if (!has_dates && (has_read || is_optional)) {
            fault.code = code::skipped_sheet.name;
            fault.message.insert(0, "this sheet is passed over: ");
            fault = as_warning(std::move(fault));
        }
        report.add(std::move(fault));
    }
    return has_read || !faults.empty();
}

std::optional<LicenceList> SpreadsheetReader::read_text(std::shared_ptr<Source> source, bool is_optional,
                                                        Report& report)
{
    source = decoded(std::move(source));
    if (is_optional && is_own_table(source->bytes())) {
        return std::nullopt;
    }
    LicenceList list{places_in(source)};
    std::vector<Sheet> sheets;
    sheets.push_back(parse_csv(*source, separator_of(*source)));
    if (!read_sheets(sheets, is_optional, list, report) && !is_optional) {
        throw Error{diagnose_file(code::unknown_format, source->name(), "the sheet is empty")};
    }
    return list.rows.empty() && is_optional ? std::nullopt : std::optional{std::move(list)};
}

std::optional<LicenceList> SpreadsheetReader::read_xlsx(const Source& source, bool is_optional, Report& report)
{
    Workbook workbook = read_workbook(source);
    const auto names = transformed(workbook.sheets, &Sheet::name);
    LicenceList list{
        [file = source.name(), names, places = std::move(workbook.places)](Diagnostic& diagnostic, Offset offset) {
            const Workbook::Place& place = places[offset];
            diagnostic.file = file;
            diagnostic.line = place.row + std::size_t{1};
            diagnostic.column = place.column + std::size_t{1};
            diagnostic.path = fmt::format("{}!{}", names[place.sheet], cell_name(place));
        }};
    if (!read_sheets(workbook.sheets, is_optional, list, report) && !is_optional) {
        throw Error{diagnose_file(code::unknown_format, source.name(), "the workbook is empty")};
    }
    return list.rows.empty() && is_optional ? std::nullopt : std::optional{std::move(list)};
}

} // namespace yangsmith
