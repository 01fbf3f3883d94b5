#include "xpath/accessible_tree.hpp"

#include "data/value_text.hpp"
#include "util/limits.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// Gives the number of values.
std::size_t append_any(std::string& out, const AnyValue& value)
{
    std::size_t count = 1;
    out += value.kind == AnyValue::Kind::null ? "" : value.text;
    for (const AnyValue& item : value.items) {
        count += append_any(out, item);
    }
    return count;
}

bool is_guarded_by(const SchemaNode& node, const Expression& when)
{
    for (const SchemaNode* step = &node; step != node.parent; step = step->schema_parent) {
        if (std::any_of(step->whens.begin(), step->whens.end(),
                        [&](const auto& own) { return own.expression == &when; })) {
            return true;
        }
    }
    return false;
}

} // namespace

bool has_data_of(const Tree& tree, NodeId root, const Module& module)
{
    for (const NodeId id : tree.children(root)) {
        if (tree.schema_of(id).module == &module && tree.schema_of(id).parent == &tree.schema().root()) {
            return true;
        }
    }
    return false;
}

AccessibleTree::AccessibleTree(const Tree& tree, Defaults& defaults, WhenCheck when_holds)
    : tree_{tree}
    , defaults_{defaults}
    , when_holds_{std::move(when_holds)}
    , first_added_{static_cast<NodeId>(tree.size())}
    , budget_{limits::xpath_steps + limits::xpath_steps_per_node * tree.size()}
{
    const auto& steps = tree.parent_path().steps;
    NodeId above = top_ = steps.empty() ? Tree::root : find_or_add({no_node, 0, Role::ancestor});
    for (const auto& step : steps) {
        fragment_parent_ = above;
        above = &step == &steps.back() ? Tree::root : find_or_add({above, step.node->index, Role::ancestor});
        for (const auto& key : step.keys) {
            find_or_add({above, key.leaf->index, Role::ancestor_key}, &key.value);
        }
    }
}

void AccessibleTree::give_up() const
{
    throw Error{diagnose(code::limit_exceeded, fmt::format("the expressions take more than {} steps", budget_))};
}

NodeId AccessibleTree::find_or_add(const Key& key, const Value* value)
{
    const auto [entry, is_new] = ids_.try_emplace(key, static_cast<NodeId>(first_added_ + added_.size()));
    if (is_new) {
        added_.push_back({key, value});
    }
    return entry->second;
}

NodeId AccessibleTree::implicit(NodeId parent, const SchemaNode& node, std::size_t position)
{
    const bool has_value = !node.defaults.empty() && position < defaults_.of(node).size();
    return find_or_add({parent, node.index, Role::implicit, static_cast<std::uint32_t>(position)},
                       has_value ? &defaults_.of(node)[position] : nullptr);
}

const SchemaNode& AccessibleTree::schema_of(NodeId id) const
{
    return id == view.root     ? tree_.schema().root()
           : id < first_added_ ? tree_.schema_of(id)
                               : *tree_.schema().nodes_by_index[added(id).schema];
}

const SchemaNode& AccessibleTree::content_of(NodeId id) const
{
    const SchemaNode& node = schema_of(id);
    return node.is_rpc_or_action() ? *node.children[tree_.is_reply ? 1 : 0] : node;
}

const SchemaNode* AccessibleTree::child_schema(NodeId parent, const Module& module, std::string_view name) const
{
    return content_of(parent).child(module, name);
}

std::optional<NodeId> AccessibleTree::parent_of(NodeId id) const
{
    if (id == view.root || id == top_) {
        return std::nullopt;
    }
    return id >= first_added_ ? added(id).parent : id == Tree::root ? fragment_parent_ : tree_.data_parent(id);
}

const Value* AccessibleTree::value_of(NodeId id)
{
    if (id >= first_added_) {
        return added(id).value;
    }
    const Value& value = tree_[id].value;
    is_unknown |= value.state == Value::State::invalid;
    return value.valid() && tree_.schema_of(id).is_leaf_or_leaf_list() ? &value : nullptr;
}

