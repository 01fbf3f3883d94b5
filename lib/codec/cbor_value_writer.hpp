#pragma once

#include "codec/cbor_encoder.hpp"
#include "codec/cbor_rules.hpp"
#include "codec/diag_printer.hpp"
#include "codec/writer.hpp"
#include "sid/sid_table.hpp"

namespace yangsmith {

/// Writes the values of RFC 9254 §6.
class CborValueWriter {
public:
    /// `sids` is null for names, and `comments` unless the result is for reading.
    CborValueWriter(const Tree& tree, WriteContext& context, const SidTable* sids, Buffer& out, DiagComments* comments)
        : tree_{tree}
        , context_{context}
        , sids_{sids}
        , rules_{CborRules::of(context.options.dialect)}
        , out_{out}
        , encoder_{out}
        , comments_{comments}
    {
    }

    /// Writes the value of a leaf or leaf-list entry.
    void write(NodeId id);

private:
    void value(const SchemaNode& leaf, const Value& held);
    void identity(const Value& held);
    void path(const InstancePath& held);
    void check_reads_back(const SchemaNode& leaf, const Value& held, std::size_t begin);
    void comment(const std::string& text);
    void report(Problem problem) { context_.report(tree_, node_, std::move(problem)); }

    const Tree& tree_;
    WriteContext& context_;
    const SidTable* sids_;
    CborRules rules_;
    Buffer& out_;
    CborEncoder encoder_;
    DiagComments* comments_;
    NodeId node_ = no_node;
};

} // namespace yangsmith
