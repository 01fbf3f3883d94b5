#pragma once

#include "compile/module_finder.hpp"
#include "compile/outline.hpp"
#include "schema/schema.hpp"

#include <set>

namespace yangsmith {

/// Looks for definitions in modules that are not in the schema. It goes by names and compiles nothing, so what it finds
/// is likely, not certain. Each module is read once.
class NodeSearch {
public:
    explicit NodeSearch(ModuleFinder& finder) : finder_{finder} {}

    /// The modules that seem to give `parent`, which may be the root, a child of this name; sorted. With a `prefix`,
    /// only those that call themselves so.
    const std::vector<std::string>& modules_with_child(const SchemaNode& parent, std::string_view prefix,
                                                       std::string_view name);
    const std::vector<std::string>& modules_with_identity(std::string_view prefix, std::string_view name);
    /// The newest revision of `module`, if that has more nodes called `name`; else null.
    const ModuleFile* newer_with_node(const Module& module, std::string_view name);

private:
    struct Text {
        std::optional<Source> source;
        /// The words that stand before a brace or a semicolon, sorted.
        std::vector<std::string_view> names;
        std::optional<Outline> outline;
    };
    using Files = std::vector<const ModuleFile*>;

    /// Null if the module does not seem to define or use anything of this name, or cannot be read.
    const Statement* statements_with(const ModuleFile& file, std::string_view name);
    Files with_prefix(Files files, std::string_view prefix);
    /// The groupings in those files that have the node at their top, directly or not.
    std::set<std::string_view> groupings_with(const Files& files, std::string_view name);

    ModuleFinder& finder_;
    std::map<const ModuleFile*, Text> texts_;
    TextMap<std::vector<std::string>> answers_;
};

} // namespace yangsmith
