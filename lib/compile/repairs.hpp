#pragma once

#include "compile/draft.hpp"

#include <span>

namespace yangsmith {

/// One way in which modules, as they are published, differ from what libyang takes. docs/modules.md lists the rows.
struct Repair {
    std::string_view name;
    /// The keywords of the statements that it looks at, between spaces. ":" stands for every extension.
    std::string_view keywords;
    /// It changes the statement if need be, and tells the Draft what `validate` is to say of it.
    void (*apply)(Statement& statement, Draft& draft);
    /// If set, it is applied only after libyang has refused the modules with these words: it has a price.
    std::string_view trigger = {};
};

/// In the order in which they are applied.
std::span<const Repair> all_repairs();

/// Applies those without a trigger.
void apply_repairs(Draft& draft);

/// Applies those that `message` triggers and that are not yet in `applied`. False if there are none.
bool apply_triggered_repairs(Draft& draft, std::string_view message, std::set<const Repair*>& applied);

} // namespace yangsmith
