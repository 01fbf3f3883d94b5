#pragma once

#include "compile/module_finder.hpp"
#include "compile/outline.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

/// Looks for nodes in modules that are not in the schema. It goes by names and compiles nothing, so it is good for
/// hints only. Each module is read once.
class NodeSearch {
public:
    explicit NodeSearch(ModuleFinder& finder) : finder_{finder} {}

    /// A module that seems to add a child of this name to `parent`, or null.
    const ModuleFile* augmenting_module(const SchemaNode& parent, std::string_view name);
    /// The newest revision of `module`, if that has more nodes called `name`; else null.
    const ModuleFile* newer_with_node(const Module& module, std::string_view name);

private:
    /// Null if the module does not seem to define a node of this name, or cannot be read.
    const Statement* statements_with(const ModuleFile& file, std::string_view name);

    struct Text {
        std::optional<Source> source;
        /// The words that stand before a brace.
        std::vector<std::string_view> names;
        std::optional<Outline> outline;
    };

    ModuleFinder& finder_;
    std::map<const ModuleFile*, Text> texts_;
};

} // namespace yangsmith
