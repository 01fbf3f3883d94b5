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

enum class DefinitionStatus { current, deprecated, obsolete };

inline DefinitionStatus status_from(bool is_deprecated, bool is_obsolete)
{
    return is_obsolete     ? DefinitionStatus::obsolete
           : is_deprecated ? DefinitionStatus::deprecated
                           : DefinitionStatus::current;
}

/// The class and the words for a change of status (RFC 7950 §11, and module versioning §3.1.1).
std::optional<std::pair<Change, const char*>> judge_status(DefinitionStatus old, DefinitionStatus now);

/// RFC 7950 §3. Of a new module, only what clients must send without a `when` counts (§7.17).
bool is_mandatory_node(const SchemaNode& node, bool in_old_module = true);

/// What a client would notice (RFC 7950 §11). Of a subtree that is added or removed, only the top is named.
std::vector<SchemaChange> compare_schemas(const Schema& older, const Schema& newer);

} // namespace yangsmith
