#pragma once

#include "compile/module_set.hpp"

namespace yangsmith {

struct Selection {
    /// Statements that name a definition or a prefix that is not there, each with that name.
    std::vector<std::pair<Statement*, std::string>> dangling;
    /// Augments of modules on demand that were left out, though they can make data invalid by being absent from it.
    std::vector<const Statement*> deferred_augments;
};

/// Decides which modules are implemented, and drops the statements that cannot bear on their nodes: unused groupings
/// and typedefs, and the nodes of modules that are only imported. Nothing of the subject is dropped.
///
/// A module is implemented if it is asked for, or if one that is implemented names its nodes or takes a default from
/// its identities. Left to itself, libyang would find that out while compiling, and then start over or crash.
/// `all_nodes` is as in SchemaRequest. Throws Error if a text cannot be read.
Selection select_statements(ModuleSet& modules, bool all_nodes);

/// Whether it is one of the extensions that bear on data: a structure, a yang-data, an annotation or a mount point.
bool is_known_extension(const ModuleText& text, const Statement& statement);

} // namespace yangsmith
