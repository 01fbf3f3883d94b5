#pragma once

#include "jobs/held_data.hpp"

#include <yangsmith/data.hpp>

namespace yangsmith {

/// Makes and opens the public handles.
struct Handles {
    static SchemaTree tree(std::shared_ptr<const Schema> schema) { return SchemaTree{std::move(schema)}; }
    /// `owner` keeps the schema of the node alive.
    static SchemaItem item(const std::shared_ptr<const void>& owner, const SchemaNode& node)
    {
        return SchemaItem{{owner, &node}};
    }
    static DataTree tree(Held data) { return DataTree{std::move(data)}; }
    static DataNode node(Held data, NodeId id) { return {std::move(data), id}; }

    static const Held& of(const DataTree& tree) { return tree.data_; }
    static const Held& of(const DataNode& node) { return node.data_; }
    static NodeId id_of(const DataNode& node) { return node.id_; }
};

} // namespace yangsmith
