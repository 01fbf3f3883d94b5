#include "data/restrictions.hpp"

#include "data/value_text.hpp"
#include "io/hints.hpp"
#include "util/calendar.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"
#include "util/words.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

/// The module's own `error-message` leads, if it has one, and our reason becomes the hint.
Problem restriction_problem(const Code& code, const std::string& error_message, std::string message,
                            std::string hint = {})
{
    if (error_message.empty()) {
        return {&code, std::move(message), std::move(hint)};
    }
    return {&code, respaced(error_message), std::move(message)};
}

/// `yang-char` of RFC 7950 §14.
bool is_yang_character(char32_t c)
{
    return (c >= 0x20 || c == '\t' || c == '\n' || c == '\r') && (c < 0xFDD0 || c > 0xFDEF) && (c & 0xFFFEU) != 0xFFFE;
}

bool check_characters(std::string_view text, Problem* why)
{
    for (std::size_t at = 0; at < text.size();) {
        const auto c = next_character(text, at);
        if (!c || !is_yang_character(*c)) {
            return refuse(why, [&] {
                return Problem{&code::invalid_value, c ? fmt::format("a YANG string cannot hold the character U+{:04X}",
                                                                     static_cast<unsigned>(*c))
                                                       : "the string is not valid UTF-8"};
            });
        }
    }
    return true;
}

/// Modules spell their patterns for these in many ways, so the type is asked whether it takes one, and nothing near it.
std::string example_for(const Type& type)
{
    constexpr std::pair<std::string_view, std::string_view> examples[] = {
        {"a date and time", "2025-03-01T15:30:00+01:00"},
        {"a date", "2025-03-01"},
        {"an IPv4 address", "192.0.2.1"},
        {"an IPv4 prefix", "192.0.2.0/24"},
        {"an IPv6 address", "2001:db8::1"},
        {"an IPv6 prefix", "2001:db8::/32"},
        {"a MAC address", "00:00:5e:00:53:01"},
        {"a UUID", "f81d4fae-7dec-11d0-a765-00a0c91e6bf6"}};
    const auto takes = [&](std::string_view text) {
        return std::all_of(type.patterns.begin(), type.patterns.end(),
                           [&](const Pattern* pattern) { return pattern->check(text) == Pattern::Verdict::accepted; });
    };
    for (const auto& [what, example] : examples) {
        if (takes(example) && !takes(example.substr(0, 5)) && !takes(fmt::format("{} x", example))) {
            return fmt::format("{} is written like {}", what, example);
        }
    }
    return type.string_kind == StringKind::uri ? hints::older_uri_rule : "";
}

Problem pattern_problem(const Type& type, const Pattern& pattern, std::string_view text)
{
    const std::string example = example_for(type);
    // The pattern of an address is too long to tell anyone anything.
    const std::string expression = quote(pattern.expression(), example.empty() ? 160 : 40);
    const bool is_padded = trim(text) != text && pattern.check(trim(text)) == Pattern::Verdict::accepted;
    return restriction_problem(code::pattern_mismatch, pattern.error_message(),
                               fmt::format("{} {} pattern {}", quote(text),
                                           pattern.inverted() ? "matches the forbidden" : "does not match the",
                                           expression),
                               is_padded ? "the white space around the value is part of it; remove it" : example);
}

[[noreturn]] void give_up(const Pattern& pattern, std::string_view text)
{
    throw PatternTooHard{
        diagnose(code::limit_exceeded, fmt::format("matching {} against the pattern {} takes too many steps",
                                                   quote(text), quote(pattern.expression(), 160)))};
}

bool check_patterns(const Type& type, std::string_view text, Problem* why)
{
    for (const Pattern* pattern : type.patterns) {
        if (const auto verdict = pattern->check(text); verdict != Pattern::Verdict::accepted) {
            if (verdict == Pattern::Verdict::too_hard) {
                give_up(*pattern, text);
            }
            return refuse(why, [&] { return pattern_problem(type, *pattern, text); });
        }
    }
    return true;
}

