#pragma once

#include "data/tree_builder.hpp"
#include "util/parallel.hpp"

#include <functional>
#include <memory>

namespace yangsmith {

/// Reads entries of one list, wherever they are.
class EntryReader {
public:
    using Entry = Extent;

    virtual ~EntryReader() = default;

    /// Reads the members of an entry into its node. Throws Error.
    virtual void read(Entry entry, NodeId id) = 0;
};

/// Has several threads read a long list. Each worker reads some entries into a small tree of its own, and appends them
/// to the list. It gives up at whatever has to be reported, or asked of the Inference.
class ParallelReading {
public:
    /// Gives the place of one entry after the other, from a quick look. Throws Error.
    using FindEntry = std::function<std::optional<EntryReader::Entry>()>;
    using MakeReader = std::function<std::unique_ptr<EntryReader>(TreeBuilder&)>;

    /// Entries that have been added to the list, and where the last of them ends.
    struct Taken {
        std::size_t count = 0;
        Offset end = 0;
    };

    /// `begin` is where the list starts. Most lists are short, and for them this costs nothing.
    ParallelReading(TreeBuilder& builder, NodeId list, Offset begin) : builder_{builder}, list_{list}, since_{begin} {}

    /// Whether to `run` from the entry at `offset` on.
    bool is_due(Offset offset) const { return offset - since_ >= pause_; }
    /// The caller goes on behind what is taken, which may be nothing.
    Taken run(Offset offset, const FindEntry& find, const MakeReader& make_reader);

private:
    TreeBuilder& builder_;
    NodeId list_;
    Offset since_;
    /// It doubles with each try, so that a list with faults all over is not read twice.
    std::size_t pause_ = bytes_worth_a_thread;
};

} // namespace yangsmith
