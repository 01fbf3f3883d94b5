#include "entitlement/renewal_plan.hpp"
#include "entitlement/report_assets.hpp"
#include "entitlement/views.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::string html(std::string_view text)
{
    return replaced(printable(text), {{"&", "&amp;"}, {"<", "&lt;"}, {">", "&gt;"}});
}

std::string bar_part(double percent, std::string_view tone)
{
    return percent > 0 ? fmt::format("<i class={} style=\"width:{:.1f}%\"></i>", tone, std::clamp(percent, 1.0, 100.0))
                       : "";
}

bool has_numbers(std::string_view heading)
{
    return heading == "Days left" || heading == "Capabilities in use" ||
           is_one_of(heading, "Devices Quantity Records Idle Of");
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
                : has_numbers(heading)                       ? "<td class=number>"
                                                             : "<td>";
        text += html(row[i]);
        if (heading == "Percent" && !row[i].empty()) {
            text += fmt::format("<span class=bar>{}</span>", bar_part(std::stoi(row[i].substr(0, 4)), row[i - 1]));
        }
        text += "</td>";
    }
    return text + "</tr>\n";
}

std::string section_html(std::string_view id, std::string_view title, Table table, std::string_view if_empty)
{
    const std::size_t first_rows = id == "renewals" ? 50 : 10;
    std::string text = fmt::format("<section id={}><h2>{}</h2>\n", id, title);
    if (table.size() == 1) {
        return text + fmt::format("<p>{}</p></section>\n", if_empty);
    }
    table = without_empty_columns(std::move(table));
    text += fmt::format(
        "<input hidden type=search placeholder=Filter aria-label=\"Filter: {}\"><div class=scroll><table><thead><tr>",
        title);
    for (const auto& heading : table[0]) {
        text += fmt::format("<th scope=col{}><button>{}</button></th>", has_numbers(heading) ? " class=number" : "",
                            heading);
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

/// What ends in one month, or has expired, or ends later.
struct Slot {
    /// For each status. Where no devices are known at all, records stand in for them.
    std::map<std::string_view, std::size_t> counts;
    std::set<const Asset*> devices;
    std::size_t total = 0;
    std::vector<std::string> products;

    void add(const Renewal& renewal, std::string_view status, bool by_devices)
    {
        const std::size_t before = devices.size();
        devices.insert(renewal.devices.begin(), renewal.devices.end());
        const std::size_t more = by_devices ? devices.size() - before : renewal.records.size();
        counts[status] += more;
        total += more;
        products.push_back(renewal.devices.empty()
                               ? std::string{renewal.first().title()}
                               : fmt::format("{} ({})", renewal.first().title(), renewal.devices.size()));
    }
};

/// A row for what has expired, for each of the next months, and for the rest.
std::string timeline_html(const Outlook& outlook)
{
    constexpr int months = 12;
    constexpr const char* month_names[] = {"Jan", "Feb", "Mar", "Apr", "May", "Jun",
                                           "Jul", "Aug", "Sep", "Oct", "Nov", "Dec"};
    const int first = month_number(outlook.now);
    auto ending = outlook.entitlements();
    std::erase_if(ending, [&](const Entitlement* entry) {
        return (!entry->expiration && !outlook.has_expired(*entry)) || outlook.successor(*entry) != nullptr;
    });
    const auto renewals = renewals_of(outlook, ending);
    const bool by_devices =
        std::any_of(renewals.begin(), renewals.end(), [](const Renewal& one) { return !one.devices.empty(); });
    std::vector<Slot> slots(months + 2);
    std::size_t most = 1;
    for (const Renewal& renewal : renewals) {
        const Entitlement& entry = renewal.first();
        Slot& slot =
            slots[outlook.has_expired(entry) ? 0 : 1 + std::min(month_number(entry.expiration.value) - first, months)];
        slot.add(renewal, outlook.status(entry), by_devices);
        most = std::max(most, slot.total);
    }
    std::string text = fmt::format("<section id=timeline><h2>{}</h2><div class=timeline>\n",
                                   by_devices ? "Devices affected, by month" : "Records that end, by month");
    for (int i = 0; i < months + 2; ++i) {
        const int month = first + i - 1;
        std::string bar;
        for (const auto& [status, count] : slots[i].counts) {
            bar += bar_part(100 * static_cast<double>(count) / static_cast<double>(most), status);
        }
        text += fmt::format("<span>{}</span><span class=bar>{}</span><b>{}</b><small>{}</small>\n",
                            i == 0            ? "Expired"
                            : i == months + 1 ? "Later"
                                              : fmt::format("{} {}", month_names[month % 12], month / 12),
                            bar, slots[i].total, html(list_of(slots[i].products, "and", 3)));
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
        table.push_back({warning.severity == Severity::note ? "note" : "warning", warning.message, warning.code,
                         warning.line != 0 ? fmt::format("{}:{}", warning.file, warning.line) : warning.file});
    }
    const auto rank = [](const auto& row) { return row[0] == "error" ? 0 : row[0] == "warning" ? 1 : 2; };
    std::stable_sort(table.begin() + 1, table.end(), [&](const auto& a, const auto& b) { return rank(a) < rank(b); });
    return table;
}

std::string tile_html(std::string_view target, std::string_view label, std::size_t count, std::string_view tone,
                      bool is_known)
{
    return fmt::format("<a href=#{} class=\"{}\"><b>{}</b>{}</a>\n", target, count > 0 ? tone : "",
                       is_known ? std::to_string(count) : "unknown", label);
}

/// The rows that have one of `words` in a column.
std::size_t rows_with(const Table& table, std::size_t column, std::string_view words)
{
    return static_cast<std::size_t>(
        std::count_if(table.begin() + 1, table.end(), [&](const auto& row) { return is_one_of(row[column], words); }));
}

std::string renewal_tile_html(const Outlook& outlook, const std::vector<Renewal>& renewals, std::string_view status,
                              const std::string& label)
{
    std::size_t count = 0;
    std::set<const Asset*> devices;
    for (const Renewal& renewal : renewals) {
        if (!renewal.is_superseded && outlook.status(renewal.first()) == status) {
            ++count;
            devices.insert(renewal.devices.begin(), renewal.devices.end());
        }
    }
    return tile_html("renewals",
                     fmt::format("renewal{} {}{}", count == 1 ? "" : "s", label,
                                 devices.empty()
                                     ? ""
                                     : fmt::format(", on {} device{}", devices.size(), devices.size() == 1 ? "" : "s")),
                     count, status, outlook.inventory.has_catalogue);
}

} // namespace

std::string report_page(const Outlook& outlook, const std::vector<Diagnostic>& warnings)
{
    const Inventory& inventory = outlook.inventory;
    const auto renewals = renewals_of(outlook, outlook.expiring());
    const Table idle = paid_and_idle_table(outlook);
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
    page += renewal_tile_html(outlook, renewals, "expired", "overdue");
    page += renewal_tile_html(outlook, renewals, "expiring", "due by <time>" + horizon + "</time>");
    page += tile_html("idle", "purchases with idle licences", idle.size() - 1, "", inventory.has_catalogue);
    page += tile_html("usage", fmt::format("limits at {:g}% or more", outlook.threshold()),
                      rows_with(usage, 1, "near-limit exceeded"), "near-limit", usage.size() > 1);
    page += tile_html("findings", "errors in the audit", rows_with(findings, 0, "error"), "error", true);
    page += "</div>\n";
    page += section_html("renewals", "Renewals, by what would break", renewal_table(outlook, renewals),
                         inventory.has_catalogue ? fmt::format("Nothing has expired, and nothing will by {}.", horizon)
                                                 : no_catalogue);
    page += inventory.has_catalogue ? timeline_html(outlook) : "";
    page += section_html("idle", "Paid for and idle", idle, "Nothing is known to be idle.");
    page += renewals.empty() ? ""
                             : section_html("records", "The records of those renewals",
                                            expiring_table(outlook, Audience::people), "");
    page += section_html("usage", "Utilisation", usage, "No restrictions are reported.");
    page += section_html("findings", "Findings", findings, "Nothing that is reported is inconsistent.");
    page += section_html("catalogue", "Catalogue", catalogue_table(outlook, Audience::people),
                         inventory.has_catalogue ? "No entitlements." : no_catalogue);
    return page + fmt::format("<script>{}</script></html>\n", report_script);
}

} // namespace yangsmith
