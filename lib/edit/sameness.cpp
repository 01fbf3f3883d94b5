#include "edit/sameness.hpp"

#include "data/value_text.hpp"
#include "edit/tree_copy.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

std::string joined(std::vector<std::string> parts, bool keeps_order)
{
    if (!keeps_order) {
        std::sort(parts.begin(), parts.end());
    }
    std::string text = "(";
    for (const std::string& part : parts) {
        text += fmt::format("{}:{}", part.size(), part);
    }
    return text;
}

/// XML does not tell numbers from strings, or one value from an array of one.
std::string meaning_of(const AnyValue& value)
{
    using Kind = AnyValue::Kind;
    if (value.kind == Kind::array && value.items.size() == 1) {
        return meaning_of(value.items[0]);
    }
    if (value.items.empty()) {
        return value.kind == Kind::null     ? "="
               : value.kind == Kind::simple ? std::to_string(value.number)
                                            : "=" + value.text;
    }
    std::vector<std::string> parts;
    for (std::size_t i = 0; i < value.items.size(); ++i) {
        parts.push_back((i < value.keys.size() ? meaning_of(value.keys[i]) : "") + '\0' + meaning_of(value.items[i]));
    }
    return joined(std::move(parts), value.kind != Kind::object);
}

std::string meaning_of(const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    const Value& value = tree[id].value;
    if (value.state == Value::State::embedded) {
        return meaning_of(*value.tree, Tree::root);
    }
    if (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque) {
        const Opaque& opaque = *value.opaque;
        return opaque.name + (opaque.xml && !opaque.value_is_whole ? *opaque.xml : meaning_of(opaque.value));
    }
    std::vector<std::string> parts;
    if (!tree.is_inner(id)) {
        append_canonical(parts.emplace_back(), node, value);
        return parts[0];
    }
    for (const NodeId child : tree.children(id)) {
        if (!is_hollow(tree, child)) {
            parts.push_back(tree.schema_of(child).qualified_name + '\0' + meaning_of(tree, child));
        }
    }
    return joined(std::move(parts), node.is_ordered_by_user && !node.is_state && !value.is_entry);
}

} // namespace

void append_identity(std::string& out, const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    const Value& value = tree[id].value;
    if (!value.is_entry) {
        out += opaque_name(tree, id);
    } else if (node.kind == NodeKind::leaf_list) {
        append_canonical(out, node, value);
    } else if (node.keys.empty()) {
        out += meaning_of(tree, id);
    }
    for (std::size_t i = 0; value.is_entry && i < node.keys.size(); ++i) {
        append_canonical(out, *node.keys[i], tree[tree.find(id, *node.keys[i])].value);
        out += '\0';
    }
}

std::string identity_of(const InstancePath::Step& step)
{
    std::string identity;
    if (step.node->kind == NodeKind::leaf_list) {
        append_canonical(identity, *step.node, step.keys.at(0).value);
    }
    for (const SchemaNode* leaf : step.node->keys) {
        const auto key =
            std::find_if(step.keys.begin(), step.keys.end(), [&](const auto& one) { return one.leaf == leaf; });
        append_canonical(identity, *leaf, key->value);
        identity += '\0';
    }
    return identity;
}

bool has_all_keys(const InstancePath::Step& step)
{
    return !step.node->is_multiple() || step.keys.size() == std::max<std::size_t>(step.node->keys.size(), 1);
}

bool holds_same(const Tree& tree, NodeId id, const Tree& other_tree, NodeId other)
{
    const SchemaNode& node = tree.schema_of(id);
    if (node.kind != NodeKind::leaf) {
        return meaning_of(tree, id) == meaning_of(other_tree, other);
    }
    const Value& a = tree[id].value;
    const Value& b = other_tree[other].value;
    const bool is_alike = a.valid() && b.valid() && a.member == b.member && a.size == b.size;
    return (is_alike && (tree.type_of(id).base == BaseType::string ? a.text() == b.text() : a.natural == b.natural)) ||
           is_same_value(node, a, b);
}

InstancePath::Step PathFinder::step(NodeId id)
{
    const SchemaNode& node = tree_.schema_of(id);
    InstancePath::Step step{&node};
    if (!tree_[id].value.is_entry) {
        return step;
    }
    if (node.kind == NodeKind::leaf_list) {
        step.keys.push_back({&node, tree_[id].value});
    }
    for (const SchemaNode* key : node.keys) {
        step.keys.push_back({key, tree_[tree_.find(id, *key)].value});
    }
    for (InstancePath::Key& key : step.keys) {
        key.value.short_identity = false;
    }
    if (step.keys.empty() && !positions_.contains(id)) {
        std::uint64_t position = 0;
        for (const NodeId sibling : tree_.children(tree_[id].parent)) {
            positions_[sibling] = ++position;
        }
    }
    step.position = step.keys.empty() ? positions_[id] : 0;
    return step;
}

InstancePath PathFinder::path(NodeId id)
{
    InstancePath path;
    for (; id != Tree::root; id = tree_.data_parent(id)) {
        path.steps.push_back(step(id));
    }
    std::reverse(path.steps.begin(), path.steps.end());
    return path;
}

std::uint32_t EntryNumbers::number(const Tree& tree, NodeId entry)
{
    identity_.clear();
    append_identity(identity_, tree, entry);
    const auto fresh = static_cast<std::uint32_t>(links_.size());
    const NodeId known = index_.insert(identity_, fresh + 1);
    if (known == no_node) {
        links_.push_back({0, copy_, fresh});
        return fresh;
    }
    Link& first = links_[known - 1];
    if (std::exchange(first.copy, copy_) != copy_) {
        return first.last = known - 1;
    }
    has_repeats_ = true;
    if (const std::uint32_t next = links_[first.last].next; next != 0) {
        return first.last = next;
    }
    links_[std::exchange(first.last, fresh)].next = fresh;
    links_.emplace_back();
    return fresh;
}

} // namespace yangsmith
