#include "data/tree.hpp"

#include <algorithm>

namespace yangsmith {

InstancePath path_to(const SchemaNode& node)
{
    InstancePath path;
    for (const SchemaNode* step = &node; step->is_in_tree(); step = step->data_parent()) {
        path.steps.insert(path.steps.begin(), {step});
    }
    return path;
}

Tree::Tree(std::shared_ptr<const Schema> schema)
    : schema_{std::move(schema)}
    , schema_nodes_{schema_->nodes_by_index.data()}
{
    push(0, no_node, 0);
}

void Tree::reserve_for(std::size_t input_bytes)
{
    // Compact JSON has a node for about 16 bytes, and CBOR for 6. What is not used only takes address space.
    constexpr std::size_t to_spare = std::size_t{128} << 20U;
    storage_.reserve(std::max(input_bytes / 16 * sizeof(Node), std::min(input_bytes / 5 * sizeof(Node), to_spare)));
    nodes_ = reinterpret_cast<Node*>(storage_.data());
}

void Tree::reserve_nodes(std::size_t count)
{
    storage_.reserve(count * sizeof(Node));
    nodes_ = reinterpret_cast<Node*>(storage_.data());
}

std::unique_ptr<Tree> Tree::clone() const
{
    auto copy = std::make_unique<Tree>(schema_);
    copy->storage_ = Buffer{storage_.view()};
    copy->nodes_ = reinterpret_cast<Node*>(copy->storage_.data());
    copy->parent_path_ = parent_path_;
    copy->annotations_ = annotations_;
    copy->is_reply = is_reply;
    return copy;
}

void Tree::adopt_entries(NodeId list, Tree& part)
{
    constexpr NodeId its_list = 1;
    const auto shift = static_cast<NodeId>(size() - its_list - 1);
    const auto end = static_cast<NodeId>(part.size());
    const std::size_t bytes = (end - its_list - 1) * sizeof(Node);
    storage_.spare(bytes);
    storage_.commit(bytes);
    nodes_ = reinterpret_cast<Node*>(storage_.data());
    for (NodeId id = its_list + 1; id < end; ++id) {
        const Node& old = part[id];
        Node& node = *new (&nodes_[id + shift]) Node{old};
        node.parent = old.parent == its_list ? list : old.parent + shift;
        node.next = old.next + (old.next != no_node ? shift : 0);
        if (part.is_inner(id) && old.value.valid() && old.value.size > 0) {
            node.value.children = {old.value.children.first + shift, old.value.children.last + shift};
        }
    }

    const Value& added = part[its_list].value;
    Value& entries = nodes_[list].value;
    (entries.size == 0 ? entries.children.first : nodes_[entries.children.last].next) = added.children.first + shift;
    entries.children.last = added.children.last + shift;
    entries.size += added.size;

    for (auto& [id, annotations] : std::exchange(part.annotations_, {})) {
        annotations_[id + shift] = std::move(annotations);
    }
    for (const auto& [id, region] : std::exchange(part.regions_, {})) {
        regions_[id + shift] = region;
    }
    for (const auto& [id, region] : std::exchange(part.mount_points_, {})) {
        mount_points_.emplace_back(id + shift, region);
    }
    text_.take_from(part.text_);
    paths_.splice(paths_.end(), part.paths_);
    opaques_.splice(opaques_.end(), part.opaques_);
    part.storage_.clear();
    part.push(0, no_node, 0);
}

NodeId Tree::find(NodeId parent, const SchemaNode& child) const
{
    for (const NodeId id : children(parent)) {
        if (nodes_[id].schema == child.index) {
            return id;
        }
    }
    return no_node;
}

NodeId Tree::find(NodeId parent, std::string_view name) const
{
    const SchemaNode* child = content_of(parent).child(name);
    return child != nullptr ? find(parent, *child) : no_node;
}

void Tree::remove_children(NodeId parent, const std::function<bool(NodeId)>& unwanted)
{
    Value& siblings = nodes_[parent].value;
    NodeId* link = &siblings.children.first;
    while (*link != no_node) {
        if (unwanted(*link)) {
            *link = nodes_[*link].next;
            --siblings.size;
        } else {
            siblings.children.last = *link;
            link = &nodes_[*link].next;
        }
    }
}

void Tree::set_children(NodeId parent, const std::vector<NodeId>& children)
{
    Value& value = nodes_[parent].value;
    value.size = static_cast<std::uint32_t>(children.size());
    NodeId* link = &value.children.first;
    for (const NodeId child : children) {
        *link = value.children.last = child;
        nodes_[child].parent = parent;
        link = &nodes_[child].next;
    }
    *link = no_node;
}

void Tree::set_parent(InstancePath path)
{
    parent_path_ = std::move(path);
    nodes_[root].schema = parent_path_.steps.empty() ? 0 : parent_path_.steps.back().node->index;
}

void Tree::annotate(NodeId id, const Annotation& annotation)
{
    nodes_[id].value.is_annotated = true;
    annotations_[id].push_back(annotation);
}

std::span<const Annotation> Tree::annotations(NodeId id) const
{
    return nodes_[id].value.is_annotated ? annotations_.at(id) : std::span<const Annotation>{};
}

void Tree::remove_annotations(NodeId id)
{
    nodes_[id].value.is_annotated = false;
    annotations_.erase(id);
}

bool Tree::has_annotation(std::string_view qualified_name) const
{
    const auto is_it = [&](const Annotation& annotation) {
        return annotation.definition->qualified_name == qualified_name;
    };
    return std::any_of(annotations_.begin(), annotations_.end(),
                       [&](const auto& entry) { return std::any_of(entry.second.begin(), entry.second.end(), is_it); });
}

void Tree::defer(NodeId id, Region region)
{
    nodes_[id].value.state = Value::State::deferred;
    regions_[id] = region;
}

void Tree::embed(NodeId id, std::unique_ptr<Tree> tree)
{
    nodes_[id].value.state = Value::State::embedded;
    nodes_[id].value.tree = embedded_.emplace_back(std::move(tree)).get();
}

bool is_deleted(const Tree& tree, NodeId id)
{
    const auto annotations = tree.annotations(id);
    return std::any_of(annotations.begin(), annotations.end(), [](const Annotation& annotation) {
        return annotation.definition->qualified_name == "ietf-netconf:operation" &&
               (annotation.value.label->name == "delete" || annotation.value.label->name == "remove");
    });
}

} // namespace yangsmith
