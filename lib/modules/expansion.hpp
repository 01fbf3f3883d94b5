#pragma once

#include "compile/module_set.hpp"
#include "util/limits.hpp"

namespace yangsmith {

/// Nothing has compiled a grouping or typedef that no node uses, so it may be circular or expand without measure.
class Expansion {
public:
    explicit Expansion(ModuleSet& modules) : modules_{modules} {}

    /// Whether it is safe to follow all its `uses` and `type` statements.
    bool is_modest(const Statement& definition) { return size_of(definition, 0).statements < too_many; }

private:
    static constexpr std::size_t too_many = limits::expanded_nodes;
    struct Size {
        std::size_t statements = too_many;
        unsigned depth = 0;
    };

    Size size_of(const Statement& statement, unsigned above);

    ModuleSet& modules_;
    /// What is being measured counts as too large, which ends a circle.
    std::map<const Statement*, Size> sizes_;
};

} // namespace yangsmith
