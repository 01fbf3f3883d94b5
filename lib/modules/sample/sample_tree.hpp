#pragma once

#include "modules/sample/sample_values.hpp"
#include "modules/selection.hpp"

#include <yangsmith/modules.hpp>

#include <list>

namespace yangsmith {

/// A container, a leaf, or an entry of a list or leaf-list.
struct SampleNode {
    const SchemaNode* schema = nullptr;
    SampleNode* parent = nullptr;
    /// Among the entries of its list. Those after the first have other values.
    std::size_t variant = 0;
    std::list<SampleNode> children = {};
    std::string value = {};
    /// A condition depends on its value.
    bool is_pinned = false;
    /// The leaf whose value it has, as a leafref.
    SampleNode* target = nullptr;
    /// It stays in memory, as others may point to it.
    bool is_removed = false;

    /// The first instance, or null.
    SampleNode* find(const SchemaNode& child);
    /// Itself, or the end of its chain of leafrefs.
    SampleNode& source() { return target != nullptr ? target->source() : *this; }
    bool is_in_sample() const { return !is_removed && (parent == nullptr || parent->is_in_sample()); }
};

/// A sample while it is being made. Unlike a Tree, it can be changed anywhere.
class SampleTree {
public:
    SampleTree(const std::shared_ptr<const Schema>& compiled, const ModelSelection& selection,
               const SampleOptions& options);

    /// Adds all that is selected.
    void fill();
    /// The instance of a child, which is added with what it demands if it is missing. Null if it cannot be there.
    SampleNode* ensure(SampleNode& parent, const SchemaNode& child);
    /// Adds a node of a case that has not been given up. False if there is none.
    bool take_case(SampleNode& parent, const SchemaNode& choice, bool is_whole);
    /// It is not added to that parent again.
    void remove(SampleNode& node);
    /// Gives a leafref its target. False if it needs one and there can be none.
    bool link(SampleNode& leaf);
    /// False if it does not fit, or a condition depends on another value.
    bool pin(SampleNode& leaf, const std::string& text);

    /// Whether it is there for its own sake, and not for that of another node.
    bool is_wanted(const SchemaNode& node) const;
    const SchemaNode& content_of(const SampleNode& node) const;
    /// `origins` gets the node that each of the result is made of.
    std::unique_ptr<Tree> to_tree(std::vector<SampleNode*>& origins);

    std::shared_ptr<const Schema> schema;
    SampleValues values;
    SampleNode root;
    bool with_state = false;
    /// The selected nodes that could not be added, or have been removed.
    std::vector<const SchemaNode*> left_out;

private:
    bool is_allowed(const SchemaNode& node) const;
    bool is_demanded(const SchemaNode& node) const;
    bool is_in_selected_list(const SchemaNode& node) const;
    std::size_t variant_of_key(const SchemaNode& key, std::size_t entry);
    bool leads_to_wanted(const SchemaNode& node);
    /// With `is_whole` all that is selected, and else what is demanded. False if that cannot be added.
    bool add_children(SampleNode& parent, const SchemaNode& holder, bool is_whole);
    SampleNode* add(SampleNode& parent, const SchemaNode& node, bool is_whole, std::size_t variant);
    SampleNode* ensure_entry(SampleNode& parent, const SchemaNode& list, std::size_t variant);
    SampleNode* follow(SampleNode& leaf, const RelativePath& path, const Leafref* leafref, bool may_add);
    void copy_children(SampleNode& node, NodeId id, ValueParser& parser, std::vector<SampleNode*>& origins);

    const ModelSelection& selection_;
    const SampleOptions& options_;
    bool is_reply_ = false;
    std::size_t size_ = 0;
    std::vector<std::optional<bool>> leads_;
    /// How many values each key has, up to the entries that its list needs.
    std::map<const SchemaNode*, std::size_t> value_counts_;
    std::set<std::pair<const SampleNode*, const SchemaNode*>> banned_;
};

} // namespace yangsmith
