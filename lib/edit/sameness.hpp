#pragma once

#include "data/key_index.hpp"

// When nodes of two trees with one schema are the same node, and when they hold the same.
namespace yangsmith {

/// Of a member without a schema; empty for any other node.
inline std::string_view opaque_name(const Tree& tree, NodeId id)
{
    const Value& value = tree[id].value;
    return tree.schema_of(id).kind == NodeKind::opaque && value.valid() ? std::string_view{value.opaque->name} : "";
}

/// Appends what tells a node from siblings of its schema node: the keys or the value of an entry, all that an entry
/// without keys holds, or the name of a member without a schema.
void append_identity(std::string& out, const Tree& tree, NodeId id);
/// The same for the entry that a step names, which must have all its keys.
std::string identity_of(const InstancePath::Step& step);
bool has_all_keys(const InstancePath::Step& step);

/// By meaning: encodings, spellings, annotations and any order but a user's make no difference.
bool holds_same(const Tree& tree, NodeId id, const Tree& other_tree, NodeId other);

/// The way to a node. An entry without keys has its position.
class PathFinder {
public:
    explicit PathFinder(const Tree& tree) : tree_{tree} {}
    InstancePath path(NodeId id);
    InstancePath::Step step(NodeId id);

private:
    const Tree& tree_;
    std::unordered_map<NodeId, std::uint64_t> positions_;
};

/// Numbers the entries of several copies of one list from 0, so that the same entry has one number in all. Where an
/// identity is repeated, the nth of one copy is the nth of another.
class EntryNumbers {
public:
    explicit EntryNumbers(std::size_t expected) { index_.reset(expected); }

    void next_copy() { ++copy_; }
    std::uint32_t number(const Tree& tree, NodeId entry);
    bool has_repeats() const { return has_repeats_; }

private:
    struct Link {
        /// The next entry with this identity; 0 for none.
        std::uint32_t next = 0;
        /// In the first of them: the copy that has had one last, and its number.
        std::uint32_t copy = 0;
        std::uint32_t last = 0;
    };

    KeyIndex index_;
    std::vector<Link> links_;
    std::string identity_;
    std::uint32_t copy_ = 0;
    bool has_repeats_ = false;
};

} // namespace yangsmith
