#include "data/tree.hpp"

#include <algorithm>

namespace yangsmith {

Tree::Tree(std::shared_ptr<const Schema> schema, std::size_t expected_nodes)
    : schema_{std::move(schema)}
    , schema_nodes_{schema_->nodes_by_index.data()}
{
    storage_.reserve(expected_nodes * sizeof(Node));
    push({});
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
