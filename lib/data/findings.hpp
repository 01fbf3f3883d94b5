#pragma once

#include "data/problem.hpp"
#include "data/tree.hpp"
#include "io/source.hpp"

#include <unordered_map>

namespace yangsmith {

/// Writes the data paths of nodes, with keys.
class PathPrinter {
public:
    /// A diagnostic does not need all of a long key.
    enum class Keys { shortened, whole };

    explicit PathPrinter(const Tree& tree, Keys keys = Keys::shortened) : tree_{tree}, keys_{keys} {}
    /// Empty for the root of a whole document.
    std::string path(NodeId id);

private:
    std::string predicates(NodeId entry);

    const Tree& tree_;
    Keys keys_;
    /// Of the entries of keyless lists.
    std::unordered_map<NodeId, std::size_t> positions_;
};

/// The faults in one tree. Their paths are written last, as a key may follow the fault in its entry.
class Findings {
public:
    /// Keeps the `limit` that come first in the input; 0 for all.
    Findings(const Source& source, std::size_t limit) : source_{&source}, limit_{limit} {}

    /// `below` continues the path of `node`, for a fault in a node that is not in the tree.
    void add(Problem problem, Offset offset, NodeId node, std::string below = {});

    const Source& source() const { return *source_; }
    bool empty() const { return findings_.empty(); }
    bool has_errors() const { return status_ != Status::success; }
    Status status() const { return status_; }
    /// How many were added and not kept.
    std::size_t dropped() const { return dropped_; }

    /// In the order of the input.
    std::vector<Diagnostic> take(const Tree& tree);

    struct Finding {
        Problem problem;
        Offset offset;
        NodeId node;
        std::string below;
    };
    const std::vector<Finding>& all() const { return findings_; }

private:
    void sort_and_trim();

    const Source* source_;
    std::size_t limit_;
    std::vector<Finding> findings_;
    Status status_ = Status::success;
    std::size_t dropped_ = 0;
};

} // namespace yangsmith
