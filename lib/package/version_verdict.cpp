#include "package/version_verdict.hpp"

#include "util/json_text.hpp"
#include "util/text.hpp"

namespace yangsmith {
Diagnostic VersionVerdict::complaint() const
{
    return newer.diagnose_at(
        newer.offset, code::wrong_version,
        fmt::format("{} cannot follow {} after {}", newer.version, older.version, comparison.summary()),
        std::is_lt(compare_versions(newer.version, older.version))
            ? "name the older package first, or make this one " + proposal()
            : "make it " + proposal());
}

std::string VersionVerdict::text() const
{
    const std::string text =
        fmt::format("{} to {}: {}; the version {}\n", older.text(), newer.text(), comparison.summary(),
                    !is_version_right() ? "should be " + proposal()
                    : is_in_doubt()     ? "is right for what could be judged"
                                        : "is right");
    return text + comparison.text();
}

std::string VersionVerdict::json() const
{
    Json result{{"classification", to_text(comparison.worst())},
                {"version-ok", is_version_right()},
                {"proposed-version", proposal()}};
    comparison.add_to(result);
    return json_text(result);
}

} // namespace yangsmith
