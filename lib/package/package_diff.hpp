#pragma once

#include "modules/schema_comparison.hpp"
#include "package/package_modules.hpp"
#include "package/version.hpp"
#include "util/json_text.hpp"

#include <set>

namespace yangsmith {

struct PackageChange {
    Change change;
    /// "package", "module", "import-only-module", "feature", "mount", "node", "definition" or "metadata".
    std::string kind;
    std::string name;
    /// Versions; either is empty for what is added or removed.
    std::string older = {};
    std::string newer = {};
    std::string message = {};
};

struct Comparison {
    std::vector<PackageChange> changes;
    /// What may be worse than its change says, and why that is not known.
    std::vector<std::string> unjudged;
    /// Those of `unjudged` that are about an added module whose text is missing.
    std::set<std::string> unread_additions;
    /// Modules whose effect on nodes has been compared.
    std::set<std::string> compiled;

    Change worst() const;
    /// Such as "a backwards-compatible change".
    std::string_view summary() const;
    /// The table of changes, and what is not judged.
    std::string text() const;
    /// Adds `changes` and `unjudged`.
    void add_to(Json& object) const;
    /// Adds the change of a node, and the doubt about it if there is one.
    void add(const SchemaChange& change, bool is_listed = true);
};

/// The changes between two resolved schemas: modules, features and mounts, and as far as the texts are there, nodes.
Comparison compare_resolutions(const Resolution& older, const Resolution& newer, PackageModules& modules);

/// That, and the changes of the definitions themselves (packages §6.1.1). Each resolution has one root.
Comparison compare_packages(const Resolution& older, const Resolution& newer, PackageModules& modules);

} // namespace yangsmith
