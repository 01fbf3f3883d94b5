#include "util/written_values.hpp"

#include "util/calendar.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

namespace yangsmith {
namespace {

constexpr std::int64_t seconds_in_day = 86400;

WrittenDate no_date(std::string why)
{
    return {{}, {}, false, false, std::move(why)};
}

WrittenDate date_at(std::int64_t seconds)
{
    constexpr std::int64_t start_of_9999 = 253'370'764'800;
    // A zone can move the start of 1970 by a day.
    return seconds < 2 * seconds_in_day || seconds >= start_of_9999 ? WrittenDate{{}, {}, true}
                                                                    : WrittenDate{seconds, seconds};
}

/// From 1, or 0.
int month_named(std::string_view word)
{
    constexpr std::string_view names[] = {"january", "february", "march",     "april",   "may",      "june",
                                          "july",    "august",   "september", "october", "november", "december"};
    const auto* found = std::find_if(std::begin(names), std::end(names),
                                     [&](std::string_view name) { return word.size() >= 3 && name.starts_with(word); });
    return found == std::end(names) ? 0 : static_cast<int>(found - names) + 1;
}

/// In hours east of UTC. Names that several zones have, such as CST and IST, are left out.
std::optional<int> zone_named(std::string_view word)
{
    constexpr std::pair<std::string_view, int> zones[] = {
        {"z utc gmt wet", 0}, {"cet west", 1}, {"cest eet", 2}, {"eest msk", 3}, {"sgt hkt", 8},
        {"jst kst", 9},       {"aest", 10},    {"aedt", 11},    {"edt", -4},     {"est cdt", -5},
        {"mdt", -6},          {"mst pdt", -7}, {"pst", -8}};
    const auto* found =
        std::find_if(std::begin(zones), std::end(zones), [&](const auto& zone) { return is_one_of(word, zone.first); });
    return found == std::end(zones) ? std::nullopt : std::optional{found->second};
}

/// Days of a spreadsheet, or seconds or a fraction of them since 1970, told apart by their size.
WrittenDate date_of_number(std::string_view text, bool from_1904)
{
    const std::string_view whole = cut(text, '.').first;
    double number = 0;
    parse_whole(text, number);
    if (number == 0 || number == -1 || whole == "2958465") {
        return {{}, {}, true};
    }
    if (whole.size() == 5 && number >= 20000) {
        return date_at(std::llround((number - (from_1904 ? 24107 : 25569)) * seconds_in_day));
    }
    std::int64_t seconds = 0;
    if (number > 0 && whole.size() >= 9 && whole.size() <= 19 && whole.size() % 3 != 2 &&
        parse_whole(whole.substr(0, 9 + whole.size() % 3), seconds)) {
        return date_at(seconds);
    }
    return whole == "18446744073709551615" ? WrittenDate{{}, {}, true} : no_date("it is only a number");
}

class DateScanner {
public:
    explicit DateScanner(std::string_view text) : rest_{text} {}

    WrittenDate run()
    {
        while (!rest_.empty()) {
            if (!(is_digit(rest_[0]) ? number() : is_letter(rest_[0]) ? word() : mark())) {
                return no_date(why_);
            }
        }
        if (month_ != 0 && numbers_.size() == 2) {
            const bool is_year_first = numbers_[0].size() == 4;
            return date(numbers_[is_year_first ? 0 : 1], month_, value_of(numbers_[is_year_first ? 1 : 0]));
        }
        if (month_ == 0 && numbers_.size() == 1 && numbers_[0].size() == 8) {
            numbers_ = {numbers_[0].substr(0, 4), numbers_[0].substr(4, 2), numbers_[0].substr(6)};
        }
        if (month_ != 0 || numbers_.size() != 3) {
            return no_date("it must have one day, one month and one year");
        }
        if (numbers_[0].size() == 4) {
            return date(numbers_[0], value_of(numbers_[1]), value_of(numbers_[2]));
        }
        if (has_hyphen_ && numbers_[2].size() < 4) {
            return no_date("its year may come first or last, and needs four digits");
        }
        WrittenDate both = date(numbers_[2], value_of(numbers_[1]), value_of(numbers_[0]));
        const WrittenDate other = date(numbers_[2], value_of(numbers_[0]), value_of(numbers_[1]));
        both.month_first = other.month_first;
        both.is_none |= other.is_none;
        both.lacks_zone |= other.lacks_zone;
        return both;
    }

private:
    static int value_of(std::string_view digits)
    {
        int value = 0;
        return digits.size() <= 4 && parse_whole(digits, value) ? value : 9999;
    }

