#pragma once

#include <zlib.h>

#include <string>
#include <vector>

namespace yangsmith::test {

/// An archive of names and contents, which are not compressed.
inline std::string zip_of(const std::vector<std::pair<std::string, std::string>>& files)
{
    const auto bytes = [](std::size_t number, int count) {
        std::string text;
        for (int i = 0; i < count; ++i, number >>= 8U) {
            text += static_cast<char>(number & 0xFFU);
        }
        return text;
    };
    std::string data;
    std::string directory;
    for (const auto& [name, content] : files) {
        const std::string header =
            bytes(10, 10) + bytes(crc32_z(0, reinterpret_cast<const Bytef*>(content.data()), content.size()), 4) +
            bytes(content.size(), 4) + bytes(content.size(), 4) + bytes(name.size(), 4);
        directory.append("PK\1\2")
            .append(bytes(10, 2))
            .append(header)
            .append(bytes(0, 10))
            .append(bytes(data.size(), 4))
            .append(name);
        data.append("PK\3\4").append(header).append(name).append(content);
    }
    return data + directory + "PK\5\6" + bytes(0, 4) + bytes(files.size(), 2) + bytes(files.size(), 2) +
           bytes(directory.size(), 4) + bytes(data.size(), 4) + bytes(0, 2);
}

/// Each sheet is the content of its <worksheet>. The shared strings are Product, Expires and Firewall.
inline std::string workbook_of(const std::vector<std::string>& sheets, const std::string& settings = "")
{
    std::vector<std::pair<std::string, std::string>> files{
        {"xl/strings.xml", "<sst><si><t>Product</t></si><si><t>Expires</t></si><si><r><t>Fire</t></r><r><t>wall</t></"
                           "r><rPh><t>x</t></rPh></si></sst>"}};
    std::string entries;
    std::string links = "<Relationship Id='s' Type='x/sharedStrings' Target='/xl/strings.xml'/>";
    for (const std::string& sheet : sheets) {
        const std::string name = "Tab" + std::to_string(files.size());
        entries.append("<sheet name='").append(name).append("' r:id='").append(name).append("'/>");
        links.append("<Relationship Type='x/worksheet' Id='")
            .append(name)
            .append("' Target='")
            .append(name)
            .append(".xml'/>");
        files.emplace_back("xl/" + name + ".xml", "<worksheet>" + sheet + "</worksheet>");
    }
    files.emplace_back("xl/workbook.xml",
                       "<workbook xmlns:r='urn:r'>" + settings + "<sheets>" + entries + "</sheets></workbook>");
    files.emplace_back("xl/_rels/workbook.xml.rels", "<Relationships>" + links + "</Relationships>");
    return zip_of(files);
}

/// A header, and these rows below it.
inline std::string sheet_with(const std::string& rows, const std::string& more = "")
{
    return "<sheetData><row r='2'><c r='B2' t='s'><v>0</v></c><c r='C2' t='s'><v>1</v></c><c "
           "t='inlineStr'><is><t>Qty</t></is></c></row>" +
           rows + "</sheetData>" + more;
}

} // namespace yangsmith::test
