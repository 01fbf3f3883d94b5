#pragma once

#include "codec/cbor_value_reader.hpp"
#include "codec/reader.hpp"
#include "codec/writer.hpp"

// The payloads of CORECONF that are sequences, in CBOR and as one JSON array. See docs/coreconf.md.
namespace yangsmith {

struct CoreconfItem {
    enum class Shape : std::uint8_t {
        /// Only `null`, in the reply to a FETCH.
        nothing,
        identifier,
        /// The identifier with `null`.
        null,
        /// The identifier of a list with one entry, not in an array.
        entry,
        value,
    };

    Shape shape = Shape::nothing;
    /// A fragment with the node, if the item has a value or is an operation. The identifier is the target of its root.
    std::unique_ptr<Tree> tree = {};

    const InstancePath& path() const { return *tree->target_of(Tree::root); }
    NodeId node() const { return *tree->children(Tree::root); }
};

/// Reads one item at a time, each into a tree of its own.
class CoreconfReader : public Reader {
public:
    virtual const std::vector<Region>& items() const = 0;
    /// Of the one that was read last.
    CoreconfItem::Shape shape = CoreconfItem::Shape::nothing;
};

/// Each throws Error at a fault of syntax.
std::unique_ptr<CoreconfReader> make_coreconf_cbor_reader(const Source& source, SidSource sids,
                                                          CoreconfPayload payload);
std::unique_ptr<CoreconfReader> make_coreconf_json_reader(const Source& source, CoreconfPayload payload);

/// In any format but XML.
void write_coreconf(const std::vector<CoreconfItem>& items, CoreconfPayload payload, WriteContext& context,
                    Buffer& out);

} // namespace yangsmith
