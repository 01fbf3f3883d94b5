#include "package/package_diff.hpp"
#include "util/table.hpp"
#include "util/text.hpp"

namespace yangsmith {

void Comparison::add(const SchemaChange& change, bool is_listed)
{
    if (is_listed) {
        changes.push_back({change.change, "node", change.path, "", "", change.what});
    }
    if (!change.is_certain) {
        unjudged.push_back(fmt::format("{} {}, which may refuse what it allowed", change.path, change.what));
    }
}

std::string_view Comparison::summary() const
{
    constexpr std::string_view words[] = {"no change", "an editorial change", "a backwards-compatible change",
                                          "a change that is not backwards-compatible"};
    return words[static_cast<int>(worst())];
}

std::string Comparison::text() const
{
    Table table{{"CLASS", "KIND", "CHANGE"}};
    for (const auto& change : changes) {
        table.push_back({std::string{to_text(change.change)}, change.kind, change.name + " " + change.message});
    }
    std::string text = changes.empty() ? "" : "\n" + table_text(table);
    text += unjudged.empty() ? "" : "\nnot judged\n";
    for (const auto& doubt : unjudged) {
        text += fmt::format("  {}\n", printable(doubt));
    }
    return text;
}

void Comparison::add_to(Json& object) const
{
    object["changes"] = json_array(changes, [](const PackageChange& change) {
        Json json{{"classification", to_text(change.change)}, {"kind", change.kind}, {"name", change.name}};
        add_if_any(json, "old", change.older);
        add_if_any(json, "new", change.newer);
        json["message"] = change.message;
        return json;
    });
    object["unjudged"] = unjudged;
}

} // namespace yangsmith
