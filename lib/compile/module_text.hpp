#pragma once

#include "compile/module_file.hpp"
#include "compile/outline.hpp"
#include "util/hash.hpp"

namespace yangsmith {

/// A module or submodule, with its statements as repairs change them.
class ModuleText {
public:
    /// Throws Error if the file cannot be read, or is no module.
    explicit ModuleText(const ModuleFile& file);
    ModuleText(const ModuleText&) = delete;
    ModuleText& operator=(const ModuleText&) = delete;

    const ModuleFile& file() const { return file_; }
    const Source& source() const { return source_; }
    const Outline& outline() const { return outline_; }
    const Statement& module() const { return outline_.module; }
    Statement& module() { return outline_.module; }
    bool is_yang_1_1() const { return file_.is_yang_1_1; }

    /// Whether it declares OpenConfig's `regexp-posix`.
    bool has_posix_patterns() const { return has_posix_patterns_; }

    /// Of the module itself, or the one that a submodule belongs to.
    std::string_view module_name() const { return file_.belongs_to.empty() ? file_.name : file_.belongs_to; }
    std::string_view own_prefix() const;
    /// By prefix.
    const ViewMap<Statement*>& imports() const { return imports_; }
    /// The module that a prefix stands for: its own, unless it is that of an import.
    std::string_view module_for(std::string_view prefix) const;
    bool declares(std::string_view prefix) const;
    bool is_extension(const Statement& statement, std::string_view defining_module, std::string_view name) const;

    /// Writes the statements that are not dropped, one to a line, as the text that libyang gets. So it never meets the
    /// comments, quoting and descriptions that it reads wrongly or slowly. After a syntax error it gets the original.
    const std::string& print();
    const std::string& printed() const { return printed_; }
    /// For a line of the printed text; null if the original was printed.
    Statement* statement_at(std::size_t line);

    /// It is part of the module that is being validated, whose faults are reported even if they can be repaired.
    bool is_subject = false;

private:
    void print(Statement& statement);

    const ModuleFile& file_;
    Source source_;
    Outline outline_;

    ViewMap<Statement*> imports_;
    bool has_posix_patterns_ = false;
    std::string printed_;
    std::vector<Statement*> lines_;
};

/// The keyword of what a statement refers to, such as "typedef" for a `type`; empty if it is no reference.
std::string_view referred_keyword(const Statement& statement);

/// The names in such a statement. A built-in type is none.
std::vector<std::string_view> referred_names(const Statement& statement);

/// The names, operators and parentheses in the argument of an `if-feature`.
std::vector<std::string> feature_expression_words(std::string_view argument);

/// All that could be a prefix in a path or an expression, leaving aside what is in quotes.
std::vector<std::string_view> prefixes_in(std::string_view argument);

} // namespace yangsmith
