#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

// Dates and counts as people, spreadsheets and devices write them.
namespace yangsmith {

struct WrittenDate {
    /// Since 1970, if the day comes before the month, and if it comes after. They differ only for a date such as
    /// 02/03/2027. Both are absent if there is no such date.
    std::optional<std::int64_t> day_first;
    std::optional<std::int64_t> month_first;
    /// An empty text, a word for "never", or a placeholder such as 0, 1970-01-01 or 9999-12-31.
    bool is_none = false;
    /// It has a time of day and no zone, and is taken as UTC.
    bool lacks_zone = false;
    /// If it is no date.
    std::string why = {};
};

/// A number of five digits counts days as a spreadsheet does: from 1900, or with `from_1904` as on old Macs.
WrittenDate read_written_date(std::string_view text, bool from_1904 = false);

/// A whole number, with any thousands separators, and perhaps with zeros after a decimal point or comma.
std::optional<std::uint64_t> read_written_count(std::string_view text);

/// In lower case, with only letters, digits and what is not ASCII, and without what is in brackets.
std::string bare_word(std::string_view text);

/// Without white space around it, and with plain spaces for those that do not break.
std::string tidied(std::string_view text);

} // namespace yangsmith
