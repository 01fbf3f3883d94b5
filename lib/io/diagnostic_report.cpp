#include "io/codes.hpp"
#include "io/fetch.hpp"
#include "syntax/json/json_printer.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <map>
#include <span>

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

template <typename Needs> std::string percent_encoded(std::string_view text, Needs needs_escape)
{
    std::string encoded;
    for (const char c : text) {
        encoded += needs_escape(c) ? fmt::format("%{:02X}", static_cast<unsigned char>(c)) : std::string{c};
    }
    return encoded;
}

void print_json_diagnostic(JsonPrinter& json, const Diagnostic& diagnostic)
{
    json.member("file", diagnostic.file);
    json.number("line", diagnostic.line);
    json.number("column", diagnostic.column);
    if (diagnostic.offset) {
        json.number("offset", *diagnostic.offset);
    }
    json.member("severity", severity_name(diagnostic));
    json.member("code", diagnostic.code);
    json.member("path", diagnostic.path);
    json.member("message", diagnostic.message);
    if (!diagnostic.hint.empty()) {
        json.member("hint", diagnostic.hint);
    }
}

void print_sarif_location(JsonPrinter& json, const Diagnostic& diagnostic)
{
    json.object("physicalLocation", [&] {
        const std::string uri = percent_encoded(
            diagnostic.file, [](char c) { return !is_identifier_char(c) && c != '/' && c != '@' && c != '~'; });
        json.object("artifactLocation", [&] {
            json.member("uri", is_https_url(diagnostic.file) ? diagnostic.file
                               : uri.starts_with('/')        ? "file://" + uri
                                                             : uri);
        });
        if (diagnostic.offset) {
            json.object("region", [&] { json.number("byteOffset", *diagnostic.offset); });
        } else if (diagnostic.line != 0) {
            json.object("region", [&] {
                json.number("startLine", diagnostic.line);
                json.number("startColumn", diagnostic.column);
            });
        }
    });
    if (!diagnostic.path.empty()) {
        json.array("logicalLocations", std::array{diagnostic.path},
                   [&](const std::string& path) { json.object([&] { json.member("fullyQualifiedName", path); }); });
    }
}

void print_sarif_run(JsonPrinter& json, const std::vector<Diagnostic>& diagnostics)
{
    std::vector<Code> rules;
    std::copy_if(all_codes().begin(), all_codes().end(), std::back_inserter(rules), [&](const Code& code) {
        return std::any_of(diagnostics.begin(), diagnostics.end(),
                           [&](const Diagnostic& diagnostic) { return diagnostic.code == code.name; });
    });
    json.object("tool", [&] {
        json.object("driver", [&] {
            json.member("name", "yangsmith");
            json.member("version", YANGSMITH_VERSION);
            json.array("rules", rules, [&](const Code& rule) {
                json.object([&] {
                    json.member("id", rule.name);
                    json.object("shortDescription", [&] { json.member("text", rule.summary); });
                });
            });
        });
    });
    json.member("columnKind", "unicodeCodePoints");
    json.array("results", diagnostics, [&](const Diagnostic& diagnostic) {
        json.object([&] {
            json.member("ruleId", diagnostic.code);
            json.member("level", severity_name(diagnostic));
            json.object("message", [&] { json.member("text", full_message(diagnostic)); });
            if (!diagnostic.file.empty()) {
                json.array("locations", std::span{&diagnostic, 1},
                           [&](const Diagnostic& place) { json.object([&] { print_sarif_location(json, place); }); });
            }
        });
    });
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
    return json_document([&](JsonPrinter& json) {
        if (format == ReportFormat::json) {
            json.array("diagnostics", diagnostics, [&](const Diagnostic& diagnostic) {
                json.object([&] { print_json_diagnostic(json, diagnostic); });
            });
        } else {
            json.member("$schema", "https://json.schemastore.org/sarif-2.1.0.json");
            json.member("version", "2.1.0");
            json.array("runs", std::span{&diagnostics, 1},
                       [&](const auto& run) { json.object([&] { print_sarif_run(json, run); }); });
        }
    });
}

} // namespace yangsmith
