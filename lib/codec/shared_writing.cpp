#include "codec/shared_writing.hpp"

#include "util/relay.hpp"

namespace yangsmith {
namespace {

/// What is written for so many nodes stays in the processor's cache.
constexpr NodeId stretch_nodes = NodeId{1} << 14U;

/// Nodes are in the order of the input, so that of an entry further on is found without a walk.
NodeId end_of_stretch(const Tree& tree, NodeId begin)
{
    const NodeId list = tree[begin].parent;
    if (tree[list].value.children.last - begin < stretch_nodes) {
        return no_node;
    }
    NodeId id = begin + stretch_nodes;
    while (id != Tree::root && tree[id].parent != list) {
        id = tree[id].parent;
    }
    // In XML, that may be an entry of another list.
    for (id = id > begin ? id : tree[begin].next; id != no_node && id < begin + stretch_nodes / 2;) {
        id = tree[id].next;
    }
    return id;
}

struct SharedWriting {
    const Tree& tree;
    const WriteContext& context;
    Buffer& out;
    const WriteStretch& write;
    NodeId unclaimed;
    NodeId unwritten;
};

class alignas(cache_line) StretchWriter : public Runner {
public:
    explicit StretchWriter(SharedWriting& job) : job_{job}, scout_{job.context.for_scout()}
    {
        bytes_.reserve(std::size_t{64} * stretch_nodes);
    }

    bool claim() override
    {
        if ((begin_ = job_.unclaimed) != no_node) {
            end_ = job_.unclaimed = end_of_stretch(job_.tree, begin_);
        }
        return begin_ != no_node;
    }

    void prepare() override
    {
        bytes_.clear();
        job_.write(begin_, end_, scout_, bytes_);
    }

    void deliver() override
    {
        Spool* spool = job_.context.spool;
        spool != nullptr&&& job_.out == &spool->bytes() ? spool->pass(bytes_.view()) : job_.out.append(bytes_.view());
        job_.unwritten = end_;
    }

private:
    SharedWriting& job_;
    WriteContext scout_;
    Buffer bytes_;
    NodeId begin_ = no_node;
    NodeId end_ = no_node;
};

} // namespace

NodeId write_shared(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out, const WriteStretch& write)
{
    SharedWriting job{tree, context, out, write, first, first};
    StretchWriter one{job};
    StretchWriter other{job};
    run_relay(one, other);
    return job.unwritten;
}

} // namespace yangsmith
