#pragma once

#include "syntax/xpath/xpath_parser.hpp"

#include <mutex>

namespace yangsmith {

struct Module;

/// What the prefixes of one module or submodule stand for.
struct Prefixes {
    /// Its own module comes first.
    std::vector<std::pair<std::string, const Module*>> bindings;

    /// For a query, which has no module of its own: a name without a prefix is of any module.
    bool is_open = false;

    const Module& own_module() const { return *bindings.front().second; }
    /// Null if the prefix is not declared.
    const Module* module_for(std::string_view prefix) const;
    /// In an open one, the first module that has an identity of this name; or null.
    const Module* module_with_identity(std::string_view name) const;
    /// The name of the module if it has no prefix here.
    std::string_view prefix_of(const Module& module) const;
};

/// The argument of a `must`, `when` or `path` statement. All nodes that come from that statement share it.
class Expression {
public:
    /// `written` must be legal.
    Expression(std::string written, const Prefixes& in, std::string message = {})
        : text{std::move(written)}
        , prefixes{&in}
        , error_message{std::move(message)}
    {
    }

    /// Made on first use, from any thread: a document needs few of the expressions of a large schema.
    const xpath::Parsed& parsed() const;

    std::string text;
    const Prefixes* prefixes;
    std::string error_message;

private:
    mutable std::once_flag once_;
    mutable xpath::Parsed parsed_;
};

} // namespace yangsmith
