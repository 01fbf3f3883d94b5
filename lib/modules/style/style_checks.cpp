#include "modules/style/style_checks.hpp"

#include "compile/statement_selection.hpp"
#include "schema/pattern.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

void visit_yang(const ModuleText& text, const Statement& statement, const std::function<void(const Statement&)>& visit)
{
    if (!statement.is_extension() || is_known_extension(text, statement)) {
        visit(statement);
        for (const Statement& child : statement.children) {
            visit_yang(text, child, visit);
        }
    }
}

std::string subject_of(const Statement& statement)
{
    return fmt::format("{} {}", statement.keyword, quote(statement.argument));
}

void check_documentation(const Statement& statement, StyleFindings& findings)
{
    if (statement.parent == nullptr) {
        for (const char* keyword : {"organization", "contact", "revision"}) {
            if (statement.child(keyword) == nullptr) {
                findings.add(statement, code::missing_metadata,
                             fmt::format("the {} has no {} (RFC 8407 §4.8)", statement.keyword, keyword));
            }
        }
    }
    if (statement.keyword == "revision" && statement.child("reference") == nullptr) {
        findings.add(statement, code::missing_reference, subject_of(statement) + " has no reference (RFC 8407 §4.8)");
    }
    const bool is_label = statement.keyword == "enum" || statement.keyword == "bit";
    // A restriction of an enumeration only repeats its names.
    if (statement.child("description") == nullptr &&
        (is_label ? referred_names(*statement.parent).empty()
                  : is_one_of(statement.keyword,
                              "module submodule extension feature identity typedef grouping augment rpc action "
                              "notification container leaf leaf-list list choice anydata anyxml"))) {
        findings.add(statement, code::missing_description,
                     subject_of(statement) + " has no description (RFC 8407 §4.14)");
    }
}

void check_name(const Statement& statement, StyleFindings& findings)
{
    constexpr std::size_t longest = 64;
    const std::string& name = statement.argument;
    const bool is_label = is_one_of(statement.keyword, "identity enum bit module submodule");
    if (!is_label && !statement.is_node() && !is_one_of(statement.keyword, "typedef grouping feature extension")) {
        return;
    }
    if (name.size() > longest && statement.keyword != "enum") {
        findings.add(statement, code::identifier_style,
                     fmt::format("{} has more than {} characters (RFC 8407 §4.3)", subject_of(statement), longest));
    } else if (!is_label && (lower_case(name) != name || name.find_first_of("_.") != std::string::npos)) {
        // Identities and enums often stand for well-known values, which may have any of these.
        findings.add(statement, code::identifier_style,
                     subject_of(statement) +
                         " has other characters than lower-case letters, digits and hyphens (RFC 8407 §4.3.1)");
    }
}

void check_argument(const Statement& statement, StyleFindings& findings)
{
    constexpr std::pair<std::string_view, std::string_view> defaults[] = {
        {"config", "true"},       {"mandatory", "false"}, {"max-elements", "unbounded"}, {"min-elements", "0"},
        {"ordered-by", "system"}, {"status", "current"},  {"yin-element", "false"}};
    if (std::find(std::begin(defaults), std::end(defaults),
                  std::pair<std::string_view, std::string_view>{statement.keyword, statement.argument}) !=
            std::end(defaults) &&
        !is_one_of(statement.parent->keyword, "refine deviate")) {
        findings.add(statement, code::needless_default,
                     fmt::format("\"{} {}\" is the default (RFC 8407 §4.4)", statement.keyword, statement.argument),
                     "leave it out");
    }
    if (statement.keyword == "pattern" && !findings.text.has_posix_patterns() &&
        Pattern{statement.argument, false, ""}.as_posix() != nullptr) {
        findings.add(statement, code::anchored_pattern, "in a pattern, ^ and $ are plain characters (RFC 7950 §9.4.5)",
                     "leave them out: a pattern always matches the whole value");
    }
}

