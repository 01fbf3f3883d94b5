#include "data/shared_reading.hpp"

#include "util/relay.hpp"

namespace yangsmith {
namespace {

/// The nodes for so much input stay in the processor's cache.
constexpr std::size_t stretch_bytes = std::size_t{128} << 10U;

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

struct ListToRead {
    TreeBuilder& main;
    NodeId list;
    const SharedReading::FindEntry& find;
    const SharedReading::MakeReader& make_reader;
    bool has_more = true;
    SharedReading::Taken taken = {};
};

class alignas(cache_line) StretchReader : public Runner {
public:
    explicit StretchReader(ListToRead& job)
        : job_{job}
        , node_{job.main.tree().schema_of(job.list)}
        , tree_{job.main.tree().make_helper()}
        , findings_{job.main.findings().source(), 1}
        , builder_{tree_, findings_, inference_, job.main.options()}
        , reader_{job.make_reader(builder_)}
    {
        builder_.is_scout = true;
        tree_.reserve_for(stretch_bytes);
    }
    StretchReader(const StretchReader&) = delete;
    StretchReader& operator=(const StretchReader&) = delete;
    ~StretchReader() override { tree_.release_nodes(); }

    bool claim() override
    {
        entries_.clear();
        try {
            while (job_.has_more && (entries_.empty() || entries_.back().end - entries_[0].begin < stretch_bytes)) {
                const auto entry = job_.find();
                if ((job_.has_more = entry && entry->end - entry->begin <= largest_shared_entry)) {
                    entries_.push_back(*entry);
                }
            }
        } catch (const Error&) {
            job_.has_more = false;
        }
        return !entries_.empty();
    }

    void prepare() override
    {
        const NodeId list = tree_.add(Tree::root, node_, 0);
        try {
            for (const auto& entry : entries_) {
                reader_->read(entry, tree_.add_entry(list, entry.begin));
                // Finding that an operation holds its output is a grant that is not asked for.
                if (!findings_.empty() || inference_.granted > 0) {
                    throw ScoutGivesUp{};
                }
            }
        } catch (const Error&) {
            throw ScoutGivesUp{};
        }
    }

    void deliver() override
    {
        job_.main.tree().adopt_entries(job_.list, tree_);
        job_.taken = {job_.taken.count + entries_.size(), entries_.back().end};
        pages_ = job_.main.tree().take_pages_ahead();
    }

    /// Supplying the pages can take longer than reading, so that is shared too.
    void tidy_up() override { map_pages(pages_); }

private:
    ListToRead& job_;
    const SchemaNode& node_;
    Tree& tree_;
    NoInference inference_;
    Findings findings_;
    TreeBuilder builder_;
    std::unique_ptr<EntryReader> reader_;
    std::vector<EntryReader::Entry> entries_;
    std::span<char> pages_;
};

} // namespace

SharedReading::Taken SharedReading::run(Offset offset, const FindEntry& find, const MakeReader& make_reader)
{
    ListToRead job{builder_, list_, find, make_reader};
    if (!builder_.is_scout && builder_.inference().granted == 0 && std::thread::hardware_concurrency() > 1) {
        StretchReader one{job};
        StretchReader other{job};
        run_relay(one, other);
    }
    since_ = std::max(offset, job.taken.end);
    pause_ *= 2;
    return job.taken;
}

} // namespace yangsmith
