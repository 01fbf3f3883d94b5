#include "syntax/xlsx/workbook.hpp"

#include "syntax/xlsx/zip_archive.hpp"
#include "syntax/xml/xml_document.hpp"
#include "util/text.hpp"
#include "util/written_values.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

std::string_view attribute_of(const XmlElement& element, std::string_view name)
{
    for (std::size_t i = 0; element.attributes != nullptr && i < element.attributes->size(); ++i) {
        if ((*element.attributes)[i].local == name) {
            return (*element.attributes)[i].value;
        }
    }
    return {};
}

/// `parent` may be null.
template <typename Visit> void each_child(const XmlElement* parent, std::string_view name, const Visit& visit)
{
    for (const XmlElement* child = parent != nullptr ? parent->first_child : nullptr; child != nullptr;
         child = child->next) {
        if (child->name->local == name) {
            visit(*child);
        }
    }
}

/// Of a string, which may be in runs with fonts of their own.
std::string rich_text(const XmlElement& string)
{
    std::string written;
    const auto append = [&](const XmlElement& part) { written += part.text; };
    each_child(&string, "t", append);
    each_child(&string, "r", [&](const XmlElement& run) { each_child(&run, "t", append); });
    // What XML cannot have is spelled like _x000D_.
    std::string text;
    for (std::string_view rest = written; !rest.empty();) {
        unsigned code = 0;
        const bool is_escape = rest.starts_with("_x00") && rest.size() >= 7 && rest[6] == '_' &&
                               std::from_chars(&rest[4], &rest[6], code, 16).ptr == &rest[6] && code < 0x80;
        text += is_escape ? static_cast<char>(code) : rest[0];
        rest.remove_prefix(is_escape ? 7 : 1);
    }
    std::erase(text, '\r');
    return tidied(text);
}

/// The row and the column of a name such as "C12", from 0.
std::optional<std::pair<std::uint32_t, std::uint32_t>> cell_named(std::string_view name)
{
    const std::size_t letters = name.find_first_not_of("ABCDEFGHIJKLMNOPQRSTUVWXYZ");
    std::uint32_t row = 0;
    if (letters == 0 || letters > 3 || !parse_whole(name.substr(letters), row) || row == 0) {
        return std::nullopt;
    }
    std::uint32_t column = 0;
    for (const char letter : name.substr(0, letters)) {
        column = column * 26 + static_cast<std::uint32_t>(letter - 'A' + 1);
    }
    return std::pair{row - 1, column - 1};
}

class WorkbookReader {
public:
    explicit WorkbookReader(const Source& source) : source_{source}, archive_{source} {}

    Workbook run()
    {
        std::string main = "xl/workbook.xml";
        for (const Link& link : links_of("")) {
            main = link.type == "officeDocument" ? link.target : main;
        }
        const auto links = links_of(main);
        for (const Link& link : links) {
            if (link.type == "sharedStrings") {
                read_part(link.target, [&](const XmlElement& top) {
                    each_child(&top, "si", [&](const XmlElement& string) { strings_.push_back(rich_text(string)); });
                });
            }
        }
        bool is_workbook = false;
        if (main.ends_with(".xml") && !links.empty()) {
            read_part(main, [&](const XmlElement& top) {
                is_workbook = top.name->local == "workbook";
                read_sheets(top, links);
            });
        }
        if (!is_workbook) {
            fail("this ZIP archive is no .xlsx workbook",
                 "save a spreadsheet of another kind, such as .ods or .xlsb, as .xlsx or CSV");
        }
        return std::move(workbook_);
    }

private:
    struct Link {
        std::string id;
        std::string type;
        std::string target;
    };

    [[noreturn]] void fail(std::string message, std::string hint = "save it again") const
    {
        throw Error{diagnose_file(code::sheet_syntax, source_.name(), std::move(message), std::move(hint))};
    }

    /// `read` gets the top element.
    void read_part(const std::string& name, const std::function<void(const XmlElement&)>& read, bool is_needed = true)
    {
        auto bytes = archive_.unpack(name);
        if (!bytes) {
            if (is_needed) {
                fail("the workbook lacks its part " + quote(name));
            }
            return;
        }
        Source part{name, std::move(*bytes)};
        std::optional<XmlDocument> document;
        try {
            part.decode_text();
            document.emplace(part);
        } catch (const Error&) {
            fail(fmt::format("the part {} of the workbook is not well-formed XML", quote(name)));
        }
        if (document->root().first_child != nullptr) {
            read(*document->root().first_child);
        }
    }

    std::vector<Link> links_of(const std::filesystem::path& part)
    {
        std::vector<Link> links;
        const auto add = [&](const XmlElement& link) {
            const std::string_view type = attribute_of(link, "Type");
            links.push_back({std::string{attribute_of(link, "Id")}, std::string{type.substr(type.rfind('/') + 1)},
                             (part.parent_path() / attribute_of(link, "Target")).lexically_normal().relative_path()});
        };
        read_part(
            part.parent_path() / "_rels" / (part.filename().string() + ".rels"),
            [&](const XmlElement& top) { each_child(&top, "Relationship", add); }, false);
        return links;
    }