/// RFC 7950 §3.
bool is_demanded(const Statement& node, ModuleSet& modules, unsigned depth)
{
    const Statement* holder = node.keyword == "uses"        ? modules.find("grouping", node, node.argument)
                              : node.keyword == "container" ? &node
                                                            : nullptr;
    if (node.child_argument("config") == "false" || node.child("presence") != nullptr ||
        node.child("when") != nullptr || depth > 32) {
        return false;
    }
    return holder == nullptr
               ? node.child_argument("mandatory") == "true" ||
                     node.child_argument("min-elements").find_first_not_of('0') != std::string_view::npos
               : node.child("refine") == nullptr &&
                     std::any_of(holder->children.begin(), holder->children.end(), [&](const Statement& child) {
                         return is_demanded(child, modules, depth + (child.keyword == "uses" ? 4 : 1));
                     });
}

void check_top(ModuleSet& modules, StyleFindings& findings)
{
    const Statement* previous = nullptr;
    for (const Statement& top : findings.text.module().children) {
        if (top.keyword == "revision") {
            if (previous != nullptr && top.argument > previous->argument) {
                findings.add(top, code::unordered_revisions,
                             fmt::format("revision {} comes after the older {} (RFC 7950 §7.1.9)", top.argument,
                                         previous->argument),
                             "put the newest first");
            }
            previous = &top;
        }
        const ModuleFile* part =
            top.keyword == "include" && findings.text.file().belongs_to.empty() ? modules.linked_file(top) : nullptr;
        if (const std::string& own = findings.text.file().revision;
            part != nullptr && !own.empty() && part->revision > own) {
            findings.add(top, code::newer_submodule,
                         fmt::format("submodule {} is of {}, and so newer than its module (RFC 8407 §4.7)", part->name,
                                     part->revision));
        }
        if (is_demanded(top, modules, 0)) {
            findings.add(top, code::mandatory_top_level,
                         subject_of(top) +
                             " is at the top and mandatory, so no empty configuration is valid (RFC 8407 §4.10)");
        }
    }
}

} // namespace

void StyleFindings::add(const Statement& statement, const Code& code, std::string message, std::string hint)
{
    // The line is the one that pyang names: where the argument ends.
    const std::string_view bytes = text.source().bytes();
    const std::size_t end = statement.has_argument ? end_of_argument(statement, bytes) - 1 : statement.begin;
    all.push_back(text.source().diagnose_at(
        contains(bytes.substr(statement.begin, end - statement.begin), "\n") ? end : statement.begin, code,
        std::move(message), std::move(hint)));
}

void for_each_yang_statement(const ModuleText& text, const std::function<void(const Statement&)>& visit)
{
    visit_yang(text, text.module(), visit);
}

std::vector<Diagnostic> check_style(const ModuleFile& file, ModuleSet& modules, bool for_ietf)
{
    // A submodule finds definitions through its module.
    const ModuleUnit& unit =
        modules.unit_of(modules.closure().implemented().empty() ? file : *modules.closure().implemented().front());
    const auto text = std::find_if(unit.texts.begin(), unit.texts.end(),
                                   [&](const ModuleText* one) { return one->file().name == file.name; });
    if (text == unit.texts.end() || !(*text)->outline().complete) {
        return {};
    }
    StyleFindings findings{**text};
    for_each_yang_statement(findings.text, [&](const Statement& statement) {
        check_documentation(statement, findings);
        check_name(statement, findings);
        check_argument(statement, findings);
    });
    check_top(modules, findings);
    // In YANG 1.1 it is an error.
    for (const std::size_t offset :
         findings.text.is_yang_1_1() ? std::vector<std::size_t>{} : findings.text.outline().odd_backslashes) {
        findings.all.push_back(findings.text.source().diagnose_at(
            offset, code::undefined_escape, "this backslash starts no escape that YANG defines, and tools differ on it",
            "double it, or use single quotes"));
    }
    check_statement_order(findings);
    check_unused(modules, findings);
    if (for_ietf) {
        check_ietf_rules(findings);
    }
    return std::move(findings.all);
}

} // namespace yangsmith
