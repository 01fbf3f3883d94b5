#include "compile/draft.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

void drop_children(Statement& statement)
{
    for (Statement& child : statement.children) {
        child.is_dropped = true;
    }
}

/// Whether it has a node that passes `test`, or a `uses`, also among what has been dropped.
template <typename Test> bool may_define(const Statement& holder, const Test& test)
{
    return std::any_of(holder.children.begin(), holder.children.end(), [&](const Statement& child) {
        return child.keyword == "uses" || (child.is_node() && (test(child) || may_define(child, test)));
    });
}

} // namespace

std::string as_written(std::string text)
{
    for (const auto suffix : {marker::structure, marker::yang_data, marker::copy, marker::probe}) {
        for (auto at = text.find(suffix); at != std::string::npos; at = text.find(suffix)) {
            text.erase(at, std::min(text.find_first_not_of("0123456789", at + suffix.size()), text.size()) - at);
        }
    }
    return text;
}

std::string Draft::add_stand_in(StandIn stand_in)
{
    stand_ins_.push_back(std::move(stand_in));
    return std::to_string(stand_ins_.size() - 1);
}

const StandIn* Draft::stand_in(std::string_view number) const
{
    std::size_t index = 0;
    return parse_whole(number, index) && index < stand_ins_.size() ? &stand_ins_[index] : nullptr;
}

void Draft::replace_type(Statement& type, StandIn stand_in)
{
    type.argument = "string";
    type.add("pattern", std::string{marker::pattern} + add_stand_in(std::move(stand_in)));
}

bool Draft::is_stand_in(const Statement& statement, StandIn::Kind kind) const
{
    return std::any_of(stand_ins_.rbegin(), stand_ins_.rend(),
                       [&](const StandIn& one) { return one.statement == &statement && one.kind == kind; });
}

void Draft::note_loss(const Statement& statement, std::size_t first_stand_in)
{
    for (std::size_t i = first_stand_in; i < stand_ins_.size() && modules.text_of(statement).is_subject; ++i) {
        if (const StandIn& gap = stand_ins_[i]; gap.kind == StandIn::Kind::gap) {
            losses_.push_back(gap.statement->keyword == "uses" ? gap.statement->parent : gap.statement);
        }
    }
}

/// Whether a statement that names nodes may be wrong only because some were set aside.
bool Draft::follows_from_loss(const Statement& statement) const
{
    const bool names_nodes = is_one_of(statement.keyword, "key unique refine augment deviation path list") ||
                             (statement.keyword == "default" && statement.parent->keyword == "choice");
    const auto words = split(statement.argument, "/:[]=() \t\n");
    const auto is_named = [&](const Statement& node) {
        return std::find(words.begin(), words.end(), node.argument) != words.end();
    };
    // The nodes of a lost "uses" or "augment" are unknown, but an absolute path to one of them names its parent.
    const auto may_bring_named = [&](const Statement& lost) {
        if (!statement.argument.starts_with('/') && lost.keyword == "augment" && lost.parent->parent == nullptr) {
            return is_one_of(statement.keyword, "path default") && may_define(lost, is_named);
        }
        if (!statement.argument.starts_with('/')) {
            return true;
        }
        if (lost.keyword == "augment") {
            const auto steps = split(lost.argument, "/: \t\n");
            return steps.empty() || std::find(words.begin(), words.end(), steps.back()) != words.end();
        }
        return is_one_of(lost.parent->keyword, "container list leaf leaf-list")
                   ? is_named(*lost.parent)
                   : !is_one_of(lost.parent->keyword, "type typedef");
    };
    return names_nodes && std::any_of(losses_.begin(), losses_.end(), [&](const Statement* lost) {
               const Statement* around = &statement;
               while (around != nullptr && around != lost) {
                   around = around->parent;
               }
               if (around != nullptr || lost->is_node()) {
                   return around != nullptr || is_named(*lost);
               }
               return may_bring_named(*lost);
           });
}

