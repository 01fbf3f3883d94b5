#include "entitlement/report_assets.hpp"
#include "entitlement/views.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::string html(std::string_view text)
{
    std::string escaped;
    for (const char c : printable(text)) {
        c == '&' ? escaped += "&amp;" : c == '<' ? escaped += "&lt;" : c == '>' ? escaped += "&gt;" : escaped += c;
    }
    return escaped;
}

std::string bar_part(double percent, std::string_view tone)
{
    return percent > 0 ? fmt::format("<i class={} style=\"width:{:.1f}%\"></i>", tone, std::clamp(percent, 1.0, 100.0))
                       : "";
}

/// The cells under "Status" and "Severity" are words of our own, and name a class of the style. A status comes before a
/// percentage.
std::string row_html(const std::vector<std::string>& headings, const std::vector<std::string>& row)
{
    std::string text = "<tr>";
    for (std::size_t i = 0; i < row.size(); ++i) {
        const std::string& heading = headings[i];
        text += heading == "Status" || heading == "Severity" ? fmt::format("<td class=\"short {}\">", row[i])
                : heading == "Expires" || heading == "Until" ? "<td class=short>"
                                                             : "<td>";
        text += html(row[i]);
        if (heading == "Percent" && !row[i].empty()) {
            text += fmt::format("<span class=bar>{}</span>", bar_part(std::stoi(row[i].substr(0, 4)), row[i - 1]));
        }
        text += "</td>";
    }
    return text + "</tr>\n";
}

std::string section_html(std::string_view id, std::string_view title, const Table& table, std::string_view if_empty)
{
    constexpr std::size_t first_rows = 50;
    std::string text = fmt::format("<section id={}><h2>{}</h2>\n", id, title);
    if (table.size() == 1) {
        return text + fmt::format("<p>{}</p></section>\n", if_empty);
    }
    text += fmt::format(
        "<input hidden type=search placeholder=Filter aria-label=\"Filter: {}\"><div class=scroll><table><thead><tr>",
        title);
    for (const auto& heading : table[0]) {
        text += fmt::format("<th scope=col><button>{}</button></th>", heading);
    }
    std::string rows[2];
    for (std::size_t i = 1; i < table.size(); ++i) {
        rows[i > first_rows ? 1 : 0] += row_html(table[0], table[i]);
    }
    return text + fmt::format("</tr></thead><tbody>\n{}</tbody></table></div><script type=text/plain>\n{}</script><p "
                              "class=count>{}</p><button hidden class=more>Show more</button></section>\n",
                              rows[0], rows[1],
                              rows[1].empty() ? ""
                                              : fmt::format("{} of {} rows are shown; the rest need JavaScript.",
                                                            first_rows, table.size() - 1));
}

int month_number(std::int64_t seconds)
{
    const std::string time = utc_text(seconds);
    return std::stoi(time) * 12 + std::stoi(time.substr(time.find('-', 1) + 1)) - 1;
}

