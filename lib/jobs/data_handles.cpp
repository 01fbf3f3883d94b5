#include "data/path_resolver.hpp"
#include "data/value_text.hpp"
#include "edit/sameness.hpp"
#include "jobs/handles.hpp"

namespace yangsmith {
namespace {

std::vector<DataNode> children_of(const Held& data, NodeId parent)
{
    const Tree& tree = *data->tree;
    std::vector<DataNode> nodes;
    for (const NodeId id : tree.is_inner(parent) ? tree.children(parent) : Tree::Children{&tree, no_node}) {
        if (!tree.schema_of(id).is_multiple()) {
            nodes.push_back(Handles::node(data, id));
            continue;
        }
        for (const NodeId entry : tree.children(id)) {
            nodes.push_back(Handles::node(data, entry));
        }
    }
    return nodes;
}

NodeId find_entry(const Tree& tree, NodeId list, const InstancePath::Step& step)
{
    const std::string wanted = step.position == 0 ? identity_of(step) : "";
    std::string identity;
    std::uint64_t position = 0;
    for (const NodeId entry : tree.children(list)) {
        identity.clear();
        if (step.position != 0 ? ++position == step.position
                               : (append_identity(identity, tree, entry), identity == wanted)) {
            return entry;
        }
    }
    return no_node;
}

} // namespace

SchemaItem DataNode::schema() const
{
    return Handles::item(data_->tree->shared_schema(), data_->tree->schema_of(id_));
}

std::string DataNode::path() const
{
    return PathPrinter{*data_->tree, PathPrinter::Keys::whole}.path(id_);
}

std::string DataNode::text() const
{
    const SchemaNode& node = data_->tree->schema_of(id_);
    return node.is_leaf_or_leaf_list() ? qualified_value_text(node, (*data_->tree)[id_].value) : "";
}

TypedValue DataNode::value() const
{
    const Tree& tree = *data_->tree;
    const Value& held = tree[id_].value;
    if (!tree.schema_of(id_).is_leaf_or_leaf_list() || !held.valid()) {
        return {};
    }
    switch (const Type& type = tree.type_of(id_); type.base) {
    case BaseType::signed_integer:
        return held.integer;
    case BaseType::unsigned_integer:
        return held.natural;
    case BaseType::decimal64:
        return Decimal{held.integer, type.fraction_digits};
    case BaseType::boolean:
        return held.natural != 0;
    case BaseType::binary:
        return std::string{held.text()};
    case BaseType::empty:
        return {};
    default:
        return text();
    }
}

bool DataNode::is_implicit() const
{
    return id_ >= data_->first_implicit;
}

SourcePosition DataNode::position() const
{
    Diagnostic place;
    data_->source->locate(place, (*data_->tree)[id_].offset);
    return {place.file, place.line, place.column, place.offset};
}

std::optional<DataNode> DataNode::parent() const
{
    const NodeId above = data_->tree->data_parent(id_);
    return above != Tree::root ? std::optional{DataNode{data_, above}} : std::nullopt;
}

std::vector<DataNode> DataNode::children() const
{
    return children_of(data_, id_);
}

std::optional<DataNode> DataNode::child(std::string_view name) const
{
    const Tree& tree = *data_->tree;
    for (const NodeId id : tree.is_inner(id_) ? tree.children(id_) : Tree::Children{&tree, no_node}) {
        if (const SchemaNode& node = tree.schema_of(id);
            (node.name == name || node.qualified_name == name) && is_present(tree, id)) {
            return DataNode{data_, node.is_multiple() ? *tree.children(id) : id};
        }
    }
    return std::nullopt;
}

SchemaTree DataTree::schema() const
{
    return Handles::tree(data_->tree->shared_schema());
}

std::vector<DataNode> DataTree::children() const
{
    return children_of(data_, Tree::root);
}

std::optional<DataNode> DataTree::find(std::string_view path) const
{
    const Tree& tree = *data_->tree;
    Tree scratch{tree.shared_schema()};
    Problem problem;
    const auto resolved = resolve_path(path, scratch, problem);
    const auto is_exact = [](const auto& step) { return step.position != 0 || has_all_keys(step); };
    if (!resolved || resolved->steps.empty() ||
        !std::all_of(resolved->steps.begin(), resolved->steps.end(), is_exact)) {
        throw usage_error(
            fmt::format("{} is not the path of one node{}{}", quote(path, 200), resolved ? "" : ": ", problem.message),
            problem.hint);
    }
    NodeId id = Tree::root;
    for (const auto& step : resolved->steps) {
        if (step.node->is_input_or_output()) {
            continue;
        }
        id = tree.find(id, *step.node);
        id = id != no_node && step.node->is_multiple() ? find_entry(tree, id, step) : id;
        if (id == no_node) {
            return std::nullopt;
        }
    }
    return Handles::node(data_, id);
}

} // namespace yangsmith