bool check_calendar(const Type& type, std::string_view text, Problem* why)
{
    std::string reason;
    const bool is_date = type.string_kind == StringKind::date;
    return (is_date ? parse_date(text.substr(0, 10), &reason).has_value()
                    : parse_timestamp(text, &reason).has_value()) ||
           refuse(why, [&] {
               return Problem{&code::invalid_date,
                              fmt::format("{} is not a real {}", quote(text), is_date ? "date" : "date and time"),
                              reason};
           });
}

bool check_length(const Type& type, std::size_t length, std::string_view unit, Problem* why)
{
    return type.bounds.allows(length) || refuse(why, [&] {
               return restriction_problem(code::wrong_length, type.bounds.error_message,
                                          fmt::format("the value has {} {}{}, but its length must be {}", length, unit,
                                                      length == 1 ? "" : "s", bounds_text(type)));
           });
}

} // namespace

bool make_number(const Type& type, Integer number, std::string_view written, Value& value, Problem* why)
{
    constexpr std::uint64_t sign_bit = std::uint64_t{1} << 63U;
    const bool is_signed = type.base != BaseType::unsigned_integer;
    const bool negative = number.negative && number.magnitude != 0;
    const bool fits =
        !number.overflow && (is_signed ? number.magnitude <= (negative ? sign_bit : sign_bit - 1) : !negative);
    const std::uint64_t bits = negative ? 0 - number.magnitude : number.magnitude;
    if (fits && type.bounds.allows(is_signed ? bits ^ sign_bit : bits)) {
        if (is_signed) {
            value.integer = static_cast<std::int64_t>(bits);
        } else {
            value.natural = bits;
        }
        return true;
    }
    return refuse(why, [&] {
        const std::string text = !written.empty()  ? std::string{written.substr(0, 80)}
                                 : number.overflow ? "the number"
                                 : fits && type.base == BaseType::decimal64
                                     ? decimal_text(static_cast<std::int64_t>(bits), type.fraction_digits)
                                 : type.base == BaseType::decimal64
                                     ? "the number"
                                     : fmt::format("{}{}", negative ? "-" : "", number.magnitude);
        return restriction_problem(code::out_of_range, type.bounds.error_message,
                                   fmt::format("{} is outside the range {}", text, bounds_text(type)));
    });
}

bool make_string(const Type& type, std::string_view text, Value& value, Problem* why)
{
    const bool is_ascii = !any_marked(text, bytes_unprintable);
    if ((!is_ascii && !check_characters(text, why)) ||
        !check_length(type, is_ascii ? text.size() : count_characters(text), "character", why)) {
        return false;
    }
    if (type.combined_patterns != nullptr) {
        const auto verdict = is_ascii ? type.combined_patterns->match(text) : Regex::Match::illegal;
        // The members of a union are tried one after the other, with no need for the reason.
        if (verdict != Regex::Match::yes &&
            ((verdict == Regex::Match::no && why == nullptr) || !check_patterns(type, text, why))) {
            return false;
        }
    }
    value.set_text(text);
    return (type.string_kind != StringKind::date_and_time && type.string_kind != StringKind::date) ||
           check_calendar(type, text, why);
}

bool make_anchored_string(const Type& type, std::string_view text, Value& value)
{
    const auto has_anchors = [](const Pattern* pattern) { return pattern->as_posix() != nullptr; };
    if (std::none_of(type.patterns.begin(), type.patterns.end(), has_anchors)) {
        return false;
    }
    Type anchored;
    anchored.bounds = type.bounds;
    anchored.patterns = type.patterns;
    anchored.string_kind = type.string_kind;
    for (const Pattern*& pattern : anchored.patterns) {
        pattern = has_anchors(pattern) ? pattern->as_posix() : pattern;
    }
    return check_characters(text, nullptr) && check_patterns(anchored, text, nullptr) &&
           make_string(anchored, text, value, nullptr);
}

bool make_binary(const Type& type, std::string_view bytes, Value& value, Problem* why)
{
    value.set_text(bytes);
    return check_length(type, bytes.size(), "byte", why);
}

