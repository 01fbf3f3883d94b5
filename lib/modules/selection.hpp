#pragma once

#include "compile/module_file.hpp"
#include "schema/schema.hpp"

#include <algorithm>
#include <set>

namespace yangsmith {

/// The part of a schema that a job is about.
struct ModelSelection {
    /// Modules, or submodules.
    std::vector<const ModuleFile*> files;
    /// The names of their modules.
    std::set<std::string, std::less<>> modules;
    /// Only this node, with what is below it; null for all.
    const SchemaNode* focus = nullptr;

    /// Whether a node is the focus, or is above or below it.
    bool is_near_focus(const SchemaNode& node) const
    {
        return focus == nullptr || node.is_within(*focus) || focus->is_within(node);
    }

    /// Whether one of the modules defines it, or a node that it is in.
    bool has(const SchemaNode& node) const
    {
        return node.module != nullptr &&
               (modules.contains(node.module->name) || (node.schema_parent != nullptr && has(*node.schema_parent)));
    }
};

} // namespace yangsmith
