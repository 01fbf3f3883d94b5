#pragma once

#include "schema/type.hpp"
#include "util/thin_vector.hpp"

#include <yangsmith/diagnostic.hpp>

#include <deque>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <unordered_set>

namespace yangsmith {

struct Feature {
    std::string name;
    bool enabled = false;
};

/// A module or submodule by name and revision. The revision is empty if it has none.
struct ModuleId {
    std::string name;
    std::string revision;

    /// `name@revision`, or the name alone.
    std::string text() const { return revision.empty() ? name : name + "@" + revision; }
};

struct Module : ModuleId {
    std::string xml_namespace;
    std::string prefix;
    /// False if it is only imported.
    bool implemented = false;
    /// Whether it has augments or deviations, which take effect if it is implemented.
    bool changes_others = false;
    std::vector<Feature> features;
    std::vector<ModuleId> submodules;
    std::vector<const Module*> imports;
    std::vector<const Module*> deviated_by;
    ViewMap<const Identity*> identities;
    /// RFC 7952.
    ViewMap<const SchemaNode*> annotations;
};

using NodeSpan = std::span<const SchemaNode* const>;

enum class NodeKind : std::uint8_t {
    root,
    container,
    list,
    leaf,
    leaf_list,
    anydata,
    anyxml,
    choice,
    case_,
    rpc,
    action,
    input,
    output,
    notification,
    /// RFC 8791. The container of an RFC 8040 yang-data is an ordinary one whose `scope` is `Scope::structure`.
    structure,
    annotation,
    /// Stands for content that has no schema.
    opaque,
};

/// The kind of tree that a node is part of.
enum class Scope : std::uint8_t { datastore, operation, structure };

/// A `must` or a `when`.
struct Condition {
    const Expression* expression = nullptr;
    /// A `when` of an `augment`, `uses`, `choice` or `case` has the parent in the data tree as its context node.
    bool is_on_parent = false;
};

/// A vendor's schema has hundreds of thousands of these, so their texts are shared and their lists take little room.
struct SchemaNode {
    static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

    const std::string& name;
    /// `module:name`.
    const std::string& qualified_name;
    /// Null for the root.
    const Module* module = nullptr;

    NodeKind kind = NodeKind::root;
    Scope scope = Scope::datastore;
    /// Only nodes of a datastore are configuration or state.
    bool is_config = false;
    bool is_state = false;
    bool is_key = false;
    bool mandatory = false;
    bool presence = false;
    bool is_mount_point = false;
    bool is_obsolete = false;
    bool is_deprecated = false;
    bool is_ordered_by_user = false;
    /// A case that stands for a node written directly in its choice.
    bool is_implicit_case = false;
    /// Whether the type is a union, perhaps through leafrefs. CBOR tags some values only then.
    bool is_union = false;
    /// A leaf whose type is not known, and that takes any value.
    bool is_unchecked = false;
    /// It is the parent in a Gap.
    bool is_open = false;
    /// Counts the nodes of a Schema from 0.
    std::uint32_t index = 0;

    std::uint32_t min_elements = 0;
    std::uint32_t max_elements = unbounded;
    /// Null if it has none; the label is that of a mount point.
    const std::string* units = nullptr;
    const std::string* mount_label = nullptr;

    /// With choices and cases.
    const SchemaNode* schema_parent = nullptr;
    ThinVector<const SchemaNode*> schema_children = {};
    /// Without choices and cases, but with `input` and `output`.
    const SchemaNode* parent = nullptr;
    ThinVector<const SchemaNode*> children = {};

    ThinVector<Member> members = {};
    /// In their JSON form.
    ThinVector<std::string> defaults = {};
    const SchemaNode* default_case = nullptr;
    ThinVector<const SchemaNode*> keys = {};
    ThinVector<std::vector<const SchemaNode*>> uniques = {};
    ThinVector<Condition> musts = {};
    ThinVector<Condition> whens = {};

    /// `children` by `member_name`, where there are too many to search.
    std::unique_ptr<ViewMap<const SchemaNode*>> children_by_name = {};

    /// False for the root, annotations and the stand-in for content without a schema.
    bool is_in_tree() const { return parent != nullptr; }
    /// Whether that is its type, or one of those of its union.
    bool has_type(BaseType base) const;
    bool is_leaf_or_leaf_list() const { return kind == NodeKind::leaf || kind == NodeKind::leaf_list; }
    bool is_multiple() const { return kind == NodeKind::list || kind == NodeKind::leaf_list; }
    bool is_choice_or_case() const { return kind == NodeKind::choice || kind == NodeKind::case_; }
    bool is_input_or_output() const { return kind == NodeKind::input || kind == NodeKind::output; }
    bool is_rpc_or_action() const { return kind == NodeKind::rpc || kind == NodeKind::action; }
    bool is_operation() const { return is_rpc_or_action() || kind == NodeKind::notification; }

