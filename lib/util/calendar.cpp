#include "util/calendar.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

#include <chrono>

namespace yangsmith {
namespace {

/// Whether `text` starts like `shape`, in which 0 stands for any digit.
template <std::size_t size> bool starts_like(std::string_view text, const char (&shape)[size])
{
    if (text.size() < size - 1) {
        return false;
    }
    bool fits = true;
#pragma GCC unroll 20
    for (std::size_t i = 0; i + 1 < size; ++i) {
        fits &= shape[i] == '0' ? is_digit(text[i]) : text[i] == shape[i];
    }
    return fits;
}

int two_digits(std::string_view text, std::size_t position)
{
    return (text[position] - '0') * 10 + (text[position + 1] - '0');
}

std::nullopt_t no_such_time(std::string* why, std::string_view reason)
{
    if (why != nullptr) {
        *why = reason;
    }
    return std::nullopt;
}

} // namespace

bool looks_like_date(std::string_view text)
{
    return text.size() == 10 && starts_like(text, "0000-00-00");
}

std::optional<std::int64_t> parse_date(std::string_view text, std::string* why)
{
    namespace chrono = std::chrono;
    if (!looks_like_date(text)) {
        return no_such_time(why, "a date is written YYYY-MM-DD");
    }
    const chrono::year year{two_digits(text, 0) * 100 + two_digits(text, 2)};
    const chrono::month month{static_cast<unsigned>(two_digits(text, 5))};
    const chrono::year_month_day date{year, month, chrono::day{static_cast<unsigned>(two_digits(text, 8))}};
    if (!month.ok()) {
        return no_such_time(why, "months run from 01 to 12");
    }
    if (!date.ok()) {
        const auto last = static_cast<unsigned>((year / month / chrono::last).day());
        return no_such_time(why, fmt::format("the days of {} run from 01 to {}", text.substr(0, 7), last));
    }
    return chrono::sys_days{date}.time_since_epoch().count();
}

std::optional<Timestamp> parse_timestamp(std::string_view text, std::string* why)
{
    constexpr std::string_view form = "a time is written like 2025-03-01T14:30:00Z or 2025-03-01T15:30:00+01:00";
    if (!starts_like(text, "0000-00-00T00:00:00")) {
        return no_such_time(why, form);
    }
    const auto days = parse_date(text.substr(0, 10), why);
    if (!days) {
        return std::nullopt;
    }
    const int hour = two_digits(text, 11);
    const int minute = two_digits(text, 14);
    const int second = two_digits(text, 17);
    if (hour > 23 || minute > 59 || second > 60) {
        return no_such_time(why, "the time of day runs from 00:00:00 to 23:59:59");
    }

    Timestamp time;
    time.leap_second = second == 60;
    time.seconds = ((*days * 24 + hour) * 60 + minute) * 60 + std::min(second, 59);
    std::string_view rest = text.substr(19);
    if (starts_like(rest, ".0")) {
        const auto digits = rest.substr(1, rest.find_first_not_of("0123456789", 1) - 1);
        time.fraction = digits.substr(0, digits.find_last_not_of('0') + 1);
        rest.remove_prefix(digits.size() + 1);
    }
    time.zone_known = !rest.empty() && rest != "-00:00";
    if (rest.size() == 6 && (starts_like(rest, "+00:00") || starts_like(rest, "-00:00"))) {
        if (two_digits(rest, 1) > 23 || two_digits(rest, 4) > 59) {
            return no_such_time(why, "a zone offset runs from 00:00 to 23:59");
        }
        const std::int64_t minutes = two_digits(rest, 1) * 60 + two_digits(rest, 4);
        time.seconds += (rest[0] == '-' ? minutes : -minutes) * 60;
    } else if (!rest.empty() && rest != "Z") {
        return no_such_time(why, form);
    }
    // RFC 3339 §5.7. Which days had a leap second is not checked: future ones are not known.
    if (time.leap_second && !rest.empty() && (time.seconds + 1) % 86400 != 0) {
        return no_such_time(why, "a leap second can only be 23:59:60 UTC");
    }
    return time;
}

std::string utc_text(std::int64_t seconds)
{
    using namespace std::chrono;
    const sys_seconds time{std::chrono::seconds{seconds}};
    const year_month_day date{floor<days>(time)};
    const hh_mm_ss clock{time - floor<days>(time)};
    return fmt::format("{:04}-{:02}-{:02}T{:02}:{:02}:{:02}Z", int{date.year()}, unsigned{date.month()},
                       unsigned{date.day()}, clock.hours().count(), clock.minutes().count(), clock.seconds().count());
}

std::string utc_date(std::int64_t seconds)
{
    return std::string{cut(utc_text(seconds), 'T').first};
}

} // namespace yangsmith