void AccessibleTree::append_string(std::string& out, NodeId id, const Prefixes& prefixes)
{
    const std::size_t before = out.size();
    const SchemaNode& node = schema_of(id);
    if (const Value* value = value_of(id)) {
        if (node.members[value->member].type->base == BaseType::identityref) {
            // RFC 7950 §9.10.3.
            out.append(prefixes.prefix_of(*value->identity->module)).append(":").append(value->identity->name);
        } else {
            append_xpath_value(out, node, *value);
        }
    } else if (id < first_added_ && (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque)) {
        if (tree_[id].value.valid()) {
            spend(append_any(out, tree_[id].value.opaque->value));
        }
    } else if (id < first_added_ && node.kind == NodeKind::anydata) {
        for (const NodeId child : tree_.children(id)) {
            std::vector<NodeId> instances;
            add_present(child, instances);
            std::for_each(instances.begin(), instances.end(), [&](NodeId one) { append_string(out, one, prefixes); });
        }
    } else if (!node.is_leaf_or_leaf_list()) {
        std::vector<NodeId> children;
        add_children(id, children);
        std::for_each(children.begin(), children.end(), [&](NodeId child) { append_string(out, child, prefixes); });
    }
    spend(cost::allocation + (out.size() - before) / cost::bytes_per_step);
}

bool AccessibleTree::has_children(NodeId id)
{
    if (id >= first_added_) {
        return added(id).role == Role::implicit || added(id).role == Role::ancestor;
    }
    is_unknown |= tree_[id].value.state == Value::State::invalid;
    return tree_[id].value.valid() && tree_.is_inner(id);
}

bool AccessibleTree::is_known(NodeId parent, const SchemaNode& child) const
{
    if (view.boundary->kind == NodeKind::root) {
        return !view.is_mounted || parent != view.root || has_data_of(tree_, parent, *child.module);
    }
    // On the way down to the boundary, a list may have other entries than the one that is known.
    return schema_of(parent).is_within(*view.boundary) || child.is_key ||
           (view.boundary->is_within(child) && !child.is_multiple());
}

/// Adds the dummy if it stands in for `child`.
bool AccessibleTree::is_hidden(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out)
{
    if (child.is_state && !view.sees_state) {
        return true;
    }
    if (guarded.when == nullptr ||
        !(guarded.owner != nullptr ? guarded.owner == &child : is_guarded_by(child, *guarded.when->expression))) {
        return false;
    }
    saw_guarded = true;
    if (parent == guarded.parent && guarded.owner != nullptr) {
        out.push_back(dummy(parent, child));
    }
    return parent == guarded.parent;
}

void AccessibleTree::add_present(NodeId id, std::vector<NodeId>& out)
{
    if (!tree_.schema_of(id).is_multiple()) {
        out.push_back(id);
    } else if (has_children(id)) {
        spend(tree_[id].value.size);
        for (const NodeId entry : tree_.children(id)) {
            out.push_back(entry);
        }
    }
}

void AccessibleTree::add_absent(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out)
{
    if (tree_.is_fragment()) {
        for (const Role role : {Role::ancestor, Role::ancestor_key}) {
            if (const auto found = ids_.find({parent, child.index, role}); found != ids_.end()) {
                out.push_back(found->second);
                return;
            }
        }
        if (parent == fragment_parent_ && child.index == tree_[Tree::root].schema) {
            out.push_back(Tree::root);
            return;
        }
    }
    is_unknown |= child.is_key;
    if ((child.scope == Scope::structure && parent == view.root) ||
        !defaults_.is_implicit(parent < first_added_ ? std::optional{parent} : std::nullopt, child)) {
        return;
    }
    const NodeId first = implicit(parent, child);
    Use& use = added_[first - first_added_].use;
    if (use == Use::untried) {
        // What a `when` needs in order to hold is not in use meanwhile, which ends any circle.
        use = Use::not_in_use;
        const bool was_unknown = std::exchange(is_unknown, false);
        bool holds = false;
        try {
            holds = when_holds_(parent, child);
        } catch (const Error&) {
            use = Use::unknown;
            throw;
        }
        use = std::exchange(is_unknown, was_unknown) ? Use::unknown : holds ? Use::in_use : Use::not_in_use;
    }
    is_unknown |= use == Use::unknown;
    const std::size_t count = use != Use::in_use                  ? 0
                              : child.kind == NodeKind::container ? 1
                                                                  : defaults_.of(child).size();
    for (std::size_t position = 0; position < count; ++position) {
        out.push_back(position == 0 ? first : implicit(parent, child, position));
    }
}

