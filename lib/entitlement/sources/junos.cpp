#include "entitlement/sources/dump.hpp"
#include "io/hints.hpp"
#include "util/calendar.hpp"

namespace yangsmith {
namespace {

/// Such as "29 days", from the time of the job.
std::optional<std::int64_t> end_of_remaining_time(Dump& dump, const RawMember& remaining)
{
    const RawMember& value = remaining.child("remaining-validity-value") != nullptr
                                 ? *remaining.child("remaining-validity-value")
                                 : remaining;
    const std::string text = text_in(value, "");
    const auto [number, unit] = cut(text, ' ');
    const std::int64_t scale = is_one_of(unit, "day days")         ? 86400
                               : is_one_of(unit, "hour hours")     ? 3600
                               : is_one_of(unit, "minute minutes") ? 60
                                                                   : 0;
    std::uint32_t seconds = 0;
    std::uint16_t count = 0;
    if (!parse_whole(text_in(value, "@seconds"), seconds) && (scale == 0 || !parse_whole(number, count))) {
        dump.reading.report(value.offset, code::unreadable_row, quote_unless_secret(text) + " is not a span of time");
        return std::nullopt;
    }
    dump.reading.report_once(value.offset, code::licence_guess,
                             "the device gives only the time that is left, which is counted from " + utc_text(dump.now),
                             hints::counted_from_at);
    return dump.now + seconds + count * scale;
}

} // namespace

std::optional<std::string> junos_reply_in(std::string_view text)
{
    const std::size_t begin = text.find('<');
    const std::size_t last = text.rfind("</");
    const std::size_t end = text.find('>', last);
    if ((!contains(text, "<license-usage-summary") && !contains(text, "<license-summary-information")) ||
        end == std::string_view::npos || trim(text).starts_with("{\"")) {
        return std::nullopt;
    }
    const auto lines = static_cast<std::size_t>(std::count(text.begin(), text.begin() + begin, '\n'));
    std::string reply{text.substr(begin, end + 1 - begin)};
    if (!contains(reply, "xmlns:junos") && !reply.starts_with("<?") && !reply.starts_with("<!")) {
        reply.insert(reply.find_first_of(" \t\r\n>"), " xmlns:junos=\"junos\"");
    }
    return reply.starts_with("<?") ? reply : std::string(lines, '\n') + reply;
}

/// `show system license usage | display xml`, in the spellings of old and new releases.
bool read_junos_licences(Dump& dump)
{
    const auto features = dump.find("feature-summary");
    if (const auto errors = dump.find([](const RawMember& member) {
            return member.name == "error" && contains(member.qualifier, "xml.juniper.net");
        });
        !errors.empty()) {
        dump.reading.report(errors[0]->offset, code::rpc_error,
                            "the device answered with the error " +
                                quote_unless_secret(text_in(*errors[0], "message")));
        return true;
    }
    if (features.empty() && dump.find("license-usage-summary").empty() &&
        dump.find("license-summary-information").empty()) {
        return false;
    }
    dump.take_device();
    for (const RawMember* feature : features) {
        const auto either = [&](const char* name, const char* older) {
            return feature->child(name) != nullptr ? name : older;
        };
        LicenceRow& row = dump.add_row(*feature, text_in(*feature, "name"));
        row.vendor = "Juniper";
        row.quantity = dump.count(*feature, either("licensed", "licenses-installed"));
        row.used = dump.count(*feature, either("used-licensed", "licenses-used"));
        row.in_use = row.used ? std::optional{*row.used > 0} : std::nullopt;
        row.state = lower_case(text_in(*feature, "validity-type")) == "expired" ? "expired" : "";
        if (lower_case(text_in(*feature, "validity-type")) == "invalid") {
            dump.reading.note_refused(row, "invalid");
        }
        if (const RawMember* remaining = feature->child("remaining-time");
            remaining != nullptr && feature->child("end-date") == nullptr) {
            row.expiration = end_of_remaining_time(dump, *remaining);
        } else {
            row.expiration = dump.date(
                *feature, member_at(*feature, "end-date/@seconds") != nullptr ? "end-date/@seconds" : "end-date");
        }
    }
    return true;
}

} // namespace yangsmith
