#include "data/defaults.hpp"

#include "data/value_text.hpp"

#include <algorithm>

namespace yangsmith {

bool is_hollow(const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    if (node.kind != NodeKind::container || node.presence) {
        return !tree[id].value.is_entry && !is_present(tree, id);
    }
    for (const NodeId child : tree.children(id)) {
        if (!is_hollow(tree, child)) {
            return false;
        }
    }
    return true;
}

const std::vector<Value>& Defaults::of(const SchemaNode& leaf)
{
    const auto [entry, is_new] = values_.try_emplace(&leaf);
    if (is_new) {
        for (const auto& text : leaf.defaults) {
            if (Value value; parser_.parse(leaf, text, Lexical::text, value, nullptr) ||
                             parser_.parse_loosely(leaf, text, Lexical::text, value, true) == Liberty::anchors) {
                entry->second.push_back(value);
            }
        }
    }
    return entry->second;
}

bool Defaults::is_implicit(std::optional<NodeId> parent, const SchemaNode& node) const
{
    if (node.kind == NodeKind::container ? node.presence : node.defaults.empty()) {
        return false;
    }
    const Tree& tree = parser_.tree();
    const auto has_data_in = [&](const SchemaNode& part) {
        for (const NodeId child : parent ? tree.children(*parent) : Tree::Children{&tree, no_node}) {
            if (is_present(tree, child) && tree.schema_of(child).is_within(part)) {
                return true;
            }
        }
        return false;
    };
    for (const SchemaNode* branch = node.schema_parent; branch->kind == NodeKind::case_;
         branch = branch->schema_parent->schema_parent) {
        const SchemaNode& choice = *branch->schema_parent;
        if (!has_data_in(*branch) && (choice.default_case != branch || has_data_in(choice))) {
            return false;
        }
    }
    return true;
}

bool Defaults::is_default(NodeId leaf)
{
    const Tree& tree = parser_.tree();
    const SchemaNode& schema = tree.schema_of(leaf);
    const auto& defaults = of(schema);
    return std::any_of(defaults.begin(), defaults.end(),
                       [&](const Value& value) { return is_same_value(schema, value, tree[leaf].value); });
}

} // namespace yangsmith
