#pragma once

#include "data/defaults.hpp"

#include <deque>
#include <functional>
#include <unordered_map>

namespace yangsmith {

/// What work counts as, in steps. One step is about the time that it takes to pass a node, so that the limit on effort
/// bounds the time, and the memory, of any kind of expression.
namespace cost {
constexpr std::size_t allocation = 3;
constexpr std::size_t table_entry = 12;
constexpr std::size_t bytes_per_step = 4;
} // namespace cost

/// The part of a tree that one expression may look at.
struct View {
    /// The node that stands for "/": the root, or the mount point of mounted data.
    NodeId root = Tree::root;
    /// The topmost schema node of which the whole instance is known. What lies beyond it cannot be told: the datastore
    /// of an operation, or the rest of a fragment.
    const SchemaNode* boundary = nullptr;
    /// A module with no data here may have some in the parent schema (RFC 8528 §4).
    bool is_mounted = false;
    /// RFC 7950 §6.4.1: an expression on configuration sees no state.
    bool sees_state = false;

    bool operator==(const View&) const = default;
};

/// A Tree as XPath sees it (RFC 7950 §6.4.1): with the defaults in use, the containers without presence and the
/// ancestors of a fragment, and without a node for a list as a whole. Such added nodes have ids beyond the Tree's.
class AccessibleTree {
public:
    /// Whether the `when`s of an absent node hold. It sets `is_unknown` if that cannot be told.
    using WhenCheck = std::function<bool(NodeId parent, const SchemaNode& node)>;

    /// RFC 7950 §7.21.5: while a `when` is evaluated, the nodes that it guards are not there, or a dummy is.
    struct Guarded {
        const Condition* when = nullptr;
        NodeId parent = no_node;
        /// The node with the statement, unless its parent is the context.
        const SchemaNode* owner = nullptr;
    };

    AccessibleTree(const Tree& tree, Defaults& defaults, WhenCheck when_holds);

    const Tree& tree() const { return tree_; }
    /// The node above all others, also above the ancestors of a fragment.
    NodeId top() const { return top_; }
    /// The schema root for the root of the view; that of its leaf for a text node.
    const SchemaNode& schema_of(NodeId id) const;
    bool is_element(NodeId id) const { return id != view.root && !is_text(id); }
    bool is_text(NodeId id) const { return id >= first_added_ && added(id).role == Role::text; }
    std::optional<NodeId> parent_of(NodeId id) const;
    /// Null unless it is a leaf or a leaf-list entry with a legal value.
    const Value* value_of(NodeId id);
    /// XPath 1.0 §5. Identities are written with `prefixes`.
    void append_string(std::string& out, NodeId id, const Prefixes& prefixes);

    /// The child of the schema node of `parent` with this name, or null.
    const SchemaNode* child_schema(NodeId parent, const Module& module, std::string_view name) const;
    /// These append in document order, which is that of the input, with added nodes last.
    void add_instances(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out);
    /// Of the children with this name in any module.
    void add_instances(NodeId parent, std::string_view name, std::vector<NodeId>& out);
    void add_children(NodeId parent, std::vector<NodeId>& out);
    bool precedes(NodeId a, NodeId b) const;

    /// The id of an absent node, whether or not it is in use. `position` counts the defaults of a leaf-list.
    NodeId implicit(NodeId parent, const SchemaNode& node, std::size_t position = 0);
    NodeId dummy(NodeId parent, const SchemaNode& node) { return find_or_add({parent, node.index, Role::dummy}); }

    /// Counts work. Throws Error at `limits::xpath_steps`.
    void spend(std::size_t steps)
    {
        if ((spent_ += steps) > budget_) {
            give_up();
        }
    }
    std::uint64_t spent() const { return spent_; }

    View view;
    Guarded guarded;
    /// Set by a look beyond the view, or at a node that has an error of its own.
    bool is_unknown = false;
    /// Set by a look beyond the view.
    bool looked_beyond = false;
    /// Set by a look at a node of the kind that `guarded` hides. The result may then differ from parent to parent.
    bool saw_guarded = false;

private:
    enum class Role : std::uint8_t { implicit, dummy, text, ancestor, ancestor_key };
    enum class Use : std::uint8_t { untried, in_use, not_in_use, unknown };

    struct Key {
        NodeId parent;
        std::uint32_t schema;
        Role role;
        std::uint32_t position = 0;

        bool operator==(const Key&) const = default;
    };

    struct KeyHash {
        std::size_t operator()(const Key& key) const
        {
            return (std::size_t{key.parent} * 1'000'003 + key.schema) * 31 + key.position;
        }
    };

    struct Added : Key {
        const Value* value = nullptr;
        Use use = Use::untried;
    };

    const Added& added(NodeId id) const { return added_[id - first_added_]; }
    NodeId find_or_add(const Key& key, const Value* value = nullptr);
    const SchemaNode& content_of(NodeId id) const;
    bool has_children(NodeId id);
    bool is_known(NodeId parent, const SchemaNode& child) const;
    bool is_hidden(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out);
    void add_present(NodeId id, std::vector<NodeId>& out);
    void add_absent(NodeId parent, const SchemaNode& child, std::vector<NodeId>& out);
    [[noreturn]] void give_up() const;

    const Tree& tree_;
    Defaults& defaults_;
    WhenCheck when_holds_;
    NodeId first_added_;
    NodeId top_ = Tree::root;
    /// Of the root of a fragment.
    NodeId fragment_parent_ = no_node;
    std::deque<Added> added_;
    std::unordered_map<Key, NodeId, KeyHash> ids_;
    std::uint64_t spent_ = 0;
    std::uint64_t budget_;
};

/// Whether any top-level node below `root` is of this module.
bool has_data_of(const Tree& tree, NodeId root, const Module& module);

} // namespace yangsmith