/// A row for what has expired, for each of the next months, and for the rest.
std::string timeline_html(const Outlook& outlook)
{
    constexpr int months = 12;
    constexpr const char* month_names[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                           "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const int first = month_number(outlook.now);
    std::vector<std::vector<const Entitlement*>> slots(months + 3);
    for (const Entitlement* entry : outlook.entitlements()) {
        slots[outlook.has_expired(*entry) ? 0
              : !entry->expiration        ? months + 2
                                          : 1 + std::min(month_number(entry->expiration.value) - first, months)]
            .push_back(entry);
    }
    const std::size_t most =
        std::max<std::size_t>(1, std::max_element(slots.begin(), slots.end(), [](const auto& a, const auto& b) {
                                     return a.size() < b.size();
                                 })->size());
    std::string text = "<section><h2>Renewal timeline</h2><div class=timeline>\n";
    for (int i = 0; i < months + 3; ++i) {
        const int month = first + i - 1;
        const auto& slot = slots[i];
        std::string bar;
        for (const std::string_view status : {"expired", "expiring", "revoked", "valid", "no-expiration"}) {
            const auto count = std::count_if(
                slot.begin(), slot.end(), [&](const Entitlement* entry) { return outlook.status(*entry) == status; });
            bar += bar_part(100 * static_cast<double>(count) / static_cast<double>(most), status);
        }
        std::vector<std::string> names;
        std::transform(slot.begin(), slot.end(), std::back_inserter(names),
                       [](const Entitlement* entry) { return std::string{entry->id}; });
        text += fmt::format("<span>{}</span><span class=bar>{}</span><b>{}</b><small>{}</small>\n",
                            i == 0            ? "Expired"
                            : i == months + 1 ? "Later"
                            : i == months + 2 ? "No date"
                                              : fmt::format("{} {}", month_names[month % 12], month / 12),
                            bar, slot.size(), html(list_of(names, "and", 3)));
    }
    return text + "</div></section>\n";
}

Table findings_table(const Outlook& outlook, const std::vector<Diagnostic>& warnings)
{
    Table table{{"Severity", "Finding", "Code", "Where"}};
    for (const auto& [spot, code, message] : audit(outlook)) {
        table.push_back({code->is_note                     ? "note"
                         : code->status == Status::success ? "warning"
                                                           : "error",
                         message, std::string{code->name}, outlook.inventory.describe(spot)});
    }
    for (const auto& warning : warnings) {
        table.push_back({"warning", warning.message, warning.code,
                         warning.line != 0 ? fmt::format("{}:{}", warning.file, warning.line) : warning.file});
    }
    const auto rank = [](const auto& row) { return row[0] == "error" ? 0 : row[0] == "warning" ? 1 : 2; };
    std::stable_sort(table.begin() + 1, table.end(), [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return table;
}

/// Counts the rows that have one of `words` in a column.
std::string tile_html(std::string_view target, std::string_view label, const Table& table, std::size_t column,
                      const std::vector<std::string_view>& words, bool is_known)
{
    const auto count = std::count_if(table.begin() + 1, table.end(), [&](const auto& row) {
        return std::find(words.begin(), words.end(), row[column]) != words.end();
    });
    return fmt::format("<a href=#{} class=\"{}\"><b>{}</b>{}</a>\n", target, count > 0 ? words[0] : "",
                       is_known ? std::to_string(count) : "unknown", label);
}

} // namespace

std::string report_page(const Outlook& outlook, const std::vector<Diagnostic>& warnings)
{
    const Inventory& inventory = outlook.inventory;
    const Table renewals = expiring_table(outlook, Audience::people);
    const Table usage = usage_table(outlook, Audience::people);
    const Table findings = findings_table(outlook, warnings);
    const std::string_view no_catalogue = "The catalogue of entitlements is not reported.";
    const std::string horizon = utc_date(outlook.horizon());
    const std::string filters = outlook.filter_text();

    std::string page =
        fmt::format("<!DOCTYPE html>\n<html lang=en><meta charset=utf-8><meta name=viewport "
                    "content=\"width=device-width, initial-scale=1\">\n"
                    "<meta http-equiv=Content-Security-Policy content=\"default-src 'none'; style-src 'unsafe-inline'; "
                    "script-src 'unsafe-inline'\">\n"
                    "<title>Entitlements, {0:.10}</title><style>{1}</style>\n<h1>Entitlements</h1><p>As of {0}. All "
                    "dates are in UTC.{2}</p>\n<div class=tiles>\n",
                    utc_text(outlook.now), report_style, filters.empty() ? "" : " Only for " + html(filters) + ".");
    page += tile_html("renewals", "expired", renewals, 1, {"expired"}, inventory.has_catalogue);
    page += tile_html("renewals", "expiring by " + horizon, renewals, 1, {"expiring"}, inventory.has_catalogue);
    page += tile_html("usage", fmt::format("limits at {:g}% or more", outlook.threshold()), usage, 1,
                      {"near-limit", "exceeded"}, usage.size() > 1);
    page += tile_html("findings", "errors in the audit", findings, 0, {"error"}, true);
    page += "</div>\n" + (inventory.has_catalogue ? timeline_html(outlook) : "");
    page += section_html("renewals", "Renewals due", renewals,
                         inventory.has_catalogue ? fmt::format("Nothing has expired, and nothing will by {}.", horizon)
                                                 : no_catalogue);
    page += section_html("usage", "Utilisation", usage, "No restrictions are reported.");
    page += section_html("findings", "Findings", findings, "Nothing that is reported is inconsistent.");
    page += section_html("catalogue", "Catalogue", catalogue_table(outlook, Audience::people),
                         inventory.has_catalogue ? "No entitlements." : no_catalogue);
    return page + fmt::format("<script>{}</script></html>\n", report_script);
}

} // namespace yangsmith
