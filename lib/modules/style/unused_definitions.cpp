#include "modules/style/style_checks.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {

void check_unused(ModuleSet& modules, StyleFindings& findings)
{
    std::set<std::string_view> prefixes;
    std::set<const Statement*> used;
    for_each_statement(findings.text.module(), [&](const Statement& statement) {
        prefixes.insert(split_prefix(statement.keyword).prefix);
        // In quotes too, as a condition names identities so.
        for (const auto word : split(
                 statement.keyword != "namespace" && !statement.is_prose() ? std::string_view{statement.argument} : "",
                 " \t\n/()[]=!<>|,+*'\"")) {
            prefixes.insert(contains(word, ":") ? cut(word, ':').first : "");
        }
        if (statement.keyword == "type" || statement.keyword == "uses") {
            used.insert(modules.find(referred_keyword(statement), statement, statement.argument));
        }
    });
    for_each_yang_statement(findings.text, [&](const Statement& statement) {
        if (statement.keyword == "import" && !prefixes.contains(statement.child_argument("prefix"))) {
            findings.add(statement, code::unused_import,
                         fmt::format("nothing uses the import of {}", statement.argument), "leave it out");
        }
        // Other modules can use those at the top.
        if ((statement.keyword == "typedef" || statement.keyword == "grouping") &&
            statement.parent->parent != nullptr && !used.contains(&statement)) {
            findings.add(statement, statement.keyword == "typedef" ? code::unused_typedef : code::unused_grouping,
                         fmt::format("nothing uses {} {}, and no other module can", statement.keyword,
                                     quote(statement.argument)));
        }
    });
}

} // namespace yangsmith
