#pragma once

#include "compile/module_closure.hpp"
#include "compile/module_text.hpp"

#include <deque>

namespace yangsmith {

/// A module with its submodules.
struct ModuleUnit {
    enum class Use {
        unused,
        imported,
        /// Of what it does to others, only its deviations count.
        deviating,
        implemented,
    };

    const ModuleFile* file = nullptr;
    /// The module comes first. Empty for libyang's own modules, whose definitions we do not see.
    std::vector<ModuleText*> texts = {};
    /// Those at the top, by keyword and name.
    std::map<std::pair<std::string_view, std::string_view>, Statement*> definitions = {};
    bool lacks_submodule = false;
    /// Whether it has augments or deviations.
    bool changes_others = false;
    Use use = Use::unused;
};

/// The texts of a closure, read when they are first needed, and what the names in them refer to.
class ModuleSet {
public:
    explicit ModuleSet(const ModuleClosure& closure) : closure_{closure} {}

    const ModuleClosure& closure() const { return closure_; }
    /// Throws Error if a text cannot be read.
    ModuleUnit& unit_of(const ModuleFile& file);
    /// Null if the prefix is not declared, or its module is missing.
    ModuleUnit* unit_for(const Statement& user, std::string_view prefix);
    ModuleText& text_of(const Statement& statement) { return *placement_of(statement).text; }
    /// The file that an `import` or `include` gets, or null.
    const ModuleFile* linked_file(const Statement& link) const;

    /// The typedef, grouping, identity, feature or extension that `name` stands for in `user`, or null.
    Statement* find(std::string_view keyword, const Statement& user, std::string_view name);
    /// The `type` that a type is derived from in the end; itself if it is built in or not found.
    const Statement& base_type(const Statement& type);

    /// Those that libyang gets, which are set by `select_statements`.
    std::vector<ModuleUnit*> units;
    std::vector<ModuleText*> texts;

private:
    struct Placement {
        ModuleText* text;
        ModuleUnit* unit;
    };

    const Placement& placement_of(const Statement& statement) const;
    void add_text(ModuleUnit& unit, const ModuleFile& file);

    const ModuleClosure& closure_;
    std::deque<ModuleText> all_texts_;
    std::map<const ModuleFile*, ModuleUnit> all_units_;
    /// By the outermost statement.
    std::unordered_map<const Statement*, Placement> placements_;
};

} // namespace yangsmith
