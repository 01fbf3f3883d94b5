#pragma once

#include "schema/schema.hpp"
#include "syntax/any_value.hpp"
#include "util/arena.hpp"

#include <functional>
#include <list>
#include <memory>
#include <span>
#include <unordered_map>

namespace yangsmith {

class Tree;
struct InstancePath;
struct XmlElement;

/// The root is node 0, and is nobody's child or sibling, so 0 also ends a chain.
using NodeId = std::uint32_t;
inline constexpr NodeId no_node = 0;

/// An object, map or element of the input, which can be read as a document of its own.
struct Region {
    Offset begin = 0;
    Offset end = 0;
    const XmlElement* element = nullptr;
    /// In CBOR, the SID that its keys count from.
    std::uint64_t reference_sid = 0;
    /// In place of all else, if it has been parsed already.
    const AnyValue* parsed = nullptr;
};

/// Content that has no schema: the value of an anyxml, or a member of an anydata that no module defines.
struct Opaque {
    /// Of a member, as JSON would write it.
    std::string name;
    AnyValue value;
    /// If it was read from XML: its content, or for a member the whole element, with the namespaces that it needs.
    std::optional<std::string> xml;
    /// For XML: whether `value` has all that `xml` has.
    bool value_is_whole = true;
    /// For an anyxml whose own text starts with a declared prefix: that, and its namespace.
    std::optional<std::pair<std::string, std::string>> text_prefix = {};
};

/// What a node holds. For a leaf, the member type tells which field is in use.
struct Value {
    enum class State : std::uint8_t {
        /// Children, or for a leaf or anyxml a legal value.
        valid,
        /// An error has been reported. A leaf has its text, if it had any.
        invalid,
        /// A leaf that an edit deletes.
        absent,
        /// An anydata that has not been read yet; see Tree::region.
        deferred,
        /// An anydata or opaque node that stands for the top-level nodes of `tree`, which has a schema of its own.
        embedded,
    };

    union {
        struct {
            NodeId first;
            NodeId last;
        } children{no_node, no_node};
        /// A decimal64 is scaled by its fraction digits; a boolean is 0 or 1.
        std::int64_t integer;
        std::uint64_t natural;
        /// A string, the names of bits, or the bytes of a binary.
        const char* characters;
        const Label* label;
        const Identity* identity;
        const InstancePath* path;
        const Opaque* opaque;
        const Tree* tree;
    };
    /// Of `characters`, or the number of children.
    std::uint32_t size = 0;
    /// Among the `members` of the schema node.
    std::uint16_t member = 0;
    State state = State::valid;
    /// An identity was written without its module.
    bool short_identity : 1 = false;
    /// An XPath read from XML has a prefix whose module is not known.
    bool unresolved_prefix : 1 = false;
    /// An XPath expression in XML has a name with no prefix.
    bool unprefixed_step : 1 = false;
    /// These are about the node, and are here to keep it at 32 bytes.
    bool is_entry : 1 = false;
    bool is_annotated : 1 = false;
    /// A member of an anydata was written with its module, though that is the anydata's own.
    bool long_name : 1 = false;

    bool valid() const { return state == State::valid; }
    std::string_view text() const { return size == 0 ? "" : std::string_view{characters, size}; }
    void set_text(std::string_view text)
    {
        characters = text.data();
        size = static_cast<std::uint32_t>(text.size());
    }
};

/// A list or leaf-list is one node whose children, with the same schema node, are its entries.
struct Node {
    std::uint32_t schema = 0;
    NodeId parent = no_node;
    NodeId next = no_node;
    /// Of the name, or of the entry.
    Offset offset = 0;
    Value value;
};
static_assert(sizeof(Node) <= 32 && std::is_trivially_copyable_v<Node>);

/// The value of an instance-identifier.
struct InstancePath {
    struct Key {
        /// The key leaf, or the leaf-list itself.
        const SchemaNode* leaf;
        Value value;
    };
    struct Step {
        const SchemaNode* node;
        std::vector<Key> keys = {};
        /// From 1; 0 if there is none.
        std::uint64_t position = 0;
    };

    std::vector<Step> steps;
    /// The JSON form, if that is what was read.
    std::string_view written;
};

/// The steps down to a node, with no keys.
InstancePath path_to(const SchemaNode& node);

struct Annotation {
    const SchemaNode* definition;
    Value value;
};

/// Instance data in input order. Strings are views of the input where possible, so the Source must outlive the Tree.
class Tree {
public:
    static constexpr NodeId root = 0;

    /// The children of a node, for a range-for.
    struct Children {
        const Tree* tree;
        NodeId id;

        Children begin() const { return *this; }
        Children end() const { return {tree, no_node}; }
        NodeId operator*() const { return id; }
        void operator++() { id = (*tree)[id].next; }
        bool operator!=(const Children& other) const { return id != other.id; }
    };

    explicit Tree(std::shared_ptr<const Schema> schema);
    Tree(const Tree&) = delete;
    Tree& operator=(const Tree&) = delete;

    /// Makes room for the nodes that so many bytes of input are likely to give.
    void reserve_for(std::size_t input_bytes);
    void reserve_nodes(std::size_t count);
    /// A copy with the same ids. It shares texts, paths and embedded trees with this one, which must outlive it.
    std::unique_ptr<Tree> clone() const;

    const Schema& schema() const { return *schema_; }
    const std::shared_ptr<const Schema>& shared_schema() const { return schema_; }
    std::size_t size() const { return storage_.size() / sizeof(Node); }
    /// A reference to a node lasts until the next one is added.
    Node& operator[](NodeId id) { return nodes_[id]; }
    const Node& operator[](NodeId id) const { return nodes_[id]; }
    const SchemaNode& schema_of(NodeId id) const { return *schema_nodes_[nodes_[id].schema]; }
    /// Of a leaf or leaf-list entry with a valid value.
    const Type& type_of(NodeId id) const { return *schema_of(id).members[nodes_[id].value.member].type; }

