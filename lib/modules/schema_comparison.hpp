#pragma once

#include "package/version.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

struct SchemaChange {
    Change change;
    /// The module of the node or identity.
    std::string module;
    /// The node's path, or `module:identity`.
    std::string path;
    std::string what;
    /// False if it may be worse, as a changed pattern or condition may.
    bool is_certain = true;
};

/// What a client would notice (RFC 7950 §11). Of a subtree that is added or removed, only the top is named.
std::vector<SchemaChange> compare_schemas(const Schema& older, const Schema& newer);

} // namespace yangsmith