    std::string_view take_while(bool (*fits)(char))
    {
        const auto size = static_cast<std::size_t>(std::find_if_not(rest_.begin(), rest_.end(), fits) - rest_.begin());
        return std::exchange(rest_, rest_.substr(size)).substr(0, size);
    }

    bool take(char c)
    {
        const bool found = rest_.size() > 1 && rest_[0] == c && is_digit(rest_[1]);
        rest_.remove_prefix(found ? 1 : 0);
        return found;
    }

    bool number()
    {
        const std::string_view digits = take_while(is_digit);
        if (has_time_ || !take(':')) {
            numbers_.push_back(digits);
            return true;
        }
        has_time_ = true;
        hour_ = value_of(digits);
        const int minute = value_of(take_while(is_digit));
        const int second = take(':') ? value_of(take_while(is_digit)) : 0;
        if (take('.')) {
            take_while(is_digit);
        }
        within_hour_ = minute * 60 + std::min(second, 59);
        why_ = "it has no such time of day";
        return (hour_ < 24 || (hour_ == 24 && within_hour_ == 0)) && minute < 60 && second <= 60;
    }

    bool word()
    {
        const std::string name = lower_case(take_while(is_letter));
        if (const int month = month_named(name); month != 0 && month_ == 0) {
            month_ = month;
        } else if (const auto hours = zone_named(name)) {
            zone_ = zone_.value_or(*hours * 3600);
        } else if (has_time_ && hour_ <= 12 && (name == "am" || name == "pm")) {
            hour_ = hour_ % 12 + (name == "pm" ? 12 : 0);
        } else if (!is_one_of(name, "t at of st nd rd th mon tue tues wed thu thur thurs fri sat sun monday tuesday "
                                    "wednesday thursday friday saturday sunday")) {
            why_ = has_time_ ? "its time zone is unknown, or is the name of several" : "it has a word that is no month";
            return false;
        }
        return true;
    }

    bool mark()
    {
        const char c = rest_[0];
        if (has_time_ && (take('+') || take('-'))) {
            const std::string_view digits = take_while(is_digit);
            const int hours = value_of(digits.substr(0, 2));
            const int minutes = digits.size() > 2 ? value_of(digits.substr(2))
                                : take(':')       ? value_of(take_while(is_digit))
                                                  : 0;
            zone_ = (c == '-' ? -60 : 60) * (hours * 60 + minutes);
            why_ = "it has no such time zone";
            return hours < 24 && minutes < 60;
        }
        // What is in brackets is a remark, such as "(3 months from now)".
        rest_.remove_prefix(c == '(' && rest_.ends_with(')') ? rest_.size() : 1);
        has_hyphen_ |= c == '-';
        why_ = "it has a sign that no date has";
        return contains("-/., '(", {&c, 1});
    }

