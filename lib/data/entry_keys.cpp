#include "data/entry_keys.hpp"

#include "data/value_text.hpp"
#include "io/hints.hpp"

#include <algorithm>

namespace yangsmith {

void compare_keys(TreeBuilder& builder, NodeId entry, const std::vector<InstancePath::Key>& keys,
                  std::optional<Offset> offset)
{
    const Tree& tree = builder.tree();
    for (const auto& [leaf, value] : keys) {
        const NodeId id = leaf == &tree.schema_of(entry) ? entry : tree.find(entry, *leaf);
        if (id != no_node && tree[id].value.valid() && !is_same_value(*leaf, value, tree[id].value)) {
            builder.report(
                {&code::invalid_target,
                 fmt::format("{} is {} here, but the entry is named {}", quote(leaf->name),
                             quote(value_text(*leaf, tree[id].value)), quote(value_text(*leaf, value))),
                 offset ? "that is at " + builder.findings().source().describe(*offset) : hints::key_of_option},
                tree[id].offset, id);
        }
    }
}

void complete_keys(TreeBuilder& builder, NodeId entry, const std::vector<InstancePath::Key>& keys, Offset offset)
{
    Tree& tree = builder.tree();
    compare_keys(builder, entry, keys, offset);
    std::vector<NodeId> added;
    for (const auto& [leaf, value] : keys) {
        if (tree[entry].value.valid() && leaf->is_key && tree.find(entry, *leaf) == no_node) {
            tree[added.emplace_back(tree.add(entry, *leaf, offset))].value = value;
        }
    }
    if (!added.empty()) {
        // People look for the keys at the top.
        const NodeId first_added = added.front();
        for (auto child = tree.children(entry); *child != first_added; ++child) {
            added.push_back(*child);
        }
        tree.set_children(entry, added);
    }
}

void complete_keys(TreeBuilder& builder, NodeId entry, std::string_view name, Offset offset)
{
    Tree& tree = builder.tree();
    const auto& leaves = tree.schema_of(entry).keys;
    const auto texts = leaves.size() == 1 ? std::vector{name} : split(name, " ");
    const auto is_there = [&](const SchemaNode* leaf) { return tree.find(entry, *leaf) != no_node; };
    // A key may have spaces of its own, so several cannot be told apart for certain.
    if (texts.size() != leaves.size() || (leaves.size() > 1 && std::all_of(leaves.begin(), leaves.end(), is_there))) {
        return;
    }
    std::vector<InstancePath::Key> keys;
    for (std::size_t i = 0; i < leaves.size(); ++i) {
        Problem problem;
        Value& value = keys.emplace_back(InstancePath::Key{leaves[i], {}}).value;
        const std::string_view text = tree.keep(texts[i]);
        if (!builder.values().parse(*leaves[i], text, Lexical::text, value, &problem) &&
            !builder.values().parse_loosely(*leaves[i], text, Lexical::text, value)) {
            builder.report(std::move(problem), offset, entry);
            return;
        }
    }
    complete_keys(builder, entry, keys, offset);
}

bool is_keyed_list(const SchemaNode& list, const AnyValue& object)
{
    bool may_be_entry = !object.keys.empty();
    for (std::size_t i = 0; i < object.keys.size(); ++i) {
        const AnyValue& item = object.items[i];
        if (item.kind != AnyValue::Kind::object || object.keys[i].kind != AnyValue::Kind::string) {
            return false;
        }
        const std::string_view name = split_prefix(object.keys[i].text).name;
        const AnyValue* key = list.keys.empty() ? nullptr : item.find(list.keys[0]->name);
        may_be_entry &= (key == nullptr || key->text != object.keys[i].text) &&
                        std::any_of(list.children.begin(), list.children.end(), [&](const SchemaNode* child) {
                            return child->name == name && !child->is_leaf_or_leaf_list();
                        });
    }
    return !may_be_entry;
}

} // namespace yangsmith