    /// RFC 7951 §4: qualified where the module differs from the parent's.
    const std::string& member_name() const
    {
        return parent != nullptr && parent->module == module ? name : qualified_name;
    }
    /// The parent in a data tree, where `input` and `output` are no nodes. Null for the root.
    const SchemaNode* data_parent() const
    {
        return parent != nullptr && parent->is_input_or_output() ? parent->parent : parent;
    }

    /// The child with this `member_name`, or null.
    const SchemaNode* child(std::string_view member) const
    {
        if (children_by_name != nullptr) {
            return find_or_null(*children_by_name, member);
        }
        for (const SchemaNode* candidate : children) {
            if (candidate->member_name() == member) {
                return candidate;
            }
        }
        return nullptr;
    }
    const SchemaNode* child(const Module& child_module, std::string_view child_name) const;

    /// Among `schema_children`, or null.
    const SchemaNode* schema_child(std::string_view module_name, std::string_view child_name) const;

    /// The top-level node that it is in, or itself.
    const SchemaNode& top() const
    {
        return schema_parent != nullptr && schema_parent->is_in_tree() ? schema_parent->top() : *this;
    }
    /// Whether this node is `ancestor` or lies below it.
    bool is_within(const SchemaNode& ancestor) const;
    /// Whether it and a sibling in the data tree are in different cases of a choice.
    bool excludes(const SchemaNode& sibling) const;
    /// Such as /ietf-interfaces:interfaces/interface/ietf-ip:ipv4, without choices and cases.
    std::string path() const;
    /// The same with choices and cases.
    std::string schema_path() const;
    /// The YANG keyword of its kind.
    std::string_view keyword() const;
};

/// Children that a node may have, though the schema lacks them: the statement that defines them was set aside.
struct Gap {
    const SchemaNode* parent = nullptr;
    const Module* module = nullptr;
    /// Empty if the names are not known.
    std::string name;
};

/// Compiled modules, flattened for reading data. It does not change once it is built. schema_file.cpp stores every
/// member of it and of its parts.
struct Schema {
    Schema();
    Schema(const Schema&) = delete;
    Schema& operator=(const Schema&) = delete;

    /// The parent of all top-level nodes, operations and structures.
    const SchemaNode& root() const { return nodes[0]; }
    const SchemaNode& opaque() const { return nodes[1]; }

    /// The implemented revision if there is one, else an imported one, else null.
    const Module* module(std::string_view name) const;
    const Module* module_by_namespace(std::string_view xml_namespace) const;

    /// A copy that lives as long as the Schema. Equal texts share one.
    const std::string& keep(std::string_view text);
    /// With `schema_parent`, it becomes the last child of that.
    SchemaNode& add_node(NodeKind kind, const Module& module, std::string_view name,
                         SchemaNode* schema_parent = nullptr);
    /// Fills the tables for looking up nodes, once all are there.
    void index_nodes();

    std::unordered_set<std::string, TextHash, std::equal_to<>> texts;
    /// From the qualified name of a node to its name among the `texts`.
    TextMap<const std::string*> node_names;
    std::deque<Module> modules;
    std::deque<SchemaNode> nodes;
    /// The same, for the paths that every node of a tree takes.
    std::vector<const SchemaNode*> nodes_by_index;
    std::deque<Identity> identities;
    std::deque<Type> types;
    std::deque<Pattern> patterns;
    std::deque<Leafref> leafrefs;
    std::deque<Prefixes> prefixes;
    std::deque<Expression> expressions;
    ViewMap<const Module*> modules_by_name;
    ViewMap<const Module*> modules_by_namespace;
    /// Modules that stand for attributes of the protocols, which no YANG module defines. See protocol_attributes.hpp.
    std::deque<Module> attribute_modules;

    /// What was set aside so that the modules compile.
    std::vector<Diagnostic> warnings;
    /// Modules that were to be implemented only on demand, and were not, with each node to which they add something
    /// that can make data invalid by being absent.
    std::vector<std::pair<std::string, const SchemaNode*>> deferred_augments;
    std::vector<Gap> gaps;
    /// The name and XML namespace of each module that was asked for, and set aside as missing.
    std::vector<std::pair<std::string, std::string>> missing_modules;
    /// Whether a statement that defines nodes was set aside.
    bool lacks_nodes = false;
};

} // namespace yangsmith