std::string labels_hint(const Type& type, std::string_view written)
{
    const auto names = transformed(type.labels, &Label::name);
    const std::string nearest = did_you_mean(written, names);
    return !nearest.empty() ? nearest
           : names.empty()  ? "the features in use leave it no names"
                            : "expected " + list_of(names, "or");
}

bool make_enum(const Type& type, std::string_view name, Value& value, Problem* why)
{
    value.label = type.label(name);
    return value.label != nullptr || refuse(why, [&] {
               return Problem{&code::invalid_enum, fmt::format("{} is not in the enumeration", quote(name)),
                              labels_hint(type, name)};
           });
}

bool make_bits(const Type& type, std::string_view names, Value& value, Problem* why)
{
    std::set<const Label*> seen;
    for (const auto name : split(names)) {
        const Label* bit = type.label(name);
        if (bit == nullptr) {
            return refuse(why, [&] {
                return Problem{&code::invalid_bits, fmt::format("there is no bit {}", quote(name)),
                               contains(name, ",") ? "separate the names with spaces" : labels_hint(type, name)};
            });
        }
        if (!seen.insert(bit).second) {
            return refuse(why, [&] {
                return Problem{&code::invalid_bits, fmt::format("the bit {} is named twice", quote(name))};
            });
        }
    }
    // With white space around them, XML would give them to a string in the same union.
    value.set_text(trim(names));
    return true;
}

bool fits_bases(const Type& type, const Identity& identity)
{
    // RFC 7950 §9.10.2: from all of the bases, and a base itself is not among the values.
    return std::all_of(type.bases.begin(), type.bases.end(),
                       [&](const Identity* base) { return identity.derives_from(*base); });
}

bool make_identity(const Type& type, const Identity& identity, Value& value, Problem* why)
{
    value.identity = &identity;
    if (identity.enabled && fits_bases(type, identity)) {
        return true;
    }
    return refuse(why, [&] {
        for (const Identity* base : type.bases) {
            if (!identity.derives_from(*base)) {
                return Problem{&code::invalid_identity,
                               fmt::format("the identity {} is not derived from {}", identity.qualified_name,
                                           base->qualified_name),
                               base == &identity
                                   ? "the base itself is not a value; name an identity that is derived from it"
                                   : ""};
            }
        }
        return Problem{&code::invalid_identity,
                       fmt::format("the identity {} needs a feature that is not enabled", identity.qualified_name)};
    });
}

Problem union_problem(const SchemaNode& leaf, std::string_view written, std::vector<Problem> problems)
{
    // The members that do not even have the value's encoding say little, unless they are all there is.
    const auto is_wrong_type = [](const Problem& problem) { return problem.code == &code::wrong_type; };
    const bool none_fits = std::all_of(problems.begin(), problems.end(), is_wrong_type);
    if (!none_fits) {
        std::erase_if(problems, is_wrong_type);
    }
    const auto decisive = std::find_if(problems.begin(), problems.end(), [](const Problem& problem) {
        return problem.code == &code::limit_exceeded || problem.code == &code::module_not_found;
    });
    if (problems.size() == 1 || decisive != problems.end()) {
        return decisive != problems.end() ? *decisive : problems.front();
    }
    std::vector<std::string> reasons;
    for (const auto& problem : problems) {
        std::string reason =
            problem.message.starts_with(written) ? "it" + problem.message.substr(written.size()) : problem.message;
        reason += problem.hint.empty() ? "" : " (" + problem.hint + ")";
        if (std::find(reasons.begin(), reasons.end(), reason) == reasons.end()) {
            reasons.push_back(std::move(reason));
        }
    }
    reasons.resize(std::min<std::size_t>(reasons.size(), 4));
    return {none_fits ? &code::wrong_type : &code::union_mismatch,
            fmt::format("{} fits none of the {} types in the union", written, leaf.members.size()),
            fmt::format("{}", fmt::join(reasons, "; "))};
}

} // namespace yangsmith
