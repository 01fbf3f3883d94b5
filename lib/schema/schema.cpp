#include "schema/schema.hpp"

#include "util/hash.hpp"

#include <fmt/format.h>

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

void Type::index()
{
    for (const auto& own : labels) {
        labels_by_name[own.name] = &own;
    }
    combined_patterns = patterns.empty() ? nullptr : combined_ascii_regex(patterns);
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

const SchemaNode* SchemaNode::schema_child(std::string_view module_name, std::string_view child_name) const
{
    const auto found = std::find_if(schema_children.begin(), schema_children.end(), [&](const SchemaNode* node) {
        return node->name == child_name && node->module->name == module_name;
    });
    return found != schema_children.end() ? *found : nullptr;
}

bool SchemaNode::excludes(const SchemaNode& sibling) const
{
    for (const SchemaNode* branch = schema_parent; branch != nullptr && branch->kind == NodeKind::case_;
         branch = branch->schema_parent->schema_parent) {
        if (sibling.is_within(*branch->schema_parent) && !sibling.is_within(*branch)) {
            return true;
        }
    }
    return false;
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

Schema::Schema()
{
    nodes.push_back({keep(""), keep("")});
    nodes.push_back({keep(""), keep(""), nullptr, NodeKind::opaque});
    nodes[1].index = 1;
}

bool SchemaNode::has_type(BaseType base) const
{
    return std::any_of(members.begin(), members.end(),
                       [base](const Member& member) { return member.type->base == base; });
}

const std::string& Schema::keep(std::string_view text)
{
    const auto known = texts.find(text);
    return known != texts.end() ? *known : *texts.emplace(text).first;
}

SchemaNode& Schema::add_node(NodeKind kind, const Module& module, std::string_view name, SchemaNode* schema_parent)
{
    fmt::memory_buffer qualified;
    qualified.append(module.name);
    qualified.push_back(':');
    qualified.append(name);
    const std::string_view qualified_name{qualified.data(), qualified.size()};
    auto names = node_names.find(qualified_name);
    if (names == node_names.end()) {
        names = node_names.emplace(qualified_name, &keep(name)).first;
    }
    SchemaNode& node = nodes.emplace_back(SchemaNode{*names->second, names->first, &module, kind});
    node.index = static_cast<std::uint32_t>(nodes.size() - 1);
    if (schema_parent != nullptr) {
        node.schema_parent = schema_parent;
        node.parent = schema_parent->is_choice_or_case() ? schema_parent->parent : schema_parent;
        schema_parent->schema_children.push_back(&node);
        if (!node.is_choice_or_case()) {
            nodes[node.parent->index].children.push_back(&node);
        }
    }
    return node;
}

void Schema::index_nodes()
{
    // Up to this many children are faster to search than to hash.
    constexpr std::size_t few = 12;
    nodes_by_index.reserve(nodes.size());
    for (SchemaNode& node : nodes) {
        nodes_by_index.push_back(&node);
        if (node.children.size() > few) {
            node.children_by_name = std::make_unique<ViewMap<const SchemaNode*>>(node.children.size());
            for (const SchemaNode* child : node.children) {
                node.children_by_name->emplace(child->member_name(), child);
            }
        }
    }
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
