#pragma once

#include "base/parallel.hpp"
#include "data/tree_builder.hpp"

#include <functional>
#include <memory>

namespace yangsmith {

/// The entries of one list, as a scout sees them.
class EntryReader {
public:
    struct Entry {
        Offset begin;
        Offset end;
    };

    virtual ~EntryReader() = default;

    /// The place of the next entry, from a quick look. Throws Error.
    virtual std::optional<Entry> find_next() = 0;
    /// Reads the members of an entry into its node. Throws Error.
    virtual void read(Entry entry, NodeId id) = 0;
};

/// Reads a long list on a second thread, in stretches from the end, until it meets the main reader. Each stretch goes
/// into a tree of its own. It gives up at whatever has to be reported, or asked of the Inference, and leaves that
/// stretch to the main reader.
class ListScout {
public:
    /// Is called on the scout's thread, with its builder.
    using MakeReader = std::function<std::unique_ptr<EntryReader>(TreeBuilder&)>;

    /// Entries that have been added to the list, and where the last of them ends.
    struct Taken {
        std::size_t count = 0;
        Offset end = 0;
    };

    /// `begin` is where the list starts. Most lists are short, and for them this costs nothing.
    ListScout(TreeBuilder& builder, NodeId list, Offset begin) : builder_{builder}, list_{list}, begin_{begin} {}

    /// Whether to `start` at the entry at `offset`.
    bool is_due(Offset offset) const { return offset - begin_ >= bytes_worth_a_thread && !has_started_; }
    void start(MakeReader make_reader);

    /// To be called before each entry. If the scout has read from there on, its entries are added to the list.
    Taken take_entries(Offset offset) { return trip_ == nullptr ? Taken{} : meet(offset); }

private:
    class Trip;
    struct EndTrip {
        void operator()(Trip* trip) const;
    };

    Taken meet(Offset offset);

    TreeBuilder& builder_;
    NodeId list_;
    Offset begin_;
    bool has_started_ = false;
    std::unique_ptr<Trip, EndTrip> trip_;
};

} // namespace yangsmith
