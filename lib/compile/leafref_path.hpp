#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

/// Why a path leads to no leaf.
struct PathFault {
    std::string reason;
    /// If a step names no node: where it was looked for, and its name.
    const SchemaNode* parent = nullptr;
    const Module* module = nullptr;
    std::string name = {};
    /// The node may be one of a Gap.
    bool may_be_set_aside = false;
    /// The name has no prefix, and so is of whichever module has the leaf.
    bool is_unprefixed = false;
    /// The path is in a typedef that is tried by itself, and is relative or leads into an operation.
    bool depends_on_use = false;
};

/// Resolves the `path` of a leafref (RFC 7950 §9.9.2) for `leaf`.
std::optional<Leafref> resolve_leafref_path(const Schema& schema, const SchemaNode& leaf, const Expression& path,
                                            PathFault& fault);

} // namespace yangsmith
