#pragma once

#include "data/findings.hpp"
#include "data/value_parser.hpp"
#include "util/words.hpp"

#include <array>
#include <set>

namespace yangsmith {

struct BuildOptions {
    /// Whether `Tree::is_reply` was given, or may still turn out to be wrong.
    bool direction_known = false;
    /// The content of an anydata is not read; see Tree::region.
    bool defer_anydata = false;
    /// XML attributes that are no known annotation are passed over in silence.
    bool ignore_unknown_attributes = false;
    /// So are unknown annotations in JSON, as an instance data set asks (RFC 9195 §2).
    bool ignore_unknown_metadata = false;
    /// CBOR input is the bare value of this child of the root.
    const SchemaNode* bare = nullptr;
    /// Its path names one entry, which may be the value in place of an array.
    bool bare_has_keys = false;
    /// The region is that of a mount point: its own children, which are these, are passed over.
    const SchemaNode* mount_point = nullptr;
    /// For long lists.
    std::size_t threads = 1;
    /// Liberties are taken, with a warning.
    bool lenient = false;
    /// What the schema lacks is left out, with a warning.
    bool skip_unknown = false;
    /// The tree will be written, so what it leaves out, or could, is worth a word.
    bool is_converting = false;
    /// The names and forms of gNMI are no faults.
    bool is_gnmi = false;
};

/// Whether it is the `value` of an edit in a YANG Patch (RFC 8072), which any module may have by `uses`.
bool is_patch_value(const SchemaNode& node);
bool is_patch_edit(const SchemaNode& node);
/// Whether it is the anydata of the YANG-Push envelope, which holds a notification.
bool is_envelope_contents(const SchemaNode& node);

/// What all readers share: finds the schema node for a name, adds nodes, and words the faults.
class TreeBuilder {
public:
    TreeBuilder(Tree& tree, Findings& findings, Inference& inference, BuildOptions options)
        : tree_{tree}
        , findings_{findings}
        , inference_{inference}
        , options_{options}
        , values_{tree, inference}
    {
    }

    Tree& tree() { return tree_; }
    Findings& findings() { return findings_; }
    Inference& inference() { return inference_; }
    ValueParser& values() { return values_; }
    const BuildOptions& options() const { return options_; }

    /// Adds the member with an RFC 7951 name. Gives `no_node` if it is to be passed over, the reason having been
    /// reported. A member with no schema gets a node of kind `opaque`, whose value the reader must set.
    [[gnu::always_inline]] NodeId add_member(NodeId parent, std::string_view name, Offset offset)
    {
        const SchemaNode* child = parent != Tree::root ? child_named(tree_.content_of(parent), name) : nullptr;
        return child != nullptr ? tree_.add(parent, *child, offset) : add_unusual_member(parent, name, offset);
    }

    /// The schema node for an XML element, `Schema::opaque`, or null as above.
    const SchemaNode* find_element(NodeId parent, std::string_view xml_namespace, std::string_view local,
                                   Offset offset);
    /// Whether a node that a SID names can be a child of `parent`. Reports it if not.
    bool accepts(NodeId parent, const SchemaNode& child, std::uint64_t sid, Offset offset);

    /// Gives a leaf or leaf-list entry its value. `text` must outlive the tree.
    [[gnu::always_inline]] void set_value(NodeId id, const SchemaNode& leaf, std::string_view text, Lexical lexical,
                                          Offset offset)
    {
        if (!values_.parse_quickly(leaf, text, lexical, tree_[id].value)) {
            explain_value(id, text, lexical, offset);
        }
    }
    /// Reports a fault in the value or shape of a node, and marks it so that no other check stumbles over it.
    void refuse_value(NodeId id, Problem problem, Offset offset, std::string_view text = {});

    /// The definition of an annotation, or null. That is reported, except for attributes that are to be ignored.
    const SchemaNode* find_annotation(NodeId id, std::string_view module_or_namespace, std::string_view name,
                                      bool in_xml, Offset offset);
    void annotate(NodeId id, const SchemaNode& definition, std::string_view text, Lexical lexical, Offset offset);

    /// Whether the reading takes this liberty. It warns the first time.
    bool tolerates(Liberty liberty, Offset offset, NodeId node);
    /// The same, but else reports what `explain` gives.
    template <typename Explain> bool excuses(Liberty liberty, Offset offset, NodeId node, Explain explain)
    {
        const bool is_taken = tolerates(liberty, offset, node);
        if (!is_taken) {
            report(offering(liberty, explain()), offset, node);
        }
        return is_taken;
    }
    /// For a member that the schema lacks: an error, or a warning that it is left out.
    void report_unknown(Problem problem, Offset offset, NodeId parent, std::string_view name);

