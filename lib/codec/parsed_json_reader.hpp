#pragma once

#include "data/tree_builder.hpp"

namespace yangsmith {

/// Reads JSON that has been parsed already: what has another shape than RFC 7951 demands, and the values of gNMI.
class ParsedJsonReader {
public:
    explicit ParsedJsonReader(TreeBuilder& builder) : builder_{builder}, tree_{builder.tree()} {}

    /// Gives a node, which may be a list or an entry, its value. `name` is needed only if it has no schema.
    void read(const AnyValue& value, NodeId id, std::string_view name = {});
    void read_members(const AnyValue& object, NodeId parent);

private:
    void read_entries(const AnyValue& value, NodeId list);
    void read_keyed_entries(const AnyValue& object, NodeId list);
    void read_scalar(const AnyValue& value, NodeId id);
    Problem shape_problem(const AnyValue& found, AnyValue::Kind wanted, NodeId id) const;

    TreeBuilder& builder_;
    Tree& tree_;
    /// The entry that is being read of a list that is an object.
    NodeId keyed_entry_ = no_node;
};

} // namespace yangsmith
