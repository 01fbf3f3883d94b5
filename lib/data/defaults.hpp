#pragma once

#include "data/value_parser.hpp"

#include <unordered_map>

namespace yangsmith {

/// Whether a node counts as data. A list without entries does not.
inline bool is_present(const Tree& tree, NodeId id)
{
    return id != no_node && (!tree.schema_of(id).is_multiple() || !tree[id].value.valid() || tree[id].value.size > 0);
}

/// Whether it means nothing (RFC 7950 §7.5.1): a list without entries, or a container without presence that holds only
/// such.
bool is_hollow(const Tree& tree, NodeId id);

/// The default values of a schema, and whether they are in use. They are never added to a Tree.
class Defaults {
public:
    explicit Defaults(ValueParser& parser) : parser_{parser} {}

    const std::vector<Value>& of(const SchemaNode& leaf);

    /// Whether an absent `node` is there all the same (RFC 7950 §7.6.1): a container without presence or a leaf with
    /// a default, in no case that is not in use. `parent` is nothing if it is absent too. `when` is not looked at.
    bool is_implicit(std::optional<NodeId> parent, const SchemaNode& node) const;

    /// Whether the leaf's value is its default.
    bool is_default(NodeId leaf);

private:
    ValueParser& parser_;
    std::unordered_map<const SchemaNode*, std::vector<Value>> values_;
};

} // namespace yangsmith
