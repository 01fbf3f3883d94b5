#include "licence_files.hpp"
#include "workbooks.hpp"

#include "util/calendar.hpp"
#include "util/written_values.hpp"

namespace yangsmith::test::rules {

TEST_CASE("a date is read in the spellings of people, spreadsheets and devices")
{
    for (const char* text : {"2027-01-15",
                             "2027/1/15",
                             "15.01.2027",
                             "15. 1. 2027",
                             "1/15/27",
                             "15-jan-2027",
                             "15-Jan-27",
                             "January 15th, 2027",
                             "Fri, 15 Jan 2027",
                             "20270115",
                             "46402",
                             "46402.00",
                             "1799971200",
                             "1799971200000",
                             "1.7999712E+18",
                             "2027-01-15 00:00:00 UTC",
                             "2027-01-14T19:00:00-05:00",
                             "Jan 15 01:00:00 2027 CET",
                             "1/15/2027 12:00 AM",
                             "2027-01-15T00:00:00.000Z (a year from now)"}) {
        const WrittenDate date = read_written_date(text);
        CHECK_MESSAGE(utc_text(date.day_first.value_or(date.month_first.value_or(0))) == "2027-01-15T00:00:00Z",
                      std::string{text});
    }
    for (const char* text : {"", "-", "Never", "N/A", "Life time", "permanent(no expiration date)", "1-jan-0", "0",
                             "0000-00-00", "1970-01-01T00:00:00+00:00", "9999-12-31"}) {
        CHECK_MESSAGE(read_written_date(text).is_none, std::string{text});
    }
    for (const char* text : {"TBD", "#N/A", "2027", "36", "Jan 2027", "29 days", "2027-02-30", "27-01-15", "1/15/99",
                             "2027-01-15 10:00 CST", "2027-01-15 25:00", "1927-01-15", "1/1/2026 - 1/1/2027"}) {
        const WrittenDate date = read_written_date(text);
        CHECK_MESSAGE((!date.is_none && !date.day_first && !date.month_first && !date.why.empty()), std::string{text});
    }
}

TEST_CASE("a count may have thousands separators, and no fraction")
{
    for (const char* text : {"120000", "120,000", "120.000", "120 000", "120'000", "120\u00A0000", "1,20,000",
                             "120,000.00", "120.000,0", "120000.0", "1.2E+05"}) {
        CHECK_MESSAGE(read_written_count(text) == 120000U, std::string{text});
    }
    for (const char* text : {"", "1.5", "1,2", "12,34", "-3", "0.500", "1,,000", "10 seats", "99999999999999999999"}) {
        CHECK_MESSAGE(!read_written_count(text), std::string{text});
    }
}

TEST_CASE_FIXTURE(LicenceFiles, "a sheet reads the same with any separator, title, header and line end")
{
    for (const char* text :
         {"product,expires\nA b,2027-01-15",
          "\xEF\xBB\xBFLicences, 2026\r\n\r\n;;\r\nLICENCE NAME;End_Date (UTC)\r\n;\r\nA b;15.01.2027\r\nTotal;\r\n",
          "Notes\tItem name\tValid until\r\"x\ty\n\"\"z\"\"\"\t\"A\nb\"\t01/15/2027\r",
          "sep=|\nproduct|expiry\n A b | 15 Jan 2027 \n# done\n",
          "| Feature | Expires |\n|---|---|\n| A b | 2027-01-15 |\n"}) {
        CHECK_MESSAGE(sheet(text) == "A b 2027-01-15T00:00:00Z", std::string{text});
    }
    std::string wide = "\xFF\xFE";
    for (const char c : std::string{"product\texpires\nA\t2027-01-15\n"}) {
        wide.append({c, '\0'});
    }
    CHECK(sheet(wide) == "A 2027-01-15T00:00:00Z");
}

TEST_CASE_FIXTURE(LicenceFiles, "day and month are told apart by the column or by the user, and never by a guess")
{
    const std::string start = "product,expires\nA,02/03/2027\n";
    CHECK(sheet(start) == "ambiguous-date");
    CHECK(sheet(start + "B,13/03/2027") == "A 2027-03-02T00:00:00Z, B 2027-03-13T00:00:00Z");
    CHECK(sheet(start + "B,03/13/2027") == "A 2027-02-03T00:00:00Z, B 2027-03-13T00:00:00Z");
    CHECK(sheet(start + "B,03/13/2027\nC,13/03/2027") == "ambiguous-date");
    asked.date_order = EntitlementOptions::DateOrder::month_first;
    CHECK(sheet(start) == "A 2027-02-03T00:00:00Z");
    CHECK(sheet(start + "B,13/03/2027") == "unreadable-row");
}

TEST_CASE_FIXTURE(LicenceFiles, "a row that cannot be read is an error at its line and column, and shows no key")
{
    for (const auto& [row, code, column] : {std::tuple{"B,AB12-CD34-S3CRET,soon,1", "unreadable-row", 20U},
                                            {"B,x,AB12-CD34-S3CRET,1", "unreadable-row", 5U},
                                            {"B,S3CRET,,1,000", "unreadable-row", 13U},
                                            {"B,S3CRET", "unreadable-row", 3U},
                                            {",S3CRET,2027-01-15,1", "unreadable-row", 2U},
                                            {"\x1B[1mB,S3CRET,,1", "unreadable-row", 1U},
                                            {"B,S3CRET,,some", "unreadable-row", 11U},
                                            {"B,\"S3CRET,,1", "sheet-syntax", 3U},
                                            {"B,S3CRET\xE4,,1", "text-encoding", 9U}}) {
        const Answer answer = listing({{"l.csv", std::string{"product,key,expires,seats\nA,x,never,1\n"} + row}});
        CHECK(answer.codes() == code);
        CHECK(std::pair{answer.first().line, answer.first().column} == std::pair<std::size_t, std::size_t>{3, column});
        CHECK(!has_text(answer.messages() + answer.first().excerpt, "S3CRET"));
    }
}

TEST_CASE_FIXTURE(LicenceFiles, "a column with an unusual name, or none, is named by an option")
{
    const std::string text = "Artikel;Ablauf;Status\nW\xE4;2027-01-05;gut\n";
    CHECK(has_text(listing({{"l.csv", text}}).first().hint, "--encoding"));
    asked.encoding = "latin1";
    CHECK(sheet(text) == "missing-column");
    CHECK(sheet("product,expires,Expires\nA,never,2027-01-01") == "missing-column");
    asked.columns = {"product=artikel", "expiration=Ablauf"};
    CHECK(listing({{"l.csv", text}}).codes() == "warning licence-guess");
    CHECK(sheet(text) == "W\u00E4 2027-01-05T00:00:00Z");
    asked.columns = {"product=Artikel", "expiration=", "state="};
    CHECK(sheet(text) == "W\u00E4 null");
    asked.columns.emplace_back("vendor=Hersteler");
    CHECK(has_text(sheet(text), "usage"));
}

TEST_CASE_FIXTURE(LicenceFiles, "rows of one id are one entitlement, unless their terms differ")
{
    const std::string start = "id,product,device,expires,quantity\n";
    CHECK(sheet(start + "k,A,r1,never,5\nk,A,\"r2; R1\",never,5", {"id", "assets"}) == R"(k ["r1","r2"])");
    CHECK(counts({{"l.csv", start + "k,A,r1,never,5\nk,A,r2,never,5"}}) == "null 5");
    CHECK(counts({{"l.csv", start + "k,A,r1,never,1\nk,A,r2,never,1"}}) == "null 2");
    CHECK(counts({{"l.csv", start + ",A,r1,never,5\n,A,r1,never,5"}}) == "null 10");
    CHECK(sheet(start + "k,A,r1,2027-01-01,\nk,B,r1,2027-01-01,", {"id"}) == "k/A/2027-01-01, k/B/2027-01-01");
    CHECK(sheet("feature,host,expires,base license\nA,r1,never,\nB,r1,never,A", {"id", "parent"}) ==
          "A/r1 null, B/r1 A/r1");
}

TEST_CASE_FIXTURE(LicenceFiles, "a workbook has shared strings, days as numbers, merged cells and other sheets")
{
    const std::string rows = sheet_with("<row><c r='B3' t='s'><v>2</v></c><c r='C3'><f>X</f><v>46402.5</v></c></row>"
                                        "<row><c r='B4' t='str'><v>VPN</v></c></row>",
                                        "<mergeCells><mergeCell ref='C3:C9'/></mergeCells>");
    CHECK(listed({{"l.xlsx", workbook_of({rows})}}) == "Firewall 2027-01-15T12:00:00Z, VPN 2027-01-15T12:00:00Z");
    CHECK(listed({{"l.xlsx", workbook_of({rows}, "<workbookPr date1904='1'/>")}}, {"expiration-date"}) ==
          "2031-01-16T12:00:00Z, 2031-01-16T12:00:00Z");
    CHECK(listing({{"l.xlsx", workbook_of({"<sheetData><row><c><v>1</v></c></row></sheetData>", rows, ""})}}).codes() ==
          "warning skipped-sheet");
    CHECK(listed({{"l.xlsx",
                   workbook_of({sheet_with("<row><c r='B3' t='s'><v>2</v></c><c r='C3'><f>X</f><v>0</v></c></row>")},
                               "<calcPr fullCalcOnLoad='1'/>")}}) == "unreadable-row");
    for (const std::string cell :
         {"<c r='C7' t='e'><v>#N/A</v></c>", "<c r='C7'><f>X</f></c>", "<c r='D7'><v>1.234</v></c>"}) {
        const Answer answer = listing(
            {{"l.xlsx", workbook_of({sheet_with("<row r='7'><c r='B7' t='s'><v>2</v></c>" + cell + "</row>")})}});
        CHECK(answer.codes() == "unreadable-row");
        CHECK(answer.first().path == "Tab1!" + cell.substr(6, 2));
    }
}

TEST_CASE_FIXTURE(LicenceFiles, "a workbook that is damaged, of another kind or too large is refused with its cause")
{
    const std::string whole = workbook_of({sheet_with("")});
    for (const std::string& bytes : {whole.substr(0, whole.size() / 2), with_change(whole, "Expires", "Expirez"),
                                     zip_of({{"content.xml", "<a/>"}}), std::string{"\xD0\xCF\x11\xE0"}}) {
        CHECK(listed({{"l.xlsx", bytes}}) == "sheet-syntax");
    }
    std::string bomb = whole;
    for (const auto& [mark, size_at] : {std::pair{"PK\3\4", 25U}, {"PK\1\2", 27U}}) {
        bomb[bomb.find(mark) + size_at] = '\x7F';
    }
    CHECK(listed({{"l.xlsx", bomb}}) == "limit-exceeded");
}

} // namespace yangsmith::test::rules
