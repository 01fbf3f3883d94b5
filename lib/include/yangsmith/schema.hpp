#pragma once

#include <yangsmith/toolkit.hpp>

// Read-only handles for a compiled schema; see docs/library.md. Each keeps what it stands for alive, is cheap to copy,
// and may be used from any thread.
namespace yangsmith {

/// No part of the interface.
struct Schema;
struct SchemaNode;

/// A node of a schema. Choices and cases are passed through.
class YANGSMITH_API SchemaItem {
public:
    const std::string& name() const;
    const std::string& module() const;
    /// Its YANG keyword, such as "container" or "leaf-list".
    std::string keyword() const;
    /// Such as /ietf-interfaces:interfaces/interface/name.
    std::string path() const;
    bool is_config() const;
    bool is_mandatory() const;
    /// The names of its built-in types: several for a union, and for a leafref those of its target.
    std::vector<std::string> types() const;
    /// As JSON writes them.
    std::vector<std::string> defaults() const;
    std::optional<std::string> units() const;

    /// Nothing at the top.
    std::optional<SchemaItem> parent() const;
    std::vector<SchemaItem> children() const;
    std::vector<SchemaItem> keys() const;

    bool operator==(const SchemaItem& other) const { return node_ == other.node_; }

private:
    friend struct Handles;
    explicit SchemaItem(std::shared_ptr<const SchemaNode> node) : node_{std::move(node)} {}
    std::shared_ptr<const SchemaNode> node_;
};

class YANGSMITH_API SchemaTree {
public:
    /// The modules that it implements, each as NAME@REVISION or NAME.
    std::vector<std::string> modules() const;
    /// The top-level nodes.
    std::vector<SchemaItem> children() const;
    /// By a YANG, RESTCONF or gNMI path. Nothing if there is no such node.
    std::optional<SchemaItem> find(std::string_view path) const;

private:
    friend struct Handles;
    explicit SchemaTree(std::shared_ptr<const Schema> schema) : schema_{std::move(schema)} {}
    std::shared_ptr<const Schema> schema_;
};

/// Compiles modules, named as in modules.hpp. Nothing after an error.
YANGSMITH_API std::optional<SchemaTree> load_schema(Toolkit& toolkit, const std::vector<std::string>& modules,
                                                    DiagnosticSink& sink);

} // namespace yangsmith
