#pragma once

#include "data/findings.hpp"
#include "data/inference.hpp"
#include "io/result_stream.hpp"
#include "syntax/cbor/diag_printer.hpp"
#include "util/parallel.hpp"

#include <yangsmith/options.hpp>

#include <algorithm>
#include <functional>
#include <set>

namespace yangsmith {

class JsonPrinter;
class SidTable;
struct NotificationHeader;

/// What a writer needs besides the tree, and where it says what it could not write.
class WriteContext {
public:
    WriteContext(const Source& source, const WriteOptions& write_options, Inference& known_modules)
        : options{write_options}
        , modules{known_modules}
        , source_{source}
    {
    }

    /// For a Worker.
    WriteContext for_worker() const
    {
        WriteContext context{source_, options, modules};
        context.is_worker = true;
        return context;
    }

    /// Each message is given once, however many nodes it holds for.
    void report(const Tree& tree, NodeId id, Problem problem);
    /// For content without a schema that was read from XML and goes into another encoding.
    void report_untyped(const Tree& tree, NodeId id);
    /// Reports a value that only its own XML can express.
    void check_value(const Tree& tree, NodeId id, const Value& value)
    {
        if (!value.valid() || value.unresolved_prefix) {
            report_xml_only(tree, id, value);
        }
    }
    /// The JSON form of an instance-identifier. Reports one that has none.
    std::string path_text(const Tree& tree, NodeId id, const InstancePath& path);

    bool has_errors() const
    {
        return std::any_of(diagnostics.begin(), diagnostics.end(),
                           [](const Diagnostic& d) { return d.severity == Severity::error; });
    }

    /// After an entry of a list: what has been written may go out.
    void end_entry() const
    {
        if (stream != nullptr) {
            stream->release();
        }
    }

    const WriteOptions& options;
    Inference& modules;
    /// The SIDs for a tree; needed for SID keys only.
    std::function<const SidTable&(const Tree&)> sids;
    /// Write the bare value of the one top-level node.
    bool bare = false;
    /// In XML, write the `<config>` of NETCONF around it.
    bool is_edit = false;
    /// If set, it is written around the tree.
    const NotificationHeader* header = nullptr;
    /// For long lists.
    std::size_t threads = 1;
    /// If set, `report` throws WorkerGivesUp.
    bool is_worker = false;
    /// Set if the writer appends to its bytes.
    ResultStream* stream = nullptr;
    std::vector<Diagnostic> diagnostics;

private:
    void report_xml_only(const Tree& tree, NodeId id, const Value& value);

    const Source& source_;
    std::set<std::string> reported_;
};

/// The name of a member in JSON and CBOR.
inline const std::string& member_name_of(const Tree& tree, NodeId id)
{
    const SchemaNode& node = tree.schema_of(id);
    const NodeId parent = tree[id].parent;
    return parent == Tree::root || tree[id].value.long_name || tree.schema_of(parent).module != node.module
               ? node.qualified_name
               : node.name;
}

/// The tree must have no errors. Each appends to `out`, which is of no use if an error is reported.
void write_json(const Tree& tree, WriteContext& context, Buffer& out);
void write_xml(const Tree& tree, WriteContext& context, Buffer& out);
/// As bytes, as hex or as diagnostic notation, by `WriteOptions::format`.
void write_cbor(const Tree& tree, WriteContext& context, Buffer& out);

/// The value of one node or entry, with nothing around it. In CBOR, its deltas count from its own SID.
void write_json_value(const Tree& tree, NodeId id, WriteContext& context, JsonPrinter& json);
void write_cbor_value(const Tree& tree, NodeId id, WriteContext& context, Buffer& out, DiagComments* comments);
/// Turns the items that `write` gives into the format of the options.
void write_cbor_as_asked(WriteContext& context, Buffer& out, const std::function<void(Buffer&, DiagComments*)>& write);

} // namespace yangsmith
