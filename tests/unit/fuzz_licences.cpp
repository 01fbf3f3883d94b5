#include "entitlement/dump_samples.hpp"
#include "entitlement/workbooks.hpp"
#include "fuzz_targets.hpp"
#include "support.hpp"

#include <yangsmith/entitlements.hpp>

namespace yangsmith::test {
namespace {

/// What is imported must give the same answers as its source.
bool fuzz_licence_file(const std::string& name, const std::string& input)
{
    static Toolkit toolkit{SchemaOptions{}};
    const EntitlementOptions options{.at = "2026-01-01"};
    const Input file{"/nowhere/" + name, input};
    Outcome report;
    Outcome whole;
    if (report_entitlements(toolkit, {file}, options, report, report) != Status::success ||
        import_entitlements(toolkit, {file}, options, {}, whole, whole) != Status::success) {
        return false;
    }
    const auto answers = [&](const Input& source) {
        Outcome out;
        show_entitlements(toolkit, {source}, options, EntitlementView::list, EntitlementFormat::json, out, out);
        return out.bytes;
    };
    if (whole.messages().find("dangling-reference") == std::string::npos &&
        answers(file) != answers({"/nowhere/all.json", whole.bytes})) {
        throw std::logic_error{"the import gives other answers\n" + whole.bytes};
    }
    return true;
}

} // namespace

std::vector<FuzzTarget> licence_fuzz_targets()
{
    using Seeds = std::vector<std::string>;
    return {{"csv", [](const std::string& input) { return fuzz_licence_file("l.csv", input); },
             [] {
                 return Seeds{"Title\n\nid;Product;Device;Start;Expires;Qty;Used;Status;Parent;Owner\nk;\"A\n\"\"b\";"
                              "r1,r2;1.2.2024;31.01.2027 10:00 CET;1.000;3;active;;x\n"
                              ";B;r1;;Jan 3rd, 2026;2;yes;;k;\n;B;r1;46402;never;;;;;\n"};
             }},
            // Changing a byte of an archive only spoils its checksum, so any other input is taken as a sheet.
            {"xlsx",
             [](const std::string& input) {
                 return fuzz_licence_file("l.xlsx", input.starts_with("PK") ? input : workbook_of({input}));
             },
             [] {
                 const std::string sheet =
                     sheet_with("<row r='3'><c r='B3' t='s'><v>2</v></c><c><v>46402.5</v></c></row><row><c r='B4' "
                                "t='inlineStr'><is><t>a_x000A_b</t></is></c></row>",
                                "<mergeCells><mergeCell ref='C3:C4'/></mergeCells>");
                 return Seeds{sheet, workbook_of({sheet})};
             }},
            {"dump", [](const std::string& input) { return fuzz_licence_file("r1.json", input); },
             [] {
                 return Seeds{openconfig_dump, gnmic_dump,        srlinux_dump,
                              junos_dump,      cisco_device_dump, cisco_portal_dump};
             }}};
}

} // namespace yangsmith::test
