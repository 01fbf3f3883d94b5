#include "package/version.hpp"

#include "util/calendar.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <charconv>

namespace yangsmith {

std::optional<Semver> Semver::parse(std::string_view text)
{
    const auto take = [&](std::string_view start) {
        const bool found = text.starts_with(start);
        text.remove_prefix(found ? start.size() : 0);
        return found;
    };
    const auto number = [&](std::uint64_t& target) {
        const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), target);
        text.remove_prefix(static_cast<std::size_t>(end - text.data()));
        return error == std::errc{} && target <= INT32_MAX;
    };
    const auto label = [&] {
        const auto word = text.substr(0, text.find('+'));
        text.remove_prefix(word.size());
        return !word.empty() &&
               std::all_of(word.begin(), word.end(), [](char c) { return is_identifier_char(c) && c != '_'; });
    };
    Semver version;
    if (text.size() > 128 || !number(version.major) || !take(".") || !number(version.minor) || !take(".") ||
        !number(version.patch)) {
        return std::nullopt;
    }
    version.modifier = take("_compatible")       ? Modifier::compatible
                       : take("_non_compatible") ? Modifier::non_compatible
                                                 : Modifier::none;
    version.is_prerelease = take("-");
    return (!version.is_prerelease || label()) && (!take("+") || label()) && text.empty() ? std::optional{version}
                                                                                          : std::nullopt;
}

std::string Semver::text() const
{
    return fmt::format("{}.{}.{}{}", major, minor, patch,
                       modifier == Modifier::none         ? ""
                       : modifier == Modifier::compatible ? "_compatible"
                                                          : "_non_compatible");
}

bool is_module_version(std::string_view text)
{
    return Semver::parse(text) || parse_date(text);
}

std::weak_ordering compare_versions(std::string_view a, std::string_view b, std::string_view* rule)
{
    const auto first = Semver::parse(a);
    const auto second = Semver::parse(b);
    if (rule != nullptr) {
        *rule = first && second   ? "the higher semantic version wins (§4.1, rule 1)"
                : first || second ? "a semantic version wins over a date (§4.1, rule 2)"
                                  : "the later date wins (§4.1, rule 3)";
    }
    return first && second   ? first->numbers() <=> second->numbers()
           : first || second ? first.has_value() <=> second.has_value()
                             : a <=> b;
}

VersionStep judge_versions(std::string_view older, std::string_view newer)
{
    using Modifier = Semver::Modifier;
    const auto from = Semver::parse(older);
    const auto to = Semver::parse(newer);
    if (older == newer) {
        return {};
    }
    if (!from || !to) {
        return !from && !to && newer < older ? VersionStep{Change::nbc} : VersionStep{Change::bc, false};
    }
    if (to->numbers() < from->numbers() || to->major > from->major) {
        return {Change::nbc};
    }
    // Before 1.0.0, and in a pre-release, anything may change.
    const bool is_settled = from->major > 0 && !from->is_prerelease;
    if (to->modifier == Modifier::non_compatible || from->modifier == Modifier::non_compatible) {
        // The modifier stays on later patches, whatever they change.
        const bool is_later_patch = to->modifier == from->modifier && to->minor == from->minor;
        return {is_later_patch ? Change::bc : Change::nbc, !is_later_patch};
    }
    if (to->minor > from->minor) {
        // A branch may have additions that the next minor version lacks.
        return {Change::bc, is_settled && from->modifier == Modifier::none};
    }
    return {to->modifier == Modifier::compatible ? Change::bc : Change::editorial, is_settled};
}

bool fits_change(std::string_view older, std::string_view newer, Change change)
{
    using Modifier = Semver::Modifier;
    const Semver from = Semver::parse(older).value_or(Semver{});
    const Semver to = Semver::parse(newer).value_or(Semver{});
    if (older == newer || to.numbers() <= from.numbers()) {
        return older == newer ? change == Change::none
                              : to.numbers() == from.numbers() && (from.is_prerelease || change == Change::none);
    }
    if (from.major == 0 || from.is_prerelease || to.major > from.major) {
        return true;
    }
    const Modifier needed = change == Change::nbc  ? Modifier::non_compatible
                            : change == Change::bc ? Modifier::compatible
                                                   : Modifier::none;
    if (to.minor > from.minor) {
        return std::max(needed, from.modifier) != Modifier::non_compatible || to.modifier == Modifier::non_compatible;
    }
    return to.modifier >= std::max(needed, from.modifier);
}

std::string next_version(std::string_view older, Change change)
{
    Semver version = Semver::parse(older).value_or(Semver{});
    if (change == Change::none || version.is_prerelease) {
        return change == Change::none ? std::string{older} : version.text();
    }
    if (change == Change::nbc && version.major > 0) {
        return Semver{version.major + 1}.text();
    }
    if (change >= Change::bc && version.modifier == Semver::Modifier::none) {
        return Semver{version.major, version.minor + 1}.text();
    }
    ++version.patch;
    return version.text();
}

} // namespace yangsmith
