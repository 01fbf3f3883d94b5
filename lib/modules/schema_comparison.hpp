#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

/// How much a change matters to a client. A larger one is worse.
enum class Change { none, editorial, bc, nbc };
std::string_view to_text(Change change);

struct SchemaChange {
    /// Whether a whole node or identity comes or goes.
    enum class Kind { other, addition, removal };

    Change change;
    /// The module of the node or identity.
    std::string module;
    /// The node's path, or `module:identity`.
    std::string path;
    std::string what;
    /// False if it may be worse, as a changed pattern or condition may.
    bool is_certain = true;
    Kind kind = Kind::other;
};

/// What a client would notice (RFC 7950 §11). Of a subtree that is added or removed, only the top is named.
std::vector<SchemaChange> compare_schemas(const Schema& older, const Schema& newer);

} // namespace yangsmith
