#include "data/parallel_reading.hpp"

#include "syntax/json/json_lists.hpp"

namespace yangsmith {
namespace {

/// The nodes for so much input stay in the processor's cache.
constexpr std::size_t part_bytes = std::size_t{128} << 10U;

/// The real one is for one thread only.
class NoInference : public Inference {
public:
    bool want_module(std::string_view /*name*/) override { throw WorkerGivesUp{}; }
    bool want_namespace(std::string_view /*xml_namespace*/) override { throw WorkerGivesUp{}; }
    bool want_imported(std::string_view /*name*/, std::string_view /*revision*/) override { throw WorkerGivesUp{}; }
    bool want_sid(std::uint64_t /*sid*/) override { throw WorkerGivesUp{}; }
    Problem missing_module(std::string_view /*name*/) override { throw WorkerGivesUp{}; }
    Problem missing_namespace(std::string_view /*xml_namespace*/) override { throw WorkerGivesUp{}; }
    Problem missing_sid(std::uint64_t /*sid*/) override { throw WorkerGivesUp{}; }
    std::optional<std::string> namespace_of(std::string_view /*name*/) override { throw WorkerGivesUp{}; }
    std::optional<std::string> module_name_of(std::string_view /*xml_namespace*/) override { throw WorkerGivesUp{}; }
    bool is_exact() const override { throw WorkerGivesUp{}; }
};

struct ListToRead {
    TreeBuilder& main;
    NodeId list;
    /// Workers are made while others add to the tree, so what they need of it is here.
    std::shared_ptr<const Schema> schema;
    const SchemaNode& node;
    bool is_reply;
    BuildOptions options;
    const ParallelReading::FindEntry& find;
    const ParallelReading::MakeReader& make_reader;
    bool has_more = true;
    ParallelReading::Taken taken = {};
};

class PartReader : public Worker {
public:
    explicit PartReader(ListToRead& job)
        : job_{job}
        , node_{job.node}
        , tree_{job.schema}
        , findings_{job.main.findings().source(), 1}
        , builder_{tree_, findings_, inference_, job.options}
        , reader_{job.make_reader(builder_)}
    {
        tree_.is_reply = job.is_reply;
        tree_.reserve_for(part_bytes);
    }

    bool claim() override
    {
        entries_.clear();
        try {
            while (job_.has_more && (entries_.empty() || entries_.back().end - entries_[0].begin < part_bytes)) {
                const auto entry = job_.find();
                if ((job_.has_more = entry && entry->end - entry->begin <= largest_split_entry)) {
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
                // `granted` also counts up, without a call, when an operation turns out to hold its output.
                if (!findings_.empty() || inference_.granted > 0) {
                    throw WorkerGivesUp{};
                }
            }
        } catch (const Error&) {
            throw WorkerGivesUp{};
        }
    }

    void deliver() override
    {
        job_.main.tree().adopt_entries(job_.list, tree_);
        job_.taken = {job_.taken.count + entries_.size(), entries_.back().end};
    }

private:
    ListToRead& job_;
    const SchemaNode& node_;
    Tree tree_;
    NoInference inference_;
    Findings findings_;
    TreeBuilder builder_;
    std::unique_ptr<EntryReader> reader_;
    std::vector<EntryReader::Entry> entries_;
};

} // namespace

ParallelReading::Taken ParallelReading::run(Offset offset, const FindEntry& find, const MakeReader& make_reader)
{
    const Tree& tree = builder_.tree();
    ListToRead job{builder_,           list_, tree.shared_schema(), tree.schema_of(list_), tree.is_reply,
                   builder_.options(), find,  make_reader};
    if (const std::size_t threads = std::exchange(job.options.threads, 1);
        threads > 1 && builder_.inference().granted == 0) {
        run_in_order(threads, 2 * threads, [&] { return std::make_unique<PartReader>(job); });
    }
    since_ = std::max(offset, job.taken.end);
    pause_ *= 2;
    return job.taken;
}

} // namespace yangsmith
