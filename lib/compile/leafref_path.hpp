#pragma once

#include "schema/schema.hpp"

#include <functional>

namespace yangsmith {

/// Resolves the `path` of a leafref (RFC 7950 §9.9.2) for `leaf`. libyang has checked it, but keeps its own resolved
/// form private. Nothing if it leads to no leaf.
std::optional<Leafref> resolve_leafref_path(const Schema& schema, const SchemaNode& leaf, std::string_view path,
                                            const std::function<const Module*(std::string_view prefix)>& module_of);

} // namespace yangsmith