void Draft::add_finding(Diagnostic diagnostic, const Statement& statement)
{
    if (reported_.emplace(&modules.text_of(statement), statement.begin, diagnostic.message).second) {
        has_errors |= diagnostic.severity == Severity::error;
        modules.text_of(statement).source().locate(diagnostic, statement.begin);
        findings.push_back(std::move(diagnostic));
    }
}

void Draft::remark(Severity severity, const Statement& statement, std::string message, std::string hint)
{
    // Without all nodes, no warning about one that cannot exist is certain.
    if (modules.text_of(statement).is_subject &&
        (severity == Severity::error ? !follows_from_loss(statement) : losses_.empty())) {
        add_finding(diagnose(severity == Severity::error ? code::invalid_module : code::module_warning,
                             as_written(std::move(message)), std::move(hint)),
                    statement);
    }
}

void Draft::report_fault(const Statement& statement, std::string message, std::string hint)
{
    if (modules.text_of(statement).is_subject) {
        remark(Severity::error, statement, std::move(message), std::move(hint));
    } else if (request.lenient) {
        add_finding(
            diagnose(code::set_aside, as_written(std::move(message)), "it is set aside, and data is not held to it"),
            statement);
    } else {
        is_hopeless = true;
        hint += hint.empty() ? "" : "; ";
        add_finding(diagnose(code::invalid_module, as_written(std::move(message)), hint + hints::lenient_sets_aside),
                    statement);
    }
}

bool Draft::reject(Statement& statement, std::string message, std::string hint)
{
    const std::size_t first_stand_in = stand_ins_.size();
    const auto prefix = referred_keyword(statement).empty() ? "" : split_prefix(statement.argument).prefix;
    const std::string referred_module{prefix.empty() ? "" : modules.text_of(statement).module_for(prefix)};
    const bool is_set_aside = set_aside(statement);
    const std::size_t earlier_findings = findings.size();
    if (is_set_aside) {
        report_fault(statement, std::move(message), std::move(hint));
    } else {
        add_finding(diagnose(code::invalid_module, as_written(std::move(message)), std::move(hint)), statement);
    }
    if (findings.size() > earlier_findings) {
        findings.back().module = referred_module;
    }
    is_hopeless |= !is_set_aside;
    note_loss(statement, first_stand_in);
    return is_set_aside;
}

bool Draft::set_aside(Statement& statement)
{
    const std::string_view keyword = statement.keyword;
    if (statement.parent == nullptr ||
        (statement.parent->parent == nullptr && is_one_of(keyword, "namespace prefix belongs-to"))) {
        return false;
    }
    forget_nodes();
    // Without these, their parents would mean something else or nothing.
    const bool is_essential = is_one_of(keyword, "key prefix enum bit value position fraction-digits path") ||
                              (keyword == "base" && statement.parent->keyword == "type");
    if (statement.is_dropped || is_essential || statement.argument.starts_with(marker::gap) ||
        is_stand_in(statement, StandIn::Kind::any_value)) {
        return set_aside(*statement.parent);
    }
    if (keyword == "type") {
        drop_children(statement);
        replace_type(statement, {StandIn::Kind::any_value, &statement, {}});
        return true;
    }
    const bool keeps_itself = is_one_of(keyword, "augment input output") && !is_stand_in(statement, StandIn::Kind::gap);
    if (keeps_itself || keyword == "uses" || (statement.is_node() && statement.has_argument)) {
        const bool is_one_node = !is_one_of(keyword, "augment input output uses choice case") &&
                                 !statement.argument.ends_with(marker::yang_data);
        const std::string number =
            add_stand_in({StandIn::Kind::gap, &statement, is_one_node ? as_written(statement.argument) : ""});
        if (keeps_itself) {
            drop_children(statement);
        }
        // The parent may be one that holds no leaf, so that the statement is wrong for standing there.
        if (Statement& holder = keeps_itself ? statement : *statement.parent;
            holder.parent == nullptr ||
            is_one_of(holder.keyword, "container list choice case grouping augment input output notification")) {
            holder.add("leaf", std::string{marker::gap} + number).add("type", "empty");
        }
        lacks_nodes = true;
    }
    statement.is_dropped = !keeps_itself;
    return true;
}

} // namespace yangsmith