    /// Whether the node is one that has children, rather than a value.
    bool is_inner(NodeId id) const
    {
        const NodeKind kind = schema_of(id).kind;
        return kind == NodeKind::leaf_list
                   ? !nodes_[id].value.is_entry
                   : kind != NodeKind::leaf && kind != NodeKind::anyxml && kind != NodeKind::opaque;
    }
    /// `id` must be an inner node.
    Children children(NodeId id) const
    {
        return {this, nodes_[id].value.valid() ? nodes_[id].value.children.first : no_node};
    }
    /// The first child that is an instance of `child`, or `no_node`.
    NodeId find(NodeId parent, const SchemaNode& child) const;
    /// The same by name, for trees of the tool's own modules.
    NodeId find(NodeId parent, std::string_view name) const;
    /// The parent in YANG's data tree, where a list is no node of its own.
    NodeId data_parent(NodeId id) const
    {
        return nodes_[id].value.is_entry ? nodes_[nodes_[id].parent].parent : nodes_[id].parent;
    }
    /// The schema node whose children the children of `id` are: for an operation, its input or output.
    const SchemaNode& content_of(NodeId id) const
    {
        const SchemaNode& node = schema_of(id);
        return node.is_rpc_or_action() ? *node.children[is_reply ? 1 : 0] : node;
    }
    /// Whether `id` is no child of its parent in the schema: it is in an anydata, or mounted.
    bool is_foreign(NodeId id) const
    {
        return !nodes_[id].value.is_entry && schema_of(id).parent != &content_of(nodes_[id].parent);
    }

    [[gnu::always_inline]] NodeId add(NodeId parent, const SchemaNode& node, Offset offset)
    {
        const auto id = static_cast<NodeId>(size());
        push(node.index, parent, offset);
        Value& siblings = nodes_[parent].value;
        (siblings.size++ == 0 ? siblings.children.first : nodes_[siblings.children.last].next) = id;
        siblings.children.last = id;
        return id;
    }
    [[gnu::always_inline]] NodeId add_entry(NodeId list, Offset offset)
    {
        const NodeId id = add(list, schema_of(list), offset);
        nodes_[id].value.is_entry = true;
        return id;
    }
    /// Moves the entries of the list that is the only top-level node of `part` to the end of `list`, with their texts.
    /// There must be at least one.
    void adopt_entries(NodeId list, Tree& part);

    /// Takes the children of `parent` for which `unwanted` holds out of the tree.
    void remove_children(NodeId parent, const std::function<bool(NodeId)>& unwanted);

    /// Makes these nodes the children of `parent`, in place of those that it has.
    void set_children(NodeId parent, const std::vector<NodeId>& children);

    /// Makes the root stand for the node at the end of `path`, so that the tree is a fragment below it.
    void set_parent(InstancePath path);
    const InstancePath& parent_path() const { return parent_path_; }
    bool is_fragment() const { return !parent_path_.steps.empty(); }

    void annotate(NodeId id, const Annotation& annotation);
    std::span<const Annotation> annotations(NodeId id) const;
    void remove_annotations(NodeId id);
    /// Whether any node has the annotation `module:name`.
    bool has_annotation(std::string_view qualified_name) const;

    void defer(NodeId id, Region region);
    bool has_deferred() const { return !regions_.empty(); }
    const Region& region(NodeId id) const { return regions_.at(id); }
    void note_mount_point(NodeId id, Region region) { mount_points_.emplace_back(id, region); }
    const std::vector<std::pair<NodeId, Region>>& mount_points() const { return mount_points_; }
    void embed(NodeId id, std::unique_ptr<Tree> tree);

    /// The target of an edit of a YANG Patch; null if it is not known.
    const InstancePath* target_of(NodeId edit) const { return targets_.contains(edit) ? targets_.at(edit) : nullptr; }
    void set_target(NodeId edit, InstancePath path) { targets_[edit] = keep(std::move(path)); }

    std::string_view keep(std::string_view text) { return text_.keep(text); }
    const InstancePath* keep(InstancePath path) { return &paths_.emplace_back(std::move(path)); }
    const Opaque* keep(Opaque opaque) { return &opaques_.emplace_back(std::move(opaque)); }

    /// Whether operations hold their output, not their input.
    bool is_reply = false;

private:
    /// In place: copying a node that has just been made stalls the processor.
    [[gnu::always_inline]] void push(std::uint32_t schema, NodeId parent, Offset offset)
    {
        Node& node = *new (storage_.spare(sizeof(Node))) Node;
        node.schema = schema;
        node.parent = parent;
        node.offset = offset;
        storage_.commit(sizeof(Node));
        nodes_ = reinterpret_cast<Node*>(storage_.data());
    }

    std::shared_ptr<const Schema> schema_;
    const SchemaNode* const* schema_nodes_;
    Buffer storage_;
    Node* nodes_ = nullptr;
    InstancePath parent_path_;
    TextArena text_;
    std::list<InstancePath> paths_;
    std::list<Opaque> opaques_;
    std::unordered_map<NodeId, std::vector<Annotation>> annotations_;
    std::unordered_map<NodeId, Region> regions_;
    std::unordered_map<NodeId, const InstancePath*> targets_;
    std::vector<std::pair<NodeId, Region>> mount_points_;
    std::vector<std::unique_ptr<Tree>> embedded_;
};

/// Whether the node's `operation` annotation is "delete" or "remove".
bool is_deleted(const Tree& tree, NodeId id);

} // namespace yangsmith
