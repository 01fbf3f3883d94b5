#include "modules/expansion.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

Expansion::Size Expansion::size_of(const Statement& statement, unsigned above)
{
    // Each level of nodes can take a `uses` and a `grouping` as well.
    constexpr unsigned deepest = 3 * limits::nesting;
    const auto [known, is_new] = sizes_.try_emplace(&statement);
    if (!is_new || above > deepest) {
        return known->second;
    }
    Size size{1, 1};
    const auto add = [&](const Statement& part) {
        const Size inner = size_of(part, above + 1);
        size = {std::min(size.statements + inner.statements, too_many), std::max(size.depth, inner.depth + 1)};
    };
    for (const Statement& child : statement.children) {
        if (child.is_node() || is_one_of(child.keyword, "uses type augment")) {
            add(child);
        }
    }
    if (const Statement* definition = is_one_of(statement.keyword, "uses type")
                                          ? modules_.find(referred_keyword(statement), statement, statement.argument)
                                          : nullptr) {
        add(*definition);
    }
    return known->second = size.depth > deepest ? Size{} : size;
}

} // namespace yangsmith