    WrittenDate date(std::string_view year_digits, int month, int day) const
    {
        int year = value_of(year_digits);
        // FlexLM has 1-jan-0 for never, and databases 0000-00-00.
        if (year == 0 && year_digits.size() != 2) {
            return {{}, {}, true};
        }
        if (year_digits.size() != 4 && (year_digits.size() != 2 || year > 70)) {
            return no_date("its year needs four digits");
        }
        year += year_digits.size() == 4 ? 0 : year == 70 ? 1900 : 2000;
        const auto days = parse_date(fmt::format("{:04}-{:02}-{:02}", year, month, day));
        if (!days) {
            return no_date("there is no such day");
        }
        if (year < 1970 && !is_one_of(std::to_string(year), "1 1601 1753 1899 1900 1904 1969")) {
            return no_date("its year is before 1970");
        }
        WrittenDate result =
            date_at(*days * seconds_in_day + hour_ * std::int64_t{3600} + within_hour_ - zone_.value_or(0));
        result.lacks_zone = has_time_ && !zone_ && !result.is_none && hour_ + within_hour_ > 0;
        return result;
    }

    std::string_view rest_;
    std::vector<std::string_view> numbers_;
    int month_ = 0;
    int hour_ = 0;
    int within_hour_ = 0;
    std::optional<int> zone_;
    bool has_time_ = false;
    bool has_hyphen_ = false;
    std::string why_;
};

} // namespace

std::string tidied(std::string_view text)
{
    const std::string plain =
        replaced(text, {{"\u00A0", " "}, {"\u202F", " "}, {"\u2009", " "}, {"\u200B", ""}, {"\uFEFF", ""}});
    return std::string{trim(plain)};
}

std::string bare_word(std::string_view text)
{
    std::string word;
    bool in_brackets = false;
    for (const char c : lower_case(tidied(text))) {
        in_brackets = (in_brackets || c == '(' || c == '[') && c != ')' && c != ']';
        if (!in_brackets && (is_letter(c) || is_digit(c) || static_cast<unsigned char>(c) >= 0x80)) {
            word += c;
        }
    }
    return word;
}

WrittenDate read_written_date(std::string_view text, bool from_1904)
{
    const std::string plain = tidied(text);
    // Eight digits are a year, a month and a day.
    if (is_json_number(plain) && (plain.size() != 8 || contains(plain, "."))) {
        return date_of_number(plain_number(plain), from_1904);
    }
    if (plain.find_first_not_of('-') == std::string::npos ||
        (!is_digit(plain[0]) && !plain.starts_with('#') &&
         is_one_of(
             bare_word(plain),
             "never neverexpires perpetual permanent lifetime unlimited none null nil na noexpiry noexpiration "
             "noexpirationdate noexpirydate noenddate doesnotexpire nonexpiring forever indefinite infinite evergreen "
             "notapplicable notset nie unbefristet unbegrenzt jamais nunca \u221E \u2013 \u2014"))) {
        return {{}, {}, true};
    }
    return DateScanner{plain}.run();
}

std::optional<std::uint64_t> read_written_count(std::string_view text)
{
    std::string plain = tidied(text);
    if (std::uint64_t count = 0; is_json_number(plain) && contains(lower_case(plain), "e")) {
        return parse_whole(plain_number(plain), count) ? std::optional{count} : std::nullopt;
    }
    plain = replaced(plain, {{"\u2019", "'"}});
    // Three digits after the only kind of mark are thousands, as nobody counts to three decimal places.
    if (const auto point = plain.find_last_of(".,");
        point != std::string::npos && plain.find_first_not_of('0', point + 1) == std::string::npos &&
        (plain.size() - point != 4 || plain[plain.find_first_of("., '")] != plain[point])) {
        plain.erase(point);
    }
    const auto groups = split(plain, "., '");
    std::string digits;
    for (std::size_t i = 0; i < groups.size(); ++i) {
        // India has groups of two before the last.
        const std::size_t size = groups[i].size();
        if (groups.size() > 1 &&
            (i == 0 ? size > 3 || groups[0][0] == '0' : size != 3 && (size != 2 || i + 1 == groups.size()))) {
            return std::nullopt;
        }
        digits += groups[i];
    }
    std::uint64_t count = 0;
    return digits.size() + groups.size() == plain.size() + 1 && parse_whole(digits, count) ? std::optional{count}
                                                                                           : std::nullopt;
}

} // namespace yangsmith
