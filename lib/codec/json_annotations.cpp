#include "codec/json_annotations.hpp"

#include "codec/opaque.hpp"
#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

void attach_object(const AnyValue& object, NodeId id, TreeBuilder& builder)
{
    using Kind = AnyValue::Kind;
    if (object.kind != Kind::object) {
        builder.report({&code::invalid_annotation, "annotations must be in an object"}, object.offset, id);
        return;
    }
    for (std::size_t i = 0; i < object.keys.size(); ++i) {
        const auto [module, name] = split_prefix(object.keys[i].text);
        const AnyValue& value = object.items[i];
        const SchemaNode* definition = builder.find_annotation(id, module, name, false, object.keys[i].offset);
        if (definition == nullptr) {
            continue;
        }
        if (value.kind == Kind::string || value.kind == Kind::number || value.kind == Kind::boolean ||
            value.is_empty_leaf()) {

            builder.annotate(id, *definition, builder.tree().keep(value.text), lexical_of(value), value.offset);
        } else {
            builder.report({&code::invalid_annotation,
                            fmt::format("the annotation {} must have a single value", definition->qualified_name)},
                           value.offset, id);
        }
    }
}

NodeId annotated_sibling(const Tree& tree, NodeId parent, std::string_view name)
{
    for (const NodeId id : tree.children(parent)) {
        const SchemaNode& node = tree.schema_of(id);
        if (node.kind == NodeKind::opaque
                ? tree[id].value.valid() && tree[id].value.opaque->name == name
                : node.qualified_name == name || (node.name == name && node.module == tree.schema_of(parent).module)) {
            return id;
        }
    }
    return no_node;
}

/// The same for a member that may have been written as loosely as its annotation names it.
NodeId loosely_named_sibling(const Tree& tree, NodeId parent, std::string_view written)
{
    const auto [prefix, local] = split_prefix(written);
    std::string name{local};
    std::replace(name.begin(), name.end(), '_', '-');
    for (const NodeId id : tree.children(parent)) {
        const SchemaNode& node = tree.schema_of(id);
        if (node.kind != NodeKind::opaque && (node.name == local || node.name == name) &&
            (prefix.empty() || prefix == node.module->prefix || prefix == node.module->name)) {
            return id;
        }
    }
    return no_node;
}

void attach_to_sibling(const JsonAnnotations& member, NodeId parent, TreeBuilder& builder)
{
    const Tree& tree = builder.tree();
    NodeId id = annotated_sibling(tree, parent, member.target);
    if (id == no_node && builder.has_skipped(member.target)) {
        return;
    }
    if (const NodeId loose = id == no_node ? loosely_named_sibling(tree, parent, member.target) : no_node;
        loose != no_node && builder.tolerates(Liberty::no_module, member.offset, loose)) {
        id = loose;
    }
    const auto refuse_member = [&](std::string message, std::string hint) {
        builder.report({&code::invalid_annotation, std::move(message), std::move(hint)}, member.offset, parent,
                       "@" + member.target);
    };
    if (id == no_node) {
        refuse_member(fmt::format("there is no member {} to annotate", quote(member.target)), "");
    } else if (!tree.is_inner(id)) {
        attach_object(member.value, id, builder);
    } else if (tree.schema_of(id).kind != NodeKind::leaf_list) {
        refuse_member(fmt::format("the annotations of a {} go inside it", tree.schema_of(id).keyword()),
                      "use a member named \"@\"");
    } else if (member.value.kind == AnyValue::Kind::object && tree[id].value.valid() && tree[id].value.size == 1 &&
               builder.tolerates(Liberty::single_entry, member.offset, id)) {
        attach_object(member.value, *tree.children(id), builder);
    } else if (member.value.kind != AnyValue::Kind::array ||
               (tree[id].value.valid() && member.value.items.size() > tree[id].value.size)) {
        refuse_member("the annotations of a leaf-list must be an array, with no more items than it has entries", "");
    } else {
        std::size_t position = 0;
        for (const NodeId entry : tree.children(id)) {
            if (position < member.value.items.size() && member.value.items[position].kind != AnyValue::Kind::null) {
                attach_object(member.value.items[position], entry, builder);
            }
            ++position;
        }
    }
}

/// In an instance data set, "@" at the top of the content is metadata of `content-data`, which may be unknown.
bool is_ignored(const AnyValue& object, TreeBuilder& builder)
{
    return builder.options().ignore_unknown_metadata && object.kind == AnyValue::Kind::object &&
           std::none_of(object.keys.begin(), object.keys.end(), [&](const AnyValue& key) {
               const auto [module, name] = split_prefix(key.text);
               return builder.find_annotation(Tree::root, module, name, false, key.offset) != nullptr;
           });
}

} // namespace

void attach_annotations(const std::vector<JsonAnnotations>& members, NodeId parent, TreeBuilder& builder)
{
    for (const auto& member : members) {
        if (!member.target.empty()) {
            attach_to_sibling(member, parent, builder);
        } else if (parent != Tree::root) {
            attach_object(member.value, parent, builder);
        } else if (!is_ignored(member.value, builder)) {
            builder.report({&code::invalid_annotation, "the document itself cannot have annotations"}, member.offset,
                           parent);
        }
    }
}

} // namespace yangsmith
