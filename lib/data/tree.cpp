#include "data/tree.hpp"

#include "base/parallel.hpp"

#include <algorithm>

namespace yangsmith {

Tree::Tree(std::shared_ptr<const Schema> schema)
    : schema_{std::move(schema)}
    , schema_nodes_{schema_->nodes_by_index.data()}
{
    push(0, no_node, 0);
}

std::unique_ptr<Tree> Tree::make_alike() const
{
    auto tree = std::make_unique<Tree>(schema_);
    tree->is_reply = is_reply;
    return tree;
}

void Tree::reserve_for(std::size_t input_bytes)
{
    // Compact JSON has a node for about 16 bytes, and CBOR for 6. What is not used only takes address space.
    constexpr std::size_t to_spare = std::size_t{128} << 20U;
    storage_.reserve(std::max(input_bytes / 16 * sizeof(Node), std::min(input_bytes / 5 * sizeof(Node), to_spare)));
    nodes_ = reinterpret_cast<Node*>(storage_.data());
}

void Tree::adopt_entries(NodeId list, std::unique_ptr<Tree> other)
{
    constexpr NodeId other_list = 1;
    const Value added = (*other)[other_list].value;
    const auto shift = static_cast<NodeId>(size() - other_list - 1);
    const auto end = static_cast<NodeId>(other->size());
    storage_.reserve(other->storage_.size());
    storage_.commit((end - other_list - 1) * sizeof(Node));
    nodes_ = reinterpret_cast<Node*>(storage_.data());

    // Step by step, so that the nodes are never held twice.
    const auto move_nodes = [&](const NodeId begin, NodeId past) {
        constexpr NodeId step = NodeId{1} << 16U;
        for (NodeId first = begin, count = 0; first < past; first += count) {
            count = std::min(step, past - first);
            storage_.map_pages((first + shift) * sizeof(Node), count * sizeof(Node));
            std::copy_n(&(*other)[first], count, &nodes_[first + shift]);
            other->storage_.forget(begin * sizeof(Node), (first + count - begin) * sizeof(Node));
            for (NodeId id = first + shift; id < first + shift + count; ++id) {
                Node& node = nodes_[id];
                node.parent = node.parent == other_list ? list : node.parent + shift;
                node.next += node.next != no_node ? shift : 0;
                if (is_inner(id) && node.value.valid() && node.value.size > 0) {
                    node.value.children.first += shift;
                    node.value.children.last += shift;
                }
            }
        }
    };
    const NodeId middle = end / 2 + 1;
    run_both(
        end, [&] { move_nodes(other_list + 1, middle); }, [&] { move_nodes(middle, end); });

    Value& entries = nodes_[list].value;
    nodes_[entries.children.last].next = added.children.first + shift;
    entries.children.last = added.children.last + shift;
    entries.size += added.size;

    for (auto& [id, annotations] : other->annotations_) {
        annotations_[id + shift] = std::move(annotations);
    }
    for (const auto& [id, region] : other->regions_) {
        regions_[id + shift] = region;
    }
    for (const auto& [id, region] : other->mount_points_) {
        mount_points_.emplace_back(id + shift, region);
    }
    // Values point to the texts that it has kept.
    other->storage_ = {};
    embedded_.push_back(std::move(other));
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
