#include "package/version_verdict.hpp"

#include "util/json_text.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

namespace yangsmith {
namespace {

constexpr std::string_view change_words[] = {"no change", "an editorial change", "a backwards-compatible change",
                                             "a change that is not backwards-compatible"};

} // namespace

Diagnostic VersionVerdict::complaint() const
{
    return newer.diagnose_at(newer.offset, code::wrong_version,
                             fmt::format("{} cannot follow {} after {}", newer.version, older.version,
                                         change_words[static_cast<int>(comparison.worst())]),
                             std::is_lt(compare_versions(newer.version, older.version))
                                 ? "name the older package first, or make this one " + proposal()
                                 : "make it " + proposal());
}

std::string VersionVerdict::text() const
{
    std::string text = fmt::format("{} to {}: {}; the version {}\n", older.text(), newer.text(),
                                   change_words[static_cast<int>(comparison.worst())],
                                   !is_version_right() ? "should be " + proposal()
                                   : is_in_doubt()     ? "is right for what could be judged"
                                                       : "is right");
    Table table{{"CLASS", "KIND", "CHANGE"}};
    for (const auto& change : comparison.changes) {
        table.push_back({std::string{to_text(change.change)}, change.kind, change.name + " " + change.message});
    }
    text += comparison.changes.empty() ? "" : "\n" + table_text(table);
    text += comparison.unjudged.empty() ? "" : "\nnot judged\n";
    for (const auto& doubt : comparison.unjudged) {
        text += fmt::format("  {}\n", printable(doubt));
    }
    return text;
}

std::string VersionVerdict::json() const
{
    const Json changes = json_array(comparison.changes, [](const PackageChange& change) {
        Json json{{"classification", to_text(change.change)}, {"kind", change.kind}, {"name", change.name}};
        add_if_any(json, "old", change.older);
        add_if_any(json, "new", change.newer);
        json["message"] = change.message;
        return json;
    });
    return json_text({{"classification", to_text(comparison.worst())},
                      {"version-ok", is_version_right()},
                      {"proposed-version", proposal()},
                      {"changes", changes},
                      {"unjudged", comparison.unjudged}});
}

} // namespace yangsmith
