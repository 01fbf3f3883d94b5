#pragma once

#include <yangsmith/schema.hpp>

#include <cstdint>
#include <variant>

// Read-only handles for parsed data, and the jobs on them; see docs/library.md. A handle keeps what it stands for
// alive, is cheap to copy, and may be used from any thread. The jobs take the Toolkit that has read the data, and give
// nothing after an error.
namespace yangsmith {

/// No part of the interface.
struct HeldData;

/// A decimal64: `scaled` divided by ten to the power of `fraction_digits`.
struct Decimal {
    std::int64_t scaled = 0;
    unsigned fraction_digits = 0;

    bool operator==(const Decimal&) const = default;
};

/// The first is for type empty and for nodes with no value. A binary gives its bytes, and an enum, bits, an identity
/// and an instance-identifier their text.
using TypedValue = std::variant<std::monostate, bool, std::int64_t, std::uint64_t, Decimal, std::string>;

/// As in a Diagnostic.
struct SourcePosition {
    std::string file = {};
    std::size_t line = 0;
    std::size_t column = 0;
    std::optional<std::size_t> offset = {};
};

/// A container, a leaf, an entry of a list or leaf-list, or any other instance.
class YANGSMITH_API DataNode {
public:
    /// For content of an anydata that no module defines, it has no name.
    SchemaItem schema() const;
    /// With keys, such as /shop:shop/item[name='tea']/count.
    std::string path() const;
    /// The value as JSON writes it, without quotes; empty if it has none.
    std::string text() const;
    TypedValue value() const;
    /// Whether it is in no input, but is a default in use or the container of one. Its position is then its parent's.
    bool is_implicit() const;
    SourcePosition position() const;

    /// Nothing at the top.
    std::optional<DataNode> parent() const;
    std::vector<DataNode> children() const;
    /// The first with this name, which may be MODULE:NAME.
    std::optional<DataNode> child(std::string_view name) const;

private:
    friend struct Handles;
    DataNode(std::shared_ptr<const HeldData> data, std::uint32_t id) : data_{std::move(data)}, id_{id} {}
    std::shared_ptr<const HeldData> data_;
    std::uint32_t id_;
};

/// A document, without its envelope or the header of its set.
class YANGSMITH_API DataTree {
public:
    SchemaTree schema() const;
    /// The top-level nodes.
    std::vector<DataNode> children() const;
    /// By a YANG, RESTCONF or gNMI path with all keys. Nothing if it is absent. Throws Error if the schema has no such
    /// node.
    std::optional<DataNode> find(std::string_view path) const;

private:
    friend struct Handles;
    explicit DataTree(std::shared_ptr<const HeldData> data) : data_{std::move(data)} {}
    std::shared_ptr<const HeldData> data_;
};

struct DataInput {
    Input input;
    /// With `CheckLevel::complete`, the schema gets all that such a check needs; `check_data` makes the check.
    ReadOptions options = {};
    /// It is for `patch`: a YANG Patch, a NETCONF edit or the iPATCH of CORECONF, as its content tells.
    bool is_patch = false;
};

/// Reads documents with one schema, which jobs on several of them need, and makes the partial checks of each. Gives one
/// tree for each input.
YANGSMITH_API std::vector<DataTree> read_data(Toolkit& toolkit, const std::vector<DataInput>& inputs,
                                              DiagnosticSink& sink);

/// The checks of `CheckLevel::complete`.
YANGSMITH_API Status check_data(const DataTree& data, DiagnosticSink& sink);

/// By default in the encoding of its first input.
YANGSMITH_API Status write_data(Toolkit& toolkit, const DataTree& data, const WriteOptions& options, Output& output,
                                DiagnosticSink& sink);

YANGSMITH_API std::optional<DataTree> with_defaults(const DataTree& data, DefaultsMode mode, DiagnosticSink& sink);

/// Nodes are in document order.
using QueryResult = std::variant<std::vector<DataNode>, bool, double, std::string>;

/// Evaluates XPath 1.0 on the data with its defaults. Prefixes are module names; a name without one is of any module.
YANGSMITH_API std::optional<QueryResult> query(const DataTree& data, std::string_view xpath, DiagnosticSink& sink);

/// A line with the value, or one with `PATH = VALUE` for each leaf at or below the nodes. It is safe to print.
YANGSMITH_API std::string to_text(const QueryResult& result);

/// A document of nodes of `data`, or of one query on it, with their ancestors and the keys of those. Throws Error for
/// others.
YANGSMITH_API DataTree extract(const DataTree& data, const std::vector<DataNode>& nodes);

/// By keys. Where two give a leaf different values the later wins, with a warning.
YANGSMITH_API std::optional<DataTree> merge(const std::vector<DataTree>& parts, DiagnosticSink& sink);

/// Applies what was read with `is_patch`, and checks the result at `level`.
YANGSMITH_API std::optional<DataTree> patch(const DataTree& base, const DataTree& edit, CheckLevel level,
                                            DiagnosticSink& sink);

struct DiffOptions {
    /// Only this node, in any spelling of `ReadOptions::parent`; keys may be left out.
    std::string path = {};
    bool config_only = false;
    /// With any mode, a default that is written equals one that is not.
    std::optional<DefaultsMode> defaults = {};
};

struct DataChange {
    /// `moved` is for an entry of a list that the user orders.
    enum class Kind { added, removed, changed, moved } kind = Kind::changed;
    std::optional<DataNode> older = {};
    std::optional<DataNode> newer = {};
};

/// An added or removed node stands for all below it.
YANGSMITH_API std::optional<std::vector<DataChange>> diff(const DataTree& older, const DataTree& newer,
                                                          const DiffOptions& options, DiagnosticSink& sink);

enum class DiffFormat {
    text,
    /// The same with the colours of a terminal.
    coloured_text,
    /// A YANG Patch (RFC 8072).
    json,
    xml,
    /// The `<config>` of a NETCONF edit.
    edit,
    /// The iPATCH of CORECONF, which has no state. For an Output that takes no binary, in diagnostic notation.
    ipatch,
};

/// Gives `Status::invalid` if they differ. Of `write`, the format and the defaults are not used.
YANGSMITH_API Status write_diff(Toolkit& toolkit, const DataTree& older, const DataTree& newer,
                                const DiffOptions& options, DiffFormat format, const WriteOptions& write,
                                Output& output, DiagnosticSink& sink);

} // namespace yangsmith
