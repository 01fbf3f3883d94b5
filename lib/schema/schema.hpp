#pragma once

#include "schema/type.hpp"

#include <yangsmith/diagnostic.hpp>

#include <deque>
#include <limits>
#include <memory>
#include <optional>
#include <unordered_map>

struct lys_module;
struct lysc_node;
struct lysc_prefix;
struct lyxp_expr;

namespace yangsmith {

class Context;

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
    const lys_module* native = nullptr;
};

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
    std::string text;
    std::string error_message;
    /// The context node: the node itself, or for some `when`s its parent in the data tree.
    const SchemaNode* context = nullptr;
    const SchemaNode* owner = nullptr;
    const lyxp_expr* native_expression = nullptr;
    const lysc_prefix* native_prefixes = nullptr;
};

struct SchemaNode {
    static constexpr std::uint32_t unbounded = std::numeric_limits<std::uint32_t>::max();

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
    /// Counts the nodes of a Schema from 0.
    std::uint32_t index = 0;

    std::string name;
    /// `module:name`.
    std::string qualified_name;
    std::string_view units;
    /// Of a mount point.
    std::string_view mount_label;
    /// Null for the root.
    const Module* module = nullptr;

    /// With choices and cases.
    const SchemaNode* schema_parent = nullptr;
    std::vector<const SchemaNode*> schema_children;
    /// Without choices and cases, but with `input` and `output`.
    const SchemaNode* parent = nullptr;
    std::vector<const SchemaNode*> children;

    std::vector<Member> members;
    /// In their JSON form.
    std::vector<std::string> defaults;
    const SchemaNode* default_case = nullptr;
    std::vector<const SchemaNode*> keys;
    std::vector<std::vector<const SchemaNode*>> uniques;
    std::uint32_t min_elements = 0;
    std::uint32_t max_elements = unbounded;
    std::vector<Condition> musts;
    std::vector<Condition> whens;

    /// `children` by `member_name`, where there are too many to search.
    ViewMap<const SchemaNode*> children_by_name;
    const lysc_node* native = nullptr;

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
        if (!children_by_name.empty()) {
            const auto found = children_by_name.find(member);
            return found == children_by_name.end() ? nullptr : found->second;
        }
        for (const SchemaNode* candidate : children) {
            if (candidate->member_name() == member) {
                return candidate;
            }
        }
        return nullptr;
    }
    const SchemaNode* child(const Module& child_module, std::string_view child_name) const;

    /// Whether this node is `ancestor` or lies below it.
    bool is_within(const SchemaNode& ancestor) const;
    /// Such as /ietf-interfaces:interfaces/interface/ietf-ip:ipv4, without choices and cases.
    std::string path() const;
    /// The same with choices and cases.
    std::string schema_path() const;
    /// The YANG keyword of its kind.
    std::string_view keyword() const;
};

/// Compiled modules, flattened for reading data. It does not change once it is built.
struct Schema {
    Schema();
    Schema(const Schema&) = delete;
    Schema& operator=(const Schema&) = delete;
    ~Schema();

    /// The parent of all top-level nodes, operations and structures.
    const SchemaNode& root() const { return nodes[0]; }
    const SchemaNode& opaque() const { return nodes[1]; }

    /// The implemented revision if there is one, else an imported one, else null.
    const Module* module(std::string_view name) const;
    const Module* module_by_namespace(std::string_view xml_namespace) const;

    std::deque<Module> modules;
    std::deque<SchemaNode> nodes;
    /// The same, for the paths that every node of a tree takes.
    std::vector<const SchemaNode*> nodes_by_index;
    std::deque<Identity> identities;
    std::deque<Type> types;
    std::deque<Pattern> patterns;
    std::deque<Leafref> leafrefs;
    ViewMap<const Module*> modules_by_name;
    ViewMap<const Module*> modules_by_namespace;
    /// Modules that stand for attributes of the protocols, which no YANG module defines. See protocol_attributes.hpp.
    std::deque<Module> attribute_modules;

    /// What libyang found doubtful in the modules.
    std::vector<Diagnostic> warnings;
    std::unique_ptr<Context> context;
};

} // namespace yangsmith
