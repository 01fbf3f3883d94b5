#include "codec/parallel_writing.hpp"

namespace yangsmith {
namespace {

/// What is written for so many nodes stays in the processor's cache.
constexpr NodeId part_nodes = NodeId{1} << 14U;

/// Nodes are in the order of the input, so that of an entry further on is found without a walk.
NodeId end_of_part(const Tree& tree, NodeId begin)
{
    const NodeId list = tree[begin].parent;
    if (tree[list].value.children.last - begin < part_nodes) {
        return no_node;
    }
    NodeId id = begin + part_nodes;
    while (id != Tree::root && tree[id].parent != list) {
        id = tree[id].parent;
    }
    // In XML, that may be an entry of another list.
    for (id = id > begin ? id : tree[begin].next; id != no_node && id < begin + part_nodes / 2;) {
        id = tree[id].next;
    }
    return id;
}

struct ListToWrite {
    const Tree& tree;
    const WriteContext& context;
    Buffer& out;
    const WritePart& write;
    NodeId unclaimed;
    NodeId unwritten;
};

class PartWriter : public Worker {
public:
    explicit PartWriter(ListToWrite& job) : job_{job}, context_{job.context.for_worker()}
    {
        bytes_.reserve(std::size_t{64} * part_nodes);
    }

    bool claim() override
    {
        if ((begin_ = job_.unclaimed) != no_node) {
            end_ = job_.unclaimed = end_of_part(job_.tree, begin_);
        }
        return begin_ != no_node;
    }

    void prepare() override
    {
        bytes_.clear();
        job_.write(begin_, end_, context_, bytes_);
    }

    void deliver() override
    {
        ResultStream* stream = job_.context.stream;
        const bool goes_out = stream != nullptr && &job_.out == &stream->bytes();
        goes_out ? stream->pass(bytes_.view()) : job_.out.append(bytes_.view());
        job_.unwritten = end_;
    }

private:
    ListToWrite& job_;
    WriteContext context_;
    Buffer bytes_;
    NodeId begin_ = no_node;
    NodeId end_ = no_node;
};

} // namespace

NodeId write_in_parallel(const Tree& tree, NodeId first, const WriteContext& context, Buffer& out,
                         const WritePart& write)
{
    ListToWrite job{tree, context, out, write, first, first};
    run_in_order(context.threads, 2 * context.threads, [&] { return std::make_unique<PartWriter>(job); });
    return job.unwritten;
}

} // namespace yangsmith
