#include "data/list_scout.hpp"

#include <algorithm>
#include <atomic>
#include <future>
#include <span>

namespace yangsmith {
/// The real one is for one thread only.
class NoInference : public Inference {
public:
    bool want_module(std::string_view /*name*/) override { throw ScoutGivesUp{}; }
    bool want_namespace(std::string_view /*xml_namespace*/) override { throw ScoutGivesUp{}; }
    bool want_imported(std::string_view /*name*/, std::string_view /*revision*/) override { throw ScoutGivesUp{}; }
    bool want_sid(std::uint64_t /*sid*/) override { throw ScoutGivesUp{}; }
    Problem missing_module(std::string_view /*name*/) override { throw ScoutGivesUp{}; }
    Problem missing_namespace(std::string_view /*xml_namespace*/) override { throw ScoutGivesUp{}; }
    Problem missing_sid(std::uint64_t /*sid*/) override { throw ScoutGivesUp{}; }
    std::optional<std::string> namespace_of(std::string_view /*name*/) override { throw ScoutGivesUp{}; }
    std::optional<std::string> module_name_of(std::string_view /*xml_namespace*/) override { throw ScoutGivesUp{}; }
    bool is_exact() const override { throw ScoutGivesUp{}; }
};

class ListScout::Trip {
public:
    Trip(TreeBuilder& main, NodeId list, MakeReader make_reader)
        : main_{main}
        , node_{main.tree().schema_of(list)}
        , make_reader_{std::move(make_reader)}
        , scouting_{std::async(std::launch::async, [this] { scout(); })}
    {
        main_.is_scouted = true;
    }
    Trip(const Trip&) = delete;
    Trip& operator=(const Trip&) = delete;
    ~Trip()
    {
        is_called_off_ = true;
        main_.is_scouted = false;
    }

    Taken meet(NodeId list, Offset offset)
    {
        progress_.store(offset, std::memory_order_relaxed);
        if (offset < claimed_from_.load(std::memory_order_relaxed)) {
            return {};
        }
        if (scouting_.valid()) {
            scouting_.get();
        }
        while (!stretches_.empty() && stretches_.back().begin < offset) {
            stretches_.pop_back();
        }
        if (stretches_.empty() || stretches_.back().begin != offset) {
            return {};
        }
        main_.tree().adopt_entries(list, std::move(stretches_.back().tree));
        return stretches_.back().taken;
    }

private:
    using Entries = std::span<const EntryReader::Entry>;

    struct Stretch {
        Offset begin;
        Taken taken;
        std::unique_ptr<Tree> tree;
    };

    /// What reading takes, for one stretch.
    struct Reading {
        explicit Reading(const Trip& trip)
            : tree{trip.main_.tree().make_alike()}
            , findings{trip.source_, 1}
            , builder{*tree, findings, inference, trip.main_.options()}
            , reader{trip.make_reader_(builder)}
        {
            builder.is_scouted = true;
        }

        std::unique_ptr<Tree> tree;
        NoInference inference;
        Findings findings;
        TreeBuilder builder;
        std::unique_ptr<EntryReader> reader;
    };

    /// The stretches that are whole stay of use.
    void scout()
    {
        try {
            read_stretches();
        } catch (const ScoutGivesUp&) {
            return;
        } catch (const Error&) {
            return;
        }
    }

    void read_stretches()
    {
        std::vector<EntryReader::Entry> entries;
        const Reading finder{*this};
        for (auto entry = finder.reader->find_next(); entry && !is_called_off_; entry = finder.reader->find_next()) {
            entries.push_back(*entry);
        }
        // A third of what is left each time, so that neither thread waits long if the other is slower.
        for (Entries left{entries}; !left.empty() && left.back().end > progress_ + bytes_worth_a_thread / 4;) {
            const Offset from = left.back().end - (left.back().end - std::min<Offset>(progress_, left.back().end)) / 3;
            const auto first =
                std::partition_point(left.begin(), left.end(), [&](auto entry) { return entry.end < from; });
            claimed_from_ = first->begin;
            read_stretch({first, left.end()});
            left = {left.begin(), first};
        }
    }

    void read_stretch(Entries entries)
    {
        Reading reading{*this};
        reading.tree->reserve_for(entries.back().end - entries.front().begin);
        const NodeId list = reading.tree->add(Tree::root, node_, 0);
        for (const auto& entry : entries) {
            reading.reader->read(entry, reading.tree->add_entry(list, entry.begin));
            // Finding that an operation holds its output is a grant that is not asked for.
            if (is_called_off_ || !reading.findings.empty() || reading.inference.granted > 0) {
                throw ScoutGivesUp{};
            }
        }
        stretches_.push_back({entries.front().begin, {entries.size(), entries.back().end}, std::move(reading.tree)});
    }

    TreeBuilder& main_;
    const Source& source_ = main_.findings().source();
    const SchemaNode& node_;
    MakeReader make_reader_;
    /// From the end of the list backwards. The main thread looks at them only when the scout has ended.
    std::vector<Stretch> stretches_;
    std::atomic<Offset> claimed_from_ = UINT32_MAX;
    std::atomic<bool> is_called_off_ = false;
    /// It changes all the time, so it has a cache line to itself.
    alignas(64) std::atomic<Offset> progress_ = 0;
    /// The last member: destroying it waits for the thread.
    std::future<void> scouting_;
};

void ListScout::EndTrip::operator()(Trip* trip) const
{
    delete trip;
}

void ListScout::start(MakeReader make_reader)
{
    has_started_ = true;
    if (builder_.is_scouted || std::thread::hardware_concurrency() < 2) {
        return;
    }
    try {
        trip_.reset(new Trip{builder_, list_, std::move(make_reader)});
    } catch (const std::system_error&) {
        // There is no thread to be had.
    }
}

ListScout::Taken ListScout::meet(Offset offset)
{
    return trip_->meet(list_, offset);
}

} // namespace yangsmith
