#include "check/conditions.hpp"

#include "data/restrictions.hpp"
#include "data/value_text.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace yangsmith {

namespace {

/// A value for a key that a fragment's path leaves out. It is likely to be legal, and is never looked at.
std::string placeholder_for(const SchemaNode& key, const Schema& schema)
{
    const Type& type = *key.members.front().type;
    Value value;
    for (const char* text : {"a", "192.0.2.1", "2001:db8::1", "192.0.2.0/24", "2001:db8::/32", "00:00:00:00:00:00",
                             "2000-01-01T00:00:00Z", "1"}) {
        if (type.base == BaseType::string && make_string(type, text, value, nullptr)) {
            return text;
        }
    }
    for (const auto& identity : schema.identities) {
        if (type.base == BaseType::identityref && identity.module->implemented &&
            make_identity(type, identity, value, nullptr)) {
            return identity.qualified_name;
        }
    }
    return type.base == BaseType::boolean ? "true"
           : !type.labels.empty()         ? type.labels.front().name
                                          : std::string{cut(cut(bounds_text(type), ' ').first, '.').first};
}

} // namespace

/// Marks what the expressions of the children of `holder` look at, and of the implicit nodes below them. False if that
/// cannot be told.
bool Conditions::add_needs(const SchemaNode& holder)
{
    const auto need = [this](const SchemaNode* node) {
        for (; node != nullptr && !needed_[node->index]; node = node->schema_parent) {
            needed_[node->index] = true;
        }
    };
    for (const SchemaNode* child : holder.schema_children) {
        for (const auto* conditions : {&child->musts, &child->whens}) {
            for (const Condition& condition : *conditions) {
                const auto& nodes = nodes_read(condition);
                if (!nodes || contains(condition.text, "deref")) {
                    return false;
                }
                need(child);
                std::for_each(nodes->begin(), nodes->end(), need);
            }
        }
        const bool is_implicit = child->is_choice_or_case() || child->is_input_or_output() ||
                                 (child->kind == NodeKind::container && !child->presence);
        if (is_implicit && !add_needs(*child)) {
            return false;
        }
    }
    return true;
}

void Conditions::find_needed_nodes()
{
    const auto& nodes = tree_.schema().nodes;
    std::vector<bool> present(nodes.size());
    for (NodeId id = 0; id < tree_.size(); ++id) {
        present[tree_[id].schema] = true;
    }
    needed_.assign(nodes.size(), false);
    for (const auto& node : nodes) {
        if (present[node.index] && !add_needs(node)) {
            needed_.assign(nodes.size(), true);
            return;
        }
    }
    // Any node of a choice decides which of its defaults are in use.
    for (const auto& node : nodes) {
        if (node.schema_parent != nullptr && node.schema_parent->is_choice_or_case() &&
            needed_[node.schema_parent->index]) {
            needed_[node.index] = true;
        }
    }
}

Conditions::Copy& Conditions::copy_for(const Condition& condition)
{
    const bool has_state = with_state_ && !condition.owner->is_config;
    auto& slot = copies_[has_state ? 1 : 0];
    if (slot) {
        return *slot;
    }
    if (needed_.empty()) {
        find_needed_nodes();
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
            const auto given =
                std::find_if(step.keys.begin(), step.keys.end(), [&](const auto& key) { return key.leaf == leaf; });
            keys.push_back(given != step.keys.end() ? qualified_value_text(*leaf, given->value)
                                                    : placeholder_for(*leaf, tree_.schema()));
            if (given == step.keys.end()) {
                damaged_.emplace(leaf, false);
            }
        }
        auto& handle = copy.handles[Tree::root];
        handle = copy.tree.add(handle, *step.node, keys);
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
        if (!needed_[node.index] || tree_.is_guest(child) || (node.is_state && !copy.has_state && with_state_)) {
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
        damaged_[&node] |= is_whole;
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
                               : parent   ? copy.tree.find(*parent, *place.schema, place.position)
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
    return !place.is_guest && nodes && std::all_of(nodes->begin(), nodes->end(), is_known);
}

void Conditions::report_unchecked(const Condition& condition, const Place& place, std::string reason)
{
    if (reported_.insert(&condition).second) {
        findings_.add({&code::unchecked_condition,
                       fmt::format("the expression {} could not be evaluated", quote(condition.text, 200)),
                       std::move(reason)},
                      tree_[place.nearest()].offset, place.nearest(), place.implicit_path());
    }
}

bool Conditions::reads_damaged_node(const Condition& condition, const Place& place)
{
    if (damaged_.empty()) {
        return false;
    }
    const auto& nodes = nodes_read(condition);
    bool reads = !nodes;
    for (std::size_t i = 0; nodes && i < nodes->size(); ++i) {
        if (const auto damage = damaged_.find((*nodes)[i]); damage != damaged_.end()) {
            reads = true;
            if (damage->second) {
                report_unchecked(condition, place, "libyang refuses a value of " + damage->first->path());
            }
        }
    }
    return reads;
}

std::optional<bool> Conditions::holds(const Condition& condition, const Place& place)
{
    if (!stays_within(condition, place)) {
        note_skipped(place);
        return std::nullopt;
    }
    Copy& copy = copy_for(condition);
    if (!copy.is_usable) {
        report_unchecked(condition, place, "give the keys of the lists in --parent");
    }
    if (!copy.is_usable || reads_damaged_node(condition, place)) {
        return std::nullopt;
    }
    const bool on_self = condition.context == place.schema ||
                         (condition.context->is_input_or_output() && condition.context->parent == place.schema);
    const auto context = handle_of(copy, on_self ? place : *place.parent);
    const auto parent = !context && !place.node && on_self ? handle_of(copy, *place.parent) : std::nullopt;
    if (!context && !parent) {
        return std::nullopt;
    }
    const auto result =
        context ? copy.tree.evaluate(condition, *context) : copy.tree.evaluate_for_absent(condition, *parent);
    if (!result) {
        report_unchecked(condition, place, copy.tree.last_error());
    }
    return result;
}

void Conditions::note_skipped(const Place& place)
{
    if (place.is_mounted && !std::exchange(has_skipped_mounted_, true)) {
        findings_.add({&code::unchecked_content,
                       "below the mount point, some conditions or references were not checked",
                       "they may look at data outside it; to check them, validate the mounted data by itself"},
                      tree_[place.nearest()].offset, place.nearest());
    }
}

bool Conditions::rules_out(NodeId nearest, const SchemaNode& node)
{
    std::vector<const SchemaNode*> way;
    for (const SchemaNode* step = &node; step != nullptr && step->index != tree_[nearest].schema;
         step = step->data_parent()) {
        way.push_back(step);
    }
    const bool is_whole = node.scope == Scope::datastore && !tree_.is_fragment();
    std::deque<Place> places{
        {nullptr, &tree_.schema_of(nearest), nearest, is_whole ? &tree_.schema().root() : &tree_.schema_of(nearest)}};
    bool unknown = false;
    return std::any_of(way.rbegin(), way.rend(), [&](const SchemaNode* step) {
        return false_when(places.emplace_back(places.back().below(*step, std::nullopt)), unknown) != nullptr;
    });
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
