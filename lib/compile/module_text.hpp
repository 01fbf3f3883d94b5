#pragma once

#include "compile/outline.hpp"
#include "io/source.hpp"
#include "util/hash.hpp"

#include <string>
#include <vector>

namespace yangsmith {

/// The choices in respelling; see ModuleText.
struct Spelling {
    /// Without `if-feature` and `deviation`, so that every node is there.
    bool all_nodes = false;
    /// Structures go under names of their own, for a structure that is named like a data node. Absolute paths into them
    /// fail then.
    bool set_apart = false;
    /// Without `config false`, for a structure whose groupings say `config true`. Its lists need keys then.
    bool as_config = false;
};

/// A module's text, and the respelling of it that libyang gets. Lines stay where they are.
///
/// - Escapes such as \* in YANG 1.0, which libyang refuses, are doubled.
/// - `sx:structure`, `sx:augment-structure` and `rc:yang-data` become ordinary nodes and augments. libyang's own
///   support fails on published modules, in other ways in each version, and keeps their XPath from the data tree.
/// - Patterns that libyang cannot read become a catch-all that carries the real one.
/// - floor() becomes round(), and `not (not a)` gets a term between the two that is always true.
/// - Descriptions are emptied. They are most of a module, and libyang reads them slowly.
/// - A mount point on anydata, which a published module has, is dropped.
class ModuleText {
public:
    /// Marks the names of what stands in for a structure or yang-data.
    static constexpr std::string_view structure_suffix = "--structure";
    static constexpr std::string_view yang_data_suffix = "--yang-data";

    explicit ModuleText(Source source);
    ModuleText(const ModuleText&) = delete;
    ModuleText& operator=(const ModuleText&) = delete;

    const Source& source() const { return source_; }
    const Statement& module() const { return outline_.module; }
    /// Of the module itself, or the one that a submodule belongs to.
    std::string_view module_name() const;
    /// The module that a prefix stands for: its own, unless it is that of an import.
    std::string_view module_for(std::string_view prefix) const;
    /// The names of its structures.
    std::vector<std::string> structures() const;
    bool has_templates() const;
    /// Whether implementing it would change other modules.
    bool has_augments_or_deviations() const;
    /// The imports whose identities are named in its `must` and `when` expressions.
    std::vector<const Statement*> imports_named_in_conditions() const;

    std::string for_libyang(Spelling spelling) const;

    /// The pattern that libyang was given `expression` for, and whether it is inverted; nothing if it got the real one.
    static std::optional<std::pair<std::string, bool>> carried_pattern(std::string_view expression);

private:
    friend class Respelling;
    bool is_extension(const Statement& statement, std::string_view defining_module, std::string_view name) const;
    bool is_structure(const Statement& statement) const;
    bool is_yang_data(const Statement& statement) const;

    Source source_;
    Outline outline_;
    /// By prefix.
    ViewMap<std::string_view> imports_;
};

} // namespace yangsmith