void AccessibleTree::add_instances(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out)
{
    spend(1);
    if (!has_children(parent) || is_hidden(parent, child, out)) {
        return;
    }
    // The children are searched one by one.
    spend(parent < first_added_ ? tree_[parent].value.size / 8 : 0);
    if (!is_known(parent, child)) {
        is_unknown = looked_beyond = true;
    } else if (const NodeId id = parent < first_added_ ? tree_.find(parent, child) : no_node; is_present(tree_, id)) {
        add_present(id, out);
    } else {
        add_absent(parent, child, out);
    }
}

void AccessibleTree::add_instances(NodeId parent, std::string_view name, std::vector<NodeId>& out)
{
    const auto first = static_cast<std::ptrdiff_t>(out.size());
    int kinds = 0;
    for (const SchemaNode* child : content_of(parent).children) {
        if (child->name == name) {
            add_instances(parent, *child, out);
            ++kinds;
        }
    }
    if (kinds > 1) {
        std::sort(out.begin() + first, out.end(), [this](NodeId a, NodeId b) { return precedes(a, b); });
    }
}

void AccessibleTree::add_children(NodeId parent, std::vector<NodeId>& out)
{
    const SchemaNode& content = content_of(parent);
    if (content.is_leaf_or_leaf_list()) {
        std::string text;
        if (const Value* value = is_text(parent) ? nullptr : value_of(parent)) {
            append_xpath_value(text, content, *value);
            spend(2 * cost::allocation + text.size() / cost::bytes_per_step);
            out.insert(out.end(), text.empty() ? 0 : 1, find_or_add({parent, content.index, Role::text}, value));
        }
        return;
    }
    if (!has_children(parent)) {
        return;
    }
    if (view.boundary->kind != NodeKind::root && !schema_of(parent).is_within(*view.boundary)) {
        is_unknown = looked_beyond = true;
        return;
    }
    spend(2 * (cost::allocation + content.children.size()));
    std::vector<const SchemaNode*> present;
    for (const NodeId id : parent < first_added_ ? tree_.children(parent) : Tree::Children{&tree_, no_node}) {
        // The members of an anydata are not in the schema, and a mount point's own children are not mounted data.
        const SchemaNode& child = tree_.schema_of(id);
        const bool is_own = child.parent == &content || (content.kind == NodeKind::anydata && child.is_in_tree());
        if (is_own && is_present(tree_, id)) {
            present.push_back(&child);
            if (!is_hidden(parent, child, out)) {
                add_present(id, out);
            }
        }
    }
    std::sort(present.begin(), present.end());
    for (const SchemaNode* child : content.children) {
        // libyang puts ietf-yang-schema-mount into every schema, and which modules are mounted is known only by their
        // data.
        const bool needs_data =
            parent == view.root && (view.is_mounted || child->module->name == "ietf-yang-schema-mount");
        if (!std::binary_search(present.begin(), present.end(), child) &&
            (!needs_data || has_data_of(tree_, parent, *child->module)) && !is_hidden(parent, *child, out)) {
            add_absent(parent, *child, out);
        }
    }
}

bool AccessibleTree::precedes(NodeId a, NodeId b) const
{
    const auto depth_of = [this](NodeId id) {
        std::size_t depth = 0;
        for (auto above = parent_of(id); above; above = parent_of(*above)) {
            ++depth;
        }
        return depth;
    };
    const auto up = [this](NodeId id) { return parent_of(id).value_or(id); };
    if (up(a) != up(b) || up(a) == a || up(b) == b) {
        const std::size_t depth_a = depth_of(a);
        const std::size_t depth_b = depth_of(b);
        for (std::size_t depth = depth_a; depth > depth_b; --depth) {
            a = up(a);
        }
        for (std::size_t depth = depth_b; depth > depth_a; --depth) {
            b = up(b);
        }
        if (a == b) {
            return depth_a < depth_b;
        }
        while (up(a) != up(b)) {
            a = up(a);
            b = up(b);
        }
    }
    const auto rank = [this](NodeId id) {
        return id >= first_added_ ? std::tuple{first_added_, added(id).schema, added(id).position}
                                  : std::tuple{tree_[id].value.is_entry ? tree_[id].parent : id, id, 0U};
    };
    return rank(a) < rank(b);
}

} // namespace yangsmith
