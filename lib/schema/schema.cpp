#include "schema/schema.hpp"

#include "util/hash.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

std::string path_along(const SchemaNode& node, const SchemaNode* SchemaNode::*link)
{
    const SchemaNode* above = node.*link;
    if (above == nullptr) {
        return {};
    }
    return path_along(*above, link) + "/" + (above->module == node.module ? node.name : node.qualified_name);
}

} // namespace

bool Identity::derives_from(const Identity& base) const
{
    return std::any_of(bases.begin(), bases.end(),
                       [&](const Identity* own) { return own == &base || own->derives_from(base); });
}

const Label* Type::label(std::string_view label_name) const
{
    return find_or_null(labels_by_name, label_name);
}

const Label* Type::label(std::int64_t number) const
{
    const auto found =
        std::partition_point(labels.begin(), labels.end(), [&](const Label& l) { return l.number < number; });
    return found != labels.end() && found->number == number ? &*found : nullptr;
}

const SchemaNode* SchemaNode::child(const Module& child_module, std::string_view child_name) const
{
    return &child_module == module ? child(child_name) : child(child_module.name + ":" + std::string{child_name});
}

void SchemaNode::index_children()
{
    // Up to this many children are faster to search than to hash.
    constexpr std::size_t few = 8;
    for (std::size_t i = 0; children.size() > few && i < children.size(); ++i) {
        children_by_name.emplace(children[i]->member_name(), children[i]);
    }
}

const SchemaNode* SchemaNode::schema_child(std::string_view module_name, std::string_view child_name) const
{
    const auto found = std::find_if(schema_children.begin(), schema_children.end(), [&](const SchemaNode* node) {
        return node->name == child_name && node->module->name == module_name;
    });
    return found != schema_children.end() ? *found : nullptr;
}

bool SchemaNode::is_within(const SchemaNode& ancestor) const
{
    const SchemaNode* node = this;
    while (node != nullptr && node != &ancestor) {
        node = node->schema_parent;
    }
    return node != nullptr;
}

std::string SchemaNode::path() const
{
    return path_along(*this, &SchemaNode::parent);
}

std::string SchemaNode::schema_path() const
{
    return path_along(*this, &SchemaNode::schema_parent);
}

std::string_view SchemaNode::keyword() const
{
    constexpr std::string_view keywords[] = {
        "document", "container", "list",  "leaf",   "leaf-list",    "anydata",   "anyxml",     "choice", "case",
        "rpc",      "action",    "input", "output", "notification", "structure", "annotation", "node"};
    return keywords[static_cast<std::size_t>(kind)];
}

Schema::Schema() : nodes(2)
{
    nodes[1].kind = NodeKind::opaque;
    nodes[1].index = 1;
}

const Module* Schema::module(std::string_view name) const
{
    return find_or_null(modules_by_name, name);
}

const Module* Schema::module_by_namespace(std::string_view xml_namespace) const
{
    return find_or_null(modules_by_namespace, xml_namespace);
}

} // namespace yangsmith
