#include "data/conditions.hpp"

#include "base/text.hpp"
#include "data/value_text.hpp"

#include <algorithm>

namespace yangsmith {

Conditions::Copy& Conditions::copy_for(const Condition& condition)
{
    const bool has_state = with_state_ && !condition.owner->is_config;
    auto& slot = copies_[has_state ? 1 : 0];
    if (slot) {
        return *slot;
    }
    Copy& copy = slot.emplace(tree_.schema());
    copy.has_state = has_state;
    copy.handles.resize(tree_.size());
    copy_ancestors(copy);
    if (copy.is_usable) {
        copy_children(copy, Tree::root);
        // Structures count as state in libyang's schema, and the output of an operation has defaults of its own.
        copy.tree.add_defaults(nullptr, has_state, tree_.is_reply);
        for (const NodeId top : tree_.children(Tree::root)) {
            if (tree_.schema_of(top).scope == Scope::structure && copy.handles[top] != nullptr) {
                copy.tree.add_defaults(copy.handles[top], true, false);
            }
        }
    }
    return copy;
}

void Conditions::copy_ancestors(Copy& copy)
{
    for (const auto& step : tree_.parent_path().steps) {
        std::vector<std::string> keys;
        for (const SchemaNode* leaf : step.node->keys) {
            for (const auto& key : step.keys) {
                if (key.leaf == leaf) {
                    keys.push_back(qualified_value_text(*leaf, key.value));
                }
            }
        }
        auto& handle = copy.handles[Tree::root];
        handle = keys.size() == step.node->keys.size() ? copy.tree.add(handle, *step.node, keys) : nullptr;
        if (handle == nullptr) {
            copy.is_usable = false;
            return;
        }
    }
}

void Conditions::copy_children(Copy& copy, NodeId parent)
{
    for (const NodeId child : tree_.children(parent)) {
        const SchemaNode& node = tree_.schema_of(child);
        if (tree_.is_guest(child) || (node.is_state && !copy.has_state && with_state_)) {
            continue;
        }
        if (node.is_key && copy.handles[parent] != nullptr) {
            copy.handles[child] = copy.tree.find(copy.handles[parent], node);
        } else if (node.is_multiple() && tree_[child].value.valid()) {
            for (const NodeId entry : tree_.children(child)) {
                copy_node(copy, entry, copy.handles[parent]);
            }
        } else {
            copy_node(copy, child, copy.handles[parent]);
        }
    }
}

void Conditions::copy_node(Copy& copy, NodeId id, XPathTree::Handle parent)
{
    const SchemaNode& node = tree_.schema_of(id);
    bool is_whole = tree_[id].value.state != Value::State::invalid;
    std::vector<std::string> values;
    if (node.is_leaf_or_leaf_list()) {
        values.push_back(qualified_value_text(node, tree_[id].value));
    }
    for (const SchemaNode* key : node.keys) {
        const NodeId leaf = tree_.find(id, *key);
        is_whole = is_whole && leaf != no_node && tree_[leaf].value.valid();
        values.push_back(is_whole ? qualified_value_text(*key, tree_[leaf].value) : "");
    }
    copy.handles[id] = is_whole ? copy.tree.add(parent, node, values) : nullptr;
    if (copy.handles[id] == nullptr) {
        damaged_.insert(&node);
    } else if (tree_.is_inner(id) && node.kind != NodeKind::anydata) {
        copy_children(copy, id);
    }
}

std::optional<XPathTree::Handle> Conditions::handle_of(const Copy& copy, const Place& place)
{
    if (place.node == Tree::root) {
        return copy.handles[Tree::root];
    }
    const auto parent = place.node ? std::nullopt : handle_of(copy, *place.parent);
    XPathTree::Handle handle = place.node ? copy.handles[*place.node]
                               : parent   ? copy.tree.find(*parent, *place.schema)
                                          : nullptr;
    return handle != nullptr ? std::optional{handle} : std::nullopt;
}

const std::optional<std::vector<const SchemaNode*>>& Conditions::nodes_read(const Condition& condition)
{
    const auto [entry, is_new] = nodes_read_.try_emplace(&condition);
    if (is_new) {
        entry->second = nodes_read_by(tree_.schema(), condition);
    }
    return entry->second;
}

bool Conditions::stays_within(const Condition& condition, const Place& place)
{
    const SchemaNode& boundary = *place.boundary;
    if (boundary.kind == NodeKind::root) {
        return true;
    }
    const auto& nodes = nodes_read(condition);
    // An expression that passes above an entry of a list may come down into another one.
    const auto is_known = [&](const SchemaNode* node) {
        return node->is_within(boundary) ||
               (boundary.kind != NodeKind::list && boundary.is_within(node->is_key ? *node->parent : *node));
    };
    return !place.is_mounted && nodes && std::all_of(nodes->begin(), nodes->end(), is_known);
}

bool Conditions::reads_damaged_node(const Condition& condition)
{
    if (damaged_.empty()) {
        return false;
    }
    const auto& nodes = nodes_read(condition);
    return !nodes ||
           std::any_of(nodes->begin(), nodes->end(), [&](const SchemaNode* node) { return damaged_.contains(node); });
}

std::optional<bool> Conditions::holds(const Condition& condition, const Place& place)
{
    if (!stays_within(condition, place)) {
        return std::nullopt;
    }
    Copy& copy = copy_for(condition);
    const bool on_self = condition.context == place.schema ||
                         (condition.context->is_input_or_output() && condition.context->parent == place.schema);
    const auto context = !copy.is_usable ? std::nullopt : handle_of(copy, on_self ? place : *place.parent);
    const auto parent =
        copy.is_usable && !context && !place.node && on_self ? handle_of(copy, *place.parent) : std::nullopt;
    if (!context && !parent) {
        return std::nullopt;
    }
    const auto result =
        context ? copy.tree.evaluate(condition, *context) : copy.tree.evaluate_for_absent(condition, *parent);
    if (!result && reported_.insert(&condition).second) {
        findings_.add({&code::unchecked_condition,
                       fmt::format("the expression {} could not be evaluated", quote(condition.text, 200)),
                       copy.tree.last_error()},
                      tree_[place.nearest()].offset, place.nearest(), place.implicit_path());
    }
    return reads_damaged_node(condition) ? std::nullopt : result;
}

const Condition* Conditions::false_when(const Place& place, bool& unknown)
{
    const SchemaNode* node = place.schema;
    do {
        for (const Condition& when : node->whens) {
            const auto result = holds(when, place);
            unknown |= !result;
            if (result == false) {
                return &when;
            }
        }
        node = node->schema_parent;
    } while (node != nullptr && node->is_choice_or_case());
    return nullptr;
}

} // namespace yangsmith
