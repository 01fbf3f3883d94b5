#include "entitlement/sources/licence_list.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

Diagnostic LicenceList::diagnose_at(Offset place, const Code& code, std::string message, std::string hint) const
{
    Diagnostic diagnostic = diagnose(code, std::move(message), std::move(hint));
    locate(diagnostic, place);
    return diagnostic;
}

std::function<void(Diagnostic&, Offset)> places_in(std::shared_ptr<const Source> text)
{
    return [text = std::move(text)](Diagnostic& diagnostic, Offset offset) {
        text->locate(diagnostic, offset);
        diagnostic.excerpt.clear();
        diagnostic.caret = 0;
    };
}

void RowReading::report(Offset place, const Code& code, std::string message, std::string hint)
{
    report_.add(list.diagnose_at(place, code, std::move(message), std::move(hint)));
}

void RowReading::report_once(Offset place, const Code& code, std::string message, std::string hint)
{
    if (reported_.insert(message).second) {
        report(place, code, std::move(message), std::move(hint));
    }
}

std::optional<std::int64_t> RowReading::date(const WrittenDate& date, std::string_view text, Offset place,
                                             const std::string& hint)
{
    if (date.is_none) {
        return std::nullopt;
    }
    if (!date.day_first && !date.month_first) {
        report(place, code::unreadable_row, fmt::format("{} is not a date: {}", quote_unless_secret(text), date.why),
               "write it like 2027-01-31, or \"never\"" + (hint.empty() ? "" : "; " + hint));
    } else if (date.day_first && date.month_first && date.day_first != date.month_first) {
        report(place, code::ambiguous_date, fmt::format("{} may have the day or the month first", quote(text)));
    } else if (date.lacks_zone) {
        report_once(place, code::no_time_zone, "this time has no zone; it and any like it are taken as UTC");
    }
    return date.day_first ? date.day_first : date.month_first;
}

std::optional<std::uint64_t> RowReading::count(std::string_view text, Offset place, const std::string& hint)
{
    const auto count = read_written_count(text);
    if (!count && text.find_first_not_of('-') != std::string_view::npos && text != "-1" &&
        (text.starts_with('#') ||
         !is_one_of(bare_word(text), "unlimited uncounted infinite na none null \u221E \u2013 \u2014"))) {
        report(place, code::unreadable_row, fmt::format("{} is not a whole number", quote_unless_secret(text)), hint);
    }
    return count;
}

std::string_view RowReading::state(std::string_view text, Offset place)
{
    constexpr std::pair<std::string_view, std::string_view> states[] = {
        {"active", "active activated valid current enabled licensed inuse activeinuse activenotinuse installed "
                   "assigned ok normal "
                   "incompliance expiring expiringsoon expiressoon noexpiration aktiv"},
        {"expired", "expired lapsed ended overdue abgelaufen"},
        {"pending", "pending ordered onorder planned future notstarted notactivated inactive"},
        {"revoked", "revoked cancelled canceled terminated retired withdrawn"}};
    const std::string word = bare_word(text);
    for (const auto& [state, words] : states) {
        if (is_one_of(word, words)) {
            return state;
        }
    }
    if (!word.empty() && word != "na") {
        report_once(place, code::licence_guess,
                    fmt::format("{} is no known state, so only the dates count", quote_unless_secret(text)),
                    "the states are active, expired, pending and revoked");
    }
    return {};
}

void RowReading::check_texts()
{
    const auto is_odd = [](const std::string& text) {
        return std::any_of(text.begin(), text.end(),
                           [](char c) { return static_cast<unsigned char>(c) < 0x20 && !is_space(c); }) ||
               contains(text, "\uFFFE") || contains(text, "\uFFFF") || find_invalid_utf8(text);
    };
    const auto has_odd = [&](const std::vector<std::string>& texts) {
        return std::any_of(texts.begin(), texts.end(), is_odd);
    };
    for (const LicenceRow& row : list.rows) {
        if (is_odd(row.id) || is_odd(row.product) || is_odd(row.vendor) || is_odd(row.parent) || has_odd(row.devices) ||
            has_odd(row.organizations) || has_odd(row.users)) {
            report(row.place, code::unreadable_row, "a name in this row has a control character",
                   "it may be a colour code from a terminal");
        }
    }
}

void RowReading::note_refused(const LicenceRow& row, std::string_view verdict)
{
    report(row.place, code::refused_licence, fmt::format("the device says that {} is {}", quote(row.product), verdict));
}

std::string quote_unless_secret(std::string_view text)
{
    // A key has letters among its digits, or is a long word of capitals; a date or a header has neither.
    const auto words = split(text, " \t\n-/.,:_");
    const bool may_be_key =
        text.size() > 40 ||
        std::any_of(words.begin(), words.end(),
                    [](std::string_view word) {
                        const auto digits = static_cast<std::size_t>(std::count_if(word.begin(), word.end(), is_digit));
                        return word.size() > 15 || (word.size() >= 4 && digits > 0 && digits < word.size()) ||
                               digits > 10;
                    }) ||
        (words.size() >= 3 && text.size() >= 14 &&
         text.find_first_of(" :abcdefghijklmnopqrstuvwxyz") == std::string_view::npos);
    return may_be_key ? "a text that may be secret" : quote(text);
}

std::string joined_id(std::initializer_list<std::string_view> parts)
{
    std::string id;
    for (const std::string_view part : parts) {
        id.append(id.empty() || part.empty() ? "" : "/").append(part);
    }
    return id;
}

} // namespace yangsmith
