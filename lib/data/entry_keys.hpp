#pragma once

#include "data/tree_builder.hpp"

// For list entries whose keys are given outside them: in a path, or as the name of a member.
namespace yangsmith {

/// Reports the keys that `entry`, which may be a key leaf itself, has with other values. `offset` is that of `keys`,
/// unless an option gives them.
void compare_keys(TreeBuilder& builder, NodeId entry, const std::vector<InstancePath::Key>& keys,
                  std::optional<Offset> offset);

/// The same, and adds the keys that it lacks.
void complete_keys(TreeBuilder& builder, NodeId entry, const std::vector<InstancePath::Key>& keys, Offset offset);

/// The same for the name of its member, in which ygot and pyangbind put a space between keys.
void complete_keys(TreeBuilder& builder, NodeId entry, std::string_view name, Offset offset);

/// Whether an object that stands for a list has a member for each entry, and is not one entry itself.
bool is_keyed_list(const SchemaNode& list, const AnyValue& object);

} // namespace yangsmith
