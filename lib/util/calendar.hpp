#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace yangsmith {

/// A moment, as RFC 3339 writes it.
struct Timestamp {
    /// Since 1970-01-01T00:00:00Z. A leap second counts as the second before it, and a time with no zone as UTC.
    std::int64_t seconds = 0;
    bool leap_second = false;
    /// The digits after the decimal point, without trailing zeros.
    std::string_view fraction;
    /// False for no zone at all, and for "-00:00" (RFC 3339 §4.3).
    bool zone_known = false;
};

/// Whether `text` has the shape YYYY-MM-DD.
bool looks_like_date(std::string_view text);

/// Days since 1970-01-01 for YYYY-MM-DD. If there is no such day, `why` gets the reason.
std::optional<std::int64_t> parse_date(std::string_view text, std::string* why = nullptr);

/// Reads an RFC 3339 date-time, whose zone may be missing. If there is no such time, `why` gets the reason.
std::optional<Timestamp> parse_timestamp(std::string_view text, std::string* why = nullptr);

/// Such as 2026-01-31T12:00:00Z.
std::string utc_text(std::int64_t seconds);
/// The date of `utc_text`. A zone offset can give it a year that has not four digits.
std::string utc_date(std::int64_t seconds);

} // namespace yangsmith
