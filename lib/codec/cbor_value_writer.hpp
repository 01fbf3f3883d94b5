#pragma once

#include "codec/cbor_rules.hpp"
#include "codec/writer.hpp"
#include "sid/sid_table.hpp"
#include "syntax/cbor/cbor_encoder.hpp"
#include "syntax/cbor/diag_printer.hpp"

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
    [[gnu::always_inline]] void write(NodeId id, const SchemaNode& leaf, const Value& held)
    {
        const bool is_simple = !leaf.is_union && held.valid() && !held.unresolved_prefix;
        if (is_simple && leaf.members[0].type->base == BaseType::string) {
            encoder_.string(Major::text, held.text());
        } else if (is_simple && leaf.members[0].type->base == BaseType::unsigned_integer) {
            encoder_.head(Major::natural, held.natural);
        } else {
            write_any(id, leaf, held);
        }
    }

    /// An instance-identifier. As in CORECONF, a list may have no keys.
    void path(const InstancePath& held);

private:
    void write_any(NodeId id, const SchemaNode& leaf, const Value& held);
    void value(const SchemaNode& leaf, const Value& held);
    void identity(const Value& held);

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
