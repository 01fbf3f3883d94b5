#include "compile/repairs/rules.hpp"
#include "schema/pattern.hpp"
#include "syntax/xpath/xpath_parser.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith::repair {
namespace {

/// Sets the statement aside if it is not.
bool is_legal_expression(Statement& statement, Draft& draft)
{
    const auto subject = [&] {
        return fmt::format("the {} {}", statement.keyword, quote(respaced(statement.argument), 200));
    };
    std::string why;
    const auto parsed = xpath::parse(statement.argument, why);
    if (!parsed) {
        draft.reject(statement, fmt::format("{} is not legal XPath: {}", subject(), why));
        return false;
    }
    for (const std::string& prefix : parsed->prefixes) {
        if (!draft.modules.text_of(statement).declares(prefix)) {
            draft.reject(statement,
                         fmt::format("no import has the prefix {}, which {} uses", quote(prefix), subject()));
            return false;
        }
        if (draft.modules.unit_for(statement, prefix) == nullptr) {
            return !draft.set_aside(statement);
        }
    }
    return true;
}

} // namespace

void condition(Statement& statement, Draft& draft)
{
    if (!is_legal_expression(statement, draft)) {
        return;
    }
    if (Statement* description = statement.child("description")) {
        description->is_dropped = true;
    }
    statement.add("description", draft.add_stand_in({StandIn::Kind::condition, &statement, statement.argument}));
    // A deviation finds the `must` to delete by its argument, so equal texts must stay equal.
    statement.argument = fmt::format("'{:x}'", hash_bytes(respaced(statement.argument, "")));
}

void empty_alternative(Statement& statement, Draft& draft)
{
    for (const std::string_view spelling : {"| '')", "|'')", "| \"\")", "|\"\")"}) {
        for (auto at = statement.argument.find(spelling); at != std::string::npos;
             at = statement.argument.find(spelling)) {
            draft.remark(Severity::error, statement, "\"|\" needs a node-set, and here it has an empty string",
                         "leave that out");
            statement.argument.erase(at, spelling.size() - 1);
        }
    }
}

void pattern(Statement& statement, Draft& draft)
{
    if (statement.argument.starts_with(marker::pattern) && statement.begin == statement.parent->begin) {
        return;
    }
    if (const std::string fault = Pattern{statement.argument, false, ""}.fault(); !fault.empty()) {
        draft.reject(statement, fmt::format("the pattern {} is not a legal expression: {}",
                                            quote(statement.argument, 160), fault));
        return;
    }
    Statement* modifier = statement.child("modifier");
    const bool is_inverted = modifier != nullptr && modifier->argument == "invert-match";
    if (is_inverted) {
        modifier->is_dropped = true;
        if (!draft.modules.text_of(statement).is_yang_1_1()) {
            draft.remark(Severity::error, *modifier, "a pattern can have a modifier only in YANG 1.1");
        }
    }
    statement.argument = std::string{marker::pattern} +
                         draft.add_stand_in({StandIn::Kind::pattern, &statement, statement.argument, is_inverted});
}

void leafref_restriction(Statement& type, Draft& draft)
{
    if (type.children.empty() || draft.modules.base_type(type).argument != "leafref") {
        return;
    }
    Statement* demand = nullptr;
    for_each_child(type, [&](Statement& child) {
        if (child.keyword == "require-instance" && demand == nullptr &&
            (child.argument == "true" || child.argument == "false")) {
            demand = &child;
        } else if (&child != type.child("path") || type.argument != "leafref") {
            draft.reject(child, fmt::format("a leafref cannot be restricted by this {}", child.keyword));
        }
    });
    if (demand != nullptr && !demand->is_dropped) {
        if (!draft.modules.text_of(type).is_yang_1_1()) {
            draft.remark(Severity::error, *demand, "a leafref can have require-instance only in YANG 1.1");
        }
        demand->is_dropped = true;
        type.add("pattern", std::string{marker::pattern} +
                                draft.add_stand_in({StandIn::Kind::require_instance, demand, demand->argument}));
    }
}

void leafref(Statement& type, Draft& draft)
{
    if (Statement* path = type.argument == "leafref" ? type.child("path") : nullptr;
        path != nullptr && is_legal_expression(*path, draft)) {
        path->is_dropped = true;
        draft.replace_type(type, {StandIn::Kind::leafref_path, path, path->argument});
    }
}

} // namespace yangsmith::repair