    void read_sheets(const XmlElement& top, const std::vector<Link>& links)
    {
        const XmlElement* settings = top.child("workbookPr");
        const bool is_1904 = settings != nullptr && is_one_of(attribute_of(*settings, "date1904"), "1 true");
        asks_to_calculate_ =
            top.child("calcPr") != nullptr && is_one_of(attribute_of(*top.child("calcPr"), "fullCalcOnLoad"), "1 true");
        std::map<std::string_view, const Link*> by_id;
        for (const Link& link : links) {
            by_id.emplace(link.id, &link);
        }
        each_child(top.child("sheets"), "sheet", [&](const XmlElement& entry) {
            const auto link = by_id.find(attribute_of(entry, "id"));
            if (link == by_id.end()) {
                fail("the workbook lacks its sheet " + quote(attribute_of(entry, "name")));
            }
            if (link->second->type == "worksheet") {
                workbook_.sheets.push_back({std::string{attribute_of(entry, "name")}, {}, is_1904});
                read_part(link->second->target, [this](const XmlElement& sheet) { read_sheet(sheet); });
            }
        });
    }

    void read_sheet(const XmlElement& sheet)
    {
        std::map<std::uint32_t, SheetRow> rows;
        std::uint32_t next_row = 0;
        each_child(sheet.child("sheetData"), "row", [&](const XmlElement& element) {
            std::uint32_t number = 0;
            const std::uint32_t row =
                parse_whole(attribute_of(element, "r"), number) && number > 0 ? number - 1 : next_row;
            next_row = row + 1;
            std::uint32_t column = 0;
            each_child(&element, "c", [&](const XmlElement& cell) {
                column = cell_named(attribute_of(cell, "r")).value_or(std::pair{row, column}).second;
                if (Cell value = value_of(cell); !value.text.empty()) {
                    add(rows[row], row, column, std::move(value));
                }
                ++column;
            });
        });
        each_child(sheet.child("mergeCells"), "mergeCell",
                   [&](const XmlElement& merged) { spread(attribute_of(merged, "ref"), rows); });
        for (auto& [number, row] : rows) {
            workbook_.sheets.back().rows.push_back(std::move(row));
        }
    }

    void spread(std::string_view range, std::map<std::uint32_t, SheetRow>& rows)
    {
        const auto first = cell_named(cut(range, ':').first);
        const auto last = cell_named(cut(range, ':').second);
        auto row = first && last ? rows.find(first->first) : rows.end();
        const Cell* value = row != rows.end() ? row->second.at(first->second) : nullptr;
        while (value != nullptr && ++row != rows.end() && row->first <= last->first) {
            add(row->second, row->first, first->second, *value);
        }
    }

    void add(SheetRow& row, std::uint32_t number, std::uint32_t column, Cell cell)
    {
        const auto after = std::partition_point(row.cells.begin(), row.cells.end(),
                                                [&](const Cell& other) { return other.column < column; });
        // One long string can be in any number of cells.
        copied_ += cell.text.size() + sizeof(Cell) + static_cast<std::size_t>(row.cells.end() - after);
        if (copied_ > limits::workbook_bytes) {
            throw Error{diagnose_file(
                code::limit_exceeded, source_.name(),
                fmt::format("the cells of the workbook take more than {} MiB", limits::workbook_bytes >> 20U))};
        }
        if (after == row.cells.end() || after->column != column) {
            cell.column = column;
            cell.place = static_cast<Offset>(workbook_.places.size());
            workbook_.places.push_back({static_cast<std::uint32_t>(workbook_.sheets.size() - 1), number, column});
            row.cells.insert(after, std::move(cell));
        }
    }

    Cell value_of(const XmlElement& cell) const
    {
        const std::string_view type = attribute_of(cell, "t");
        const XmlElement* value = cell.child("v");
        const std::string_view text = value != nullptr ? trim(value->text) : "";
        if (const XmlElement* string = cell.child("is")) {
            return {0, 0, rich_text(*string)};
        }
        // A program that writes formulas may not have worked them out. It then saves nothing, or 0 and asks for that.
        if (text.empty() || (text == "0" && asks_to_calculate_ && cell.child("f") != nullptr)) {
            return {0, 0,
                    cell.child("f") != nullptr && (value == nullptr || type != "str")
                        ? std::string{formula_without_result}
                        : ""};
        }
        if (type == "s") {
            std::size_t index = 0;
            if (!parse_whole(text, index) || index >= strings_.size()) {
                fail("a cell has a string that the workbook lacks");
            }
            return {0, 0, strings_[index]};
        }
        if (type == "b") {
            return {0, 0, text == "0" ? "false" : "true"};
        }
        const bool is_number = type.empty() || type == "n";
        return {0, 0, is_number ? plain_number(text) : tidied(text), is_number};
    }

    const Source& source_;
    ZipArchive archive_;
    std::vector<std::string> strings_;
    bool asks_to_calculate_ = false;
    std::size_t copied_ = 0;
    Workbook workbook_;
};

} // namespace

Workbook read_workbook(const Source& source)
{
    return WorkbookReader{source}.run();
}

std::string cell_name(const Workbook::Place& place)
{
    std::string letters;
    for (std::uint64_t rest = place.column + std::uint64_t{1}; rest > 0; rest = (rest - 1) / 26) {
        letters.insert(0, 1, static_cast<char>('A' + (rest - 1) % 26));
    }
    return letters + std::to_string(place.row + std::uint64_t{1});
}

} // namespace yangsmith