    bool has_skipped(std::string_view name) const { return reported_once_.contains(fmt::format("skipped {}", name)); }

    /// Whether the content of an anydata is left for later; see Tree::region.
    bool defers(NodeId anydata) const { return options_.defer_anydata || is_patch_value(tree_.schema_of(anydata)); }
    /// From here on, `anydata` may hold `node` and nothing else; with null, any top-level node.
    void expect_only(NodeId anydata, const SchemaNode* node) { sole_member_ = {anydata, node}; }
    /// From here on, what it holds is kept unchecked, with a warning that has this hint.
    void expect_unknown(NodeId anydata, std::string hint)
    {
        sole_member_ = {anydata, &tree_.schema().opaque()};
        unknown_hint_ = std::move(hint);
    }

    /// Adds a finding. A missing module is reported once.
    void report(Problem problem, Offset offset, NodeId node, std::string below = {});

    /// False once the reading will be repeated, and has gone far enough to have met the other modules that are needed.
    bool worth_continuing(Offset offset) { return inference_.granted == 0 || look_further(offset); }

private:
    struct RecentChild {
        const SchemaNode* parent = nullptr;
        const SchemaNode* child = nullptr;
        std::string_view name;
    };

    /// The entries of a list have the same names over and over, so the last answers are kept.
    [[gnu::always_inline]] const SchemaNode* child_named(const SchemaNode& parent, std::string_view name)
    {
        const auto byte = [&](std::size_t at) { return name.empty() ? 0U : static_cast<unsigned char>(name[at]); };
        const std::size_t place =
            parent.index * 37 + name.size() * 7 + byte(name.size() - 1) + byte(name.size() / 2) * 11;
        RecentChild& recent = recent_[place % recent_.size()];
        if (recent.parent != &parent || !same_bytes(recent.name, name)) {
            const SchemaNode* child = parent.child(name);
            if (child == nullptr) {
                return nullptr;
            }
            recent = {&parent, child, child->member_name()};
        }
        return recent.child;
    }

    /// A name as the input has it.
    struct Name {
        /// What is in place of the name of a module; may be empty.
        std::string_view prefix;
        std::string_view local;
        std::string_view written;
        Offset offset;
        /// By which it may stand for the node of a module that it does not name.
        std::optional<Liberty> liberty;
        bool in_xml = false;
    };

    NodeId add_unusual_member(NodeId parent, std::string_view written, Offset offset);
    const SchemaNode* find_child(NodeId parent, const Module& module, const Name& name);
    /// For a name that is no child as it stands: the child by a liberty, `Schema::opaque`, or null.
    const SchemaNode* find_misnamed(NodeId parent, const Name& name, bool is_module_known,
                                    const std::function<Problem()>& explain);
    const SchemaNode* find_sole_member(NodeId parent, const Name& name, bool is_qualified);
    const SchemaNode* misnamed_patch_node(NodeId parent, std::string_view qualifier, std::string_view local) const;
    bool excuses_module(NodeId parent, const SchemaNode& child, Offset offset);
    const SchemaNode* without_schema(NodeId parent, const Name& name, std::string hint);
    bool would_take(Liberty liberty) const;
    bool takes_foreign_nodes(NodeId parent) const;
    bool is_subtree_filter(NodeId parent) const;
    /// By name or XML namespace.
    bool is_set_aside(std::string_view module) const;
    bool switch_to_reply(NodeId parent, const SchemaNode* in_output);

    void explain_value(NodeId id, std::string_view text, Lexical lexical, Offset offset);
    const SchemaNode* loose_annotation(std::string_view prefix, std::string_view name) const;
    bool look_further(Offset offset);

    Tree& tree_;
    Findings& findings_;
    Inference& inference_;
    BuildOptions options_;
    ValueParser values_;
    std::set<std::string> reported_once_;
    std::set<Liberty> liberties_;
    std::string unknown_hint_;
    std::pair<NodeId, const SchemaNode*> sole_member_{no_node, nullptr};
    std::array<RecentChild, 256> recent_;
    std::size_t granted_seen_ = 0;
    Offset last_grant_ = 0;
};

} // namespace yangsmith
