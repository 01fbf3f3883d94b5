#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

namespace yangsmith {

/// Where one statement stands in a YANG text.
struct Statement {
    std::string_view keyword;
    /// Unquoted and joined. Prose, which is most of a module, is left out.
    std::string argument;
    std::size_t begin = 0;
    std::size_t argument_begin = 0;
    std::size_t argument_end = 0;
    /// Past its ";" or "}".
    std::size_t end = 0;
    std::vector<Statement> children;

    bool is_prose() const { return keyword == "description" || keyword == "reference" || keyword == "contact"; }
    /// The argument of the first substatement with this keyword; empty if there is none.
    std::string_view child_argument(std::string_view child_keyword) const;
};

/// The statements of a YANG text, for finding modules and pointing at lines. It judges nothing, which is libyang's
/// job: at a syntax error it simply ends.
struct Outline {
    Statement module;
    /// False if it ended early.
    bool complete = false;
    /// Backslashes in double-quoted strings that start none of the four escapes.
    std::vector<std::size_t> odd_backslashes;
};

Outline outline_of(std::string_view text);

/// Only what stands above the first definition.
Outline header_outline_of(std::string_view text);

/// `text` as a double-quoted YANG string on one line.
std::string yang_string(std::string_view text);

} // namespace yangsmith
