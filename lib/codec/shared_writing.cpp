#include "codec/shared_writing.hpp"

#include <condition_variable>
#include <mutex>

namespace yangsmith {
namespace {

class SharedWriting {
public:
    SharedWriting(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out, const WriteStretch& write)
        : tree_{tree}
        , list_{tree[first].parent}
        , context_{context}
        , out_{out}
        , write_{write}
        , unclaimed_{first}
        , unwritten_{first}
    {
    }

    NodeId run()
    {
        const auto work = [this] {
            try {
                write_stretches();
            } catch (...) {
                stop();
                throw;
            }
        };
        run_both(worth_a_thread, work, work);
        return unwritten_;
    }

private:
    /// Nodes are in the order of the input, so that of an entry further on is found without a walk.
    NodeId end_of_stretch(NodeId begin) const
    {
        // What is written for so many nodes stays in the processor's cache.
        constexpr NodeId nodes = NodeId{1} << 14U;
        if (tree_[list_].value.children.last - begin < nodes) {
            return no_node;
        }
        NodeId id = begin + nodes;
        while (id != Tree::root && tree_[id].parent != list_) {
            id = tree_[id].parent;
        }
        // In XML, that may be an entry of another list.
        for (id = id > begin ? id : tree_[begin].next; id != no_node && id < begin + nodes / 2;) {
            id = tree_[id].next;
        }
        return id;
    }

    void stop()
    {
        const std::lock_guard lock{mutex_};
        has_stopped_ = true;
        turn_.notify_all();
    }

    void write_stretches()
    {
        WriteContext scout = context_.for_scout();
        Buffer bytes;
        std::unique_lock lock{mutex_};
        while (unclaimed_ != no_node && !has_stopped_) {
            const NodeId begin = unclaimed_;
            const NodeId end = unclaimed_ = end_of_stretch(begin);
            lock.unlock();
            bytes.clear();
            try {
                write_(begin, end, scout, bytes);
            } catch (const ScoutGivesUp&) {
                stop();
                return;
            }
            lock.lock();
            turn_.wait(lock, [&] { return unwritten_ == begin || has_stopped_; });
            if (unwritten_ == begin) {
                lock.unlock();
                const bool is_spooled = context_.spool != nullptr && &out_ == &context_.spool->bytes();
                is_spooled ? context_.spool->pass(bytes.view()) : out_.append(bytes.view());
                lock.lock();
                unwritten_ = end;
                turn_.notify_all();
            }
        }
    }

    const Tree& tree_;
    NodeId list_;
    const WriteContext& context_;
    Buffer& out_;
    const WriteStretch& write_;

    /// Guards all below.
    std::mutex mutex_;
    std::condition_variable turn_;
    NodeId unclaimed_;
    NodeId unwritten_;
    bool has_stopped_ = false;
};

} // namespace

NodeId write_shared(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out, const WriteStretch& write)
{
    return SharedWriting{tree, first, context, out, write}.run();
}

} // namespace yangsmith
