#pragma once

#include "data/key_index.hpp"

#include <list>

namespace yangsmith {

/// Changes a tree in place. Finding, adding, moving and removing an entry each take constant time. The entries of lists
/// are in order only after `finish`, and ids are not in document order. For `identity`, see `append_identity`.
class TreeEditor {
public:
    enum class Where { first, last, before, after };

    /// With `keeps_cases`, a new node does not remove those of other cases.
    explicit TreeEditor(Tree& tree, bool keeps_cases = false) : tree_{tree}, keeps_cases_{keeps_cases} {}

    /// The instance, or `no_node`.
    NodeId find(NodeId parent, const SchemaNode& node, const std::string& identity);
    /// Adds an instance with nothing in it, as the last.
    NodeId add(NodeId parent, const SchemaNode& node, const std::string& identity, Offset offset);
    /// The node that steps with all their keys lead to, if it is there.
    std::optional<NodeId> find(std::span<const InstancePath::Step> steps);
    /// The same. It adds what is missing, with keys, and gives all on the way this offset.
    NodeId make(std::span<const InstancePath::Step> steps, Offset offset);

    /// An instance, or a whole list.
    void remove(NodeId id, const std::string& identity);
    /// False if `point` is needed, and is no entry.
    bool move(NodeId entry, const std::string& identity, Where where, const std::string& point);

    void finish();

private:
    struct Entries {
        std::list<NodeId> order;
        /// Gives a position in `places`, counted from 1.
        KeyIndex by_identity;
        /// The end of `order` for an entry that has been removed.
        std::vector<std::list<NodeId>::iterator> places;

        /// The end of `order` if there is no such entry.
        std::list<NodeId>::iterator find(std::string_view identity);
    };

    Entries& entries_of(NodeId list);

    Tree& tree_;
    bool keeps_cases_;
    std::unordered_map<NodeId, Entries> lists_;
};

/// A fragment below its ancestors, all of which must have their keys.
std::unique_ptr<Tree> with_ancestors(const Tree& fragment);

} // namespace yangsmith
