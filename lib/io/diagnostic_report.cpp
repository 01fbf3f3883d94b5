#include "io/codes.hpp"
#include "io/fetch.hpp"
#include "util/binary_text.hpp"
#include "util/json_text.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

#include <map>

namespace yangsmith {
namespace {

std::string_view severity_name(const Diagnostic& diagnostic)
{
    return diagnostic.severity == Severity::error  ? "error"
           : diagnostic.severity == Severity::note ? "note"
                                                   : "warning";
}

/// With all that has no field of its own in a report.
std::string full_message(const Diagnostic& diagnostic)
{
    return printable(diagnostic.message) + (diagnostic.offset ? fmt::format("\nat byte {}", *diagnostic.offset) : "") +
           (diagnostic.path.empty() ? "" : "\nat " + printable(diagnostic.path)) +
           (diagnostic.hint.empty() ? "" : "\nhint: " + printable(diagnostic.hint));
}

Json diagnostic_json(const Diagnostic& diagnostic)
{
    Json json{{"file", diagnostic.file}, {"line", diagnostic.line}, {"column", diagnostic.column}};
    add_if_any(json, "offset", diagnostic.offset ? Json(*diagnostic.offset) : Json{});
    json["severity"] = severity_name(diagnostic);
    json["code"] = diagnostic.code;
    json["path"] = diagnostic.path;
    json["message"] = diagnostic.message;
    add_if_any(json, "hint", diagnostic.hint);
    return json;
}

/// SARIF §3.11.5: single braces are placeholders.
std::string sarif_text(std::string_view text)
{
    return replaced(text, {{"{", "{{"}, {"}", "}}"}});
}

/// Escapes what RFC 3986 does not allow in a URL, and keeps the escapes that are there.
std::string valid_url(std::string_view url)
{
    const std::size_t path = url.find_first_of("/?#", url.find("//") + 2);
    std::string valid;
    for (std::size_t i = 0; i < url.size(); ++i) {
        valid += percent_encoded(url.substr(i, 1), [&](char c) {
            const bool is_escape =
                c == '%' && i + 2 < url.size() && hex_digit(url[i + 1]) >= 0 && hex_digit(url[i + 2]) >= 0;
            const bool is_delimiter = c == '#' ? i == url.find('#') : (c == '[' || c == ']') && i < path;
            return !is_escape && !is_delimiter && !is_identifier_char(c) && !contains("~:/?@!$&'()*+,;=", {&c, 1});
        });
    }
    return valid;
}

std::string sarif_uri(const std::string& file)
{
    if (is_web_url(file)) {
        return valid_url(file);
    }
    std::filesystem::path path{file};
    if (path.is_absolute()) {
        // SARIF §3.10.2: a file URI has no "..". What that stands for depends on the links before it.
        std::error_code error;
        const auto folder = contains(file, "/../") ? std::filesystem::canonical(path.parent_path(), error) : "";
        path = folder.empty() ? path.lexically_normal() : folder / path.filename();
    }
    return (path.is_absolute() ? "file://" : "") + percent_encoded(path.native(), [](char c) {
               return !is_identifier_char(c) && c != '/' && c != '@' && c != '~';
           });
}

Json sarif_location(const Diagnostic& diagnostic)
{
    Json location;
    Json& physical = location["physicalLocation"];
    physical["artifactLocation"]["uri"] = sarif_uri(diagnostic.file);
    if (diagnostic.offset) {
        physical["region"]["byteOffset"] = *diagnostic.offset;
    } else if (diagnostic.line != 0) {
        physical["region"] = {{"startLine", diagnostic.line},
                              {"startColumn", std::max<std::size_t>(diagnostic.column, 1)}};
    }
    if (!diagnostic.path.empty()) {
        location["logicalLocations"][0]["fullyQualifiedName"] = diagnostic.path;
    }
    return location;
}

Json sarif_result(const Diagnostic& diagnostic)
{
    Json result{{"ruleId", diagnostic.code}, {"level", severity_name(diagnostic)}};
    result["message"]["text"] = sarif_text(full_message(diagnostic));
    if (!diagnostic.file.empty()) {
        result["locations"][0] = sarif_location(diagnostic);
    }
    return result;
}

Json sarif_report(const std::vector<Diagnostic>& diagnostics)
{
    Json rules = Json::array();
    for (const Code& code : all_codes()) {
        if (std::any_of(diagnostics.begin(), diagnostics.end(),
                        [&](const Diagnostic& diagnostic) { return diagnostic.code == code.name; })) {
            rules.push_back({{"id", code.name}, {"shortDescription", {{"text", sarif_text(code.summary)}}}});
        }
    }
    Json report{{"$schema", "https://json.schemastore.org/sarif-2.1.0.json"}, {"version", "2.1.0"}};
    Json& run = report["runs"][0];
    run["tool"]["driver"] = {{"name", "yangsmith"}, {"version", YANGSMITH_VERSION}, {"rules", rules}};
    run["columnKind"] = "unicodeCodePoints";
    run["results"] = json_array(diagnostics, sarif_result);
    return report;
}

std::string github_command(const Diagnostic& diagnostic)
{
    std::string place;
    if (!diagnostic.file.empty()) {
        const bool has_controls = printable(diagnostic.file) != diagnostic.file;
        place = fmt::format("file={},", percent_encoded(diagnostic.file, [&](char c) {
                                return c == '%' || c == ':' || c == ',' || (has_controls && (c < ' ' || c > '~'));
                            }));
        place += diagnostic.line != 0 ? fmt::format("line={},col={},", diagnostic.line, diagnostic.column) : "";
    }
    return fmt::format(
        "::{} {}title={}::{}\n", diagnostic.severity == Severity::note ? "notice" : severity_name(diagnostic), place,
        diagnostic.code, percent_encoded(full_message(diagnostic), [](char c) { return c == '%' || c == '\n'; }));
}

std::string csv_report(const std::vector<Diagnostic>& diagnostics)
{
    Table table{{"file", "line", "column", "severity", "code", "path", "message", "hint"}};
    for (const auto& d : diagnostics) {
        table.push_back({d.file, std::to_string(d.line), std::to_string(d.column), std::string{severity_name(d)},
                         d.code, d.path, d.message, d.hint});
    }
    return spreadsheet_csv(table);
}

std::string metrics_report(const std::vector<Diagnostic>& diagnostics)
{
    std::map<std::pair<std::string_view, std::string_view>, std::size_t> counts;
    for (const auto& diagnostic : diagnostics) {
        ++counts[{diagnostic.code, severity_name(diagnostic)}];
    }
    std::string text = "# HELP yangsmith_diagnostics How many diagnostics of this kind were reported.\n# TYPE "
                       "yangsmith_diagnostics gauge\n";
    for (const auto& [kind, count] : counts) {
        text +=
            fmt::format("yangsmith_diagnostics{{code=\"{}\",severity=\"{}\"}} {}\n", kind.first, kind.second, count);
    }
    return text;
}

} // namespace

std::string to_report(const std::vector<Diagnostic>& diagnostics, ReportFormat format)
{
    if (format == ReportFormat::csv || format == ReportFormat::prometheus) {
        return format == ReportFormat::csv ? csv_report(diagnostics) : metrics_report(diagnostics);
    }
    if (format == ReportFormat::github) {
        std::string commands;
        for (const auto& diagnostic : diagnostics) {
            commands += github_command(diagnostic);
        }
        return commands;
    }
    return json_text(format == ReportFormat::json ? Json{{"diagnostics", json_array(diagnostics, diagnostic_json)}}
                                                  : sarif_report(diagnostics));
}

} // namespace yangsmith
