#include "entitlement/renewal_plan.hpp"
#include "entitlement/views.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <xxhash.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// RFC 5545 §3.1: at most 75 bytes on a line, and no character is split.
void append_folded(std::string& out, std::string_view line)
{
    for (std::size_t room = 75; line.size() > room; room = 74) {
        std::size_t end = room;
        while (is_continuation(line[end])) {
            --end;
        }
        out.append(line.substr(0, end)).append("\r\n ");
        line.remove_prefix(end);
    }
    out.append(line).append("\r\n");
}

/// RFC 5545 §3.3.11.
std::string calendar_text(std::string_view text)
{
    return replaced(printable(text), {{"\\", "\\\\"}, {";", "\\;"}, {",", "\\,"}});
}

/// RFC 5545 §3.3.4: a year has four digits. A zone offset can put a time just outside of those years.
std::string calendar_time(std::int64_t seconds)
{
    constexpr std::int64_t start_of_year_1 = -62'135'596'800;
    constexpr std::int64_t end_of_year_9999 = 253'402'300'799;
    std::string text = utc_text(std::clamp(seconds, start_of_year_1, end_of_year_9999));
    std::erase_if(text, [](char c) { return c == '-' || c == ':'; });
    return text;
}

} // namespace

std::string renewal_calendar(const Outlook& outlook, const std::vector<const Entitlement*>& entitlements)
{
    std::string out = "BEGIN:VCALENDAR\r\nVERSION:2.0\r\nPRODID:-//yangsmith//entitlements//EN\r\n";
    if (std::none_of(entitlements.begin(), entitlements.end(),
                     [](const Entitlement* entry) { return static_cast<bool>(entry->expiration); })) {
        // RFC 5545 §3.6: a calendar has at least one component. This one shows nothing.
        out += "BEGIN:VTIMEZONE\r\nTZID:UTC\r\nBEGIN:STANDARD\r\nDTSTART:19700101T000000\r\n"
               "TZOFFSETFROM:+0000\r\nTZOFFSETTO:+0000\r\nEND:STANDARD\r\nEND:VTIMEZONE\r\n";
    }
    for (const Entitlement* entry : entitlements) {
        if (!entry->expiration) {
            continue;
        }
        std::string details = "Expires: " + utc_text(entry->expiration.value);
        for (const auto& [label, text] :
             {std::pair{"Vendor", entry->vendor}, {"Product", entry->product}, {"SKU", entry->sku}}) {
            details += text ? fmt::format("\\n{}: {}", label, calendar_text(text.value)) : "";
        }
        const auto devices = transformed(devices_of(outlook, *entry), &Asset::label);
        details += "\\nEntitlement: " + calendar_text(entry->id);
        details += devices.empty() ? "" : "\\nDevices: " + calendar_text(list_of(devices, "and", 20));
        const Entitlement* successor = outlook.successor(*entry);
        details += successor != nullptr ? "\\nSuperseded by: " + calendar_text(successor->id) : "";
        const std::string summary =
            calendar_text(fmt::format("{} expires{}{}", entry->title(),
                                      devices.empty()       ? ""
                                      : devices.size() == 1 ? " on " + devices[0]
                                                            : fmt::format(" on {} devices", devices.size()),
                                      successor != nullptr ? " (superseded)" : ""));
        out += "BEGIN:VEVENT\r\n";
        // It stays the same after a renewal, so importing again moves the event.
        append_folded(out, fmt::format("UID:{:016x}@yangsmith", XXH64(entry->id.data(), entry->id.size(), 0)));
        append_folded(out, "DTSTAMP:" + calendar_time(outlook.now));
        append_folded(out, "DTSTART;VALUE=DATE:" + calendar_time(entry->expiration.value).substr(0, 8));
        append_folded(out, "SUMMARY:" + summary);
        append_folded(out, "DESCRIPTION:" + details);
        out += "TRANSP:TRANSPARENT\r\nCLASS:CONFIDENTIAL\r\nEND:VEVENT\r\n";
    }
    return out + "END:VCALENDAR\r\n";
}

} // namespace yangsmith
