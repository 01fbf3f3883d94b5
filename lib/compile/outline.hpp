#pragma once

#include <cstddef>
#include <cstdint>
#include <list>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

namespace yangsmith {

/// Where one statement stands in a YANG text.
struct Statement {
    std::string_view keyword;
    /// Unquoted and joined. Prose, which is most of a module, is left out.
    std::string argument;
    /// Offsets into the text. A statement that a repair has added has the `begin` of its parent.
    std::uint32_t begin = 0;
    /// Past its ";" or "}"; 0 if the text ends or goes wrong before that.
    std::uint32_t end = 0;
    bool has_argument = false;
    /// libyang does not get it: it is not needed, repaired away or set aside.
    bool is_dropped = false;
    /// Set by ModuleText; null for the module.
    Statement* parent = nullptr;
    std::list<Statement> children;

    bool is_prose() const { return keyword == "description" || keyword == "reference" || keyword == "contact"; }
    bool is_extension() const { return keyword.find(':') != std::string_view::npos; }
    /// Whether it defines a schema node.
    bool is_node() const;
    /// The first substatement with this keyword that is not dropped, or null.
    const Statement* child(std::string_view child_keyword) const;
    Statement* child(std::string_view child_keyword)
    {
        return const_cast<Statement*>(std::as_const(*this).child(child_keyword));
    }
    /// Appends a substatement. The keyword must outlive it.
    Statement& add(std::string_view child_keyword, std::string child_argument);
    /// Appends a copy of `other` with all that is in it.
    Statement& add_copy(const Statement& other);
    /// The argument of the first substatement with this keyword; empty if there is none.
    std::string_view child_argument(std::string_view child_keyword) const;
};

/// Calls `visit` for each substatement that is not dropped, also for those that are added meanwhile.
template <typename Parent, typename Visit> void for_each_child(Parent& parent, Visit visit)
{
    for (auto& child : parent.children) {
        if (!child.is_dropped) {
            visit(child);
        }
    }
}

/// The same for the statement and all that is in it, outer ones first.
template <typename Top, typename Visit> void for_each_statement(Top& top, const Visit& visit)
{
    visit(top);
    if (!top.is_dropped) {
        for_each_child(top, [&](Top& child) { for_each_statement(child, visit); });
    }
}

/// The statements of a YANG text. It judges nothing, which is libyang's
/// job: at a syntax error it simply ends.
struct Outline {
    Statement module;
    /// False if it ended early.
    bool complete = false;
    /// Backslashes in double-quoted strings that start none of the four escapes.
    std::vector<std::size_t> odd_backslashes;
};

Outline outline_of(std::string_view text);

/// The argument of a description, reference or contact of `text`, which an outline leaves out.
std::string prose_of(const Statement& statement, std::string_view text);

std::size_t end_of_argument(const Statement& statement, std::string_view text);

/// Only what stands above the first definition.
Outline header_outline_of(std::string_view text);

/// `text` as a double-quoted YANG string on one line.
std::string yang_string(std::string_view text);

} // namespace yangsmith
