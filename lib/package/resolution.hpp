#pragma once

#include "package/include_graph.hpp"

namespace yangsmith {

/// What is in a resolved schema, and the package whose entry put it there.
struct ResolvedEntry : Reference {
    /// Null for what is not from a package.
    const Package* origin = nullptr;

    Diagnostic diagnose_at(const Code& code, std::string message, std::string hint = {}) const
    {
        return origin != nullptr ? origin->diagnose_at(offset, code, std::move(message), std::move(hint))
                                 : diagnose(code, std::move(message), std::move(hint));
    }
};

struct Resolution;

struct ResolvedMount {
    /// Its `name` is the path.
    ResolvedEntry place;
    std::vector<ResolvedEntry> packages;
    std::vector<ResolvedEntry> additional_features;
    std::vector<ResolvedEntry> parent_references;
    /// With the additional features.
    std::shared_ptr<const Resolution> schema;
};

/// A resolved package schema (packages §4). The lists are ordered by name; a feature is a `name` alone.
struct Resolution {
    std::shared_ptr<const IncludeGraph> graph;
    /// The packages that were asked for.
    std::vector<const Package*> roots;
    /// All that are included. A single root is not among them.
    std::vector<ResolvedEntry> packages;
    std::vector<ResolvedEntry> modules;
    std::vector<ResolvedEntry> import_only_modules;
    std::vector<ResolvedEntry> features;
    std::vector<ResolvedMount> mounts;
    /// What the packages depend on and do not include.
    std::vector<ResolvedEntry> unmet_dependencies;

    /// Of packages that could not be found, in mounts too. The rest is resolved without them.
    std::vector<Diagnostic> missing;
    std::vector<Diagnostic> warnings;

    const ResolvedEntry* module(std::string_view name) const;
    bool has_feature(std::string_view name) const;
    /// The roots and all that they include or mount, by NAME@VERSION.
    std::map<std::string, const Package*> definitions() const;
};

/// Resolves packages as if one package included them all, and had `features`. `referrer`, which may be null, is where
/// they are named. Throws Error.
Resolution resolve(const std::vector<Reference>& roots, const Package* referrer, PackageFinder& finder,
                   const std::vector<ResolvedEntry>& features = {});

} // namespace yangsmith
