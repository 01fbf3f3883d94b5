#include "document/mounted_data.hpp"

#include "instance/yang_library.hpp"
#include "util/limits.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

/// The schema of the package's mount that binds the most keys, or else the YANG library that is mounted at `id` (RFC
/// 8528 §3.3).
std::optional<SchemaChoice> mounted_schema(const OpenedInput& input, const TreeRequest& request, const Tree& tree,
                                           NodeId id, const Region& region)
{
    std::optional<std::size_t> best;
    const SchemaChoice* chosen = nullptr;
    for (std::size_t i = 0; request.schema.mounts != nullptr && i < request.schema.mounts->size(); ++i) {
        const auto& [path, schema] = (*request.schema.mounts)[i];
        if (const auto keys = path.fit(tree, id); keys > best) {
            best = keys;
            chosen = &schema;
        }
    }
    if (chosen != nullptr) {
        return *chosen;
    }
    const auto library = find_yang_library(input.reader->raw_members(region, true), *input.source, {});
    if (!library) {
        return std::nullopt;
    }
    SchemaChoice choice{request_for(*library, input.source), "the YANG library of the mount point"};
    if (std::none_of(library->modules.begin(), library->modules.end(),
                     [](const auto& module) { return module.name == "ietf-yang-library"; })) {
        choice.request.modules.push_back({"ietf-yang-library"});
    }
    return choice;
}

} // namespace

void load_mounted_data(const OpenedInput& input, Environment& environment, const TreeRequest& request, CheckLevel level,
                       Tree& tree, Findings& findings, Report& report)
{
    const auto is_unread = [&](NodeId id) { return tree.schema_of(id).kind == NodeKind::opaque; };
    for (const auto& [id, region] : tree.mount_points()) {
        NodeId first = *tree.children(id);
        while (first != no_node && !is_unread(first)) {
            first = tree[first].next;
        }
        if (first == no_node) {
            continue;
        }
        const Offset offset = tree[first].offset;
        const auto schema = request.mount_depth < limits::schema_chain
                                ? mounted_schema(input, request, tree, id, region)
                                : std::nullopt;
        if (!schema) {
            findings.add({&code::unchecked_content,
                          "the data below this mount point was not checked: its schema is not known",
                          "it is known if the mounted data includes its YANG library, or a package mounts one"},
                         offset, id);
            continue;
        }
        TreeRequest mounted{{region}, *schema};
        mounted.options.level = level;
        mounted.options.skip_unknown = request.options.skip_unknown;
        mounted.build = request.build;
        mounted.build.mount_point = &tree.schema_of(id);
        mounted.mount_depth = request.mount_depth + 1;
        tree.remove_children(id, is_unread);
        Report inner{report.max_errors()};
        tree.embed(tree.add(id, tree.schema().opaque(), offset), load_tree(input, environment, mounted, inner).tree);
        report.add(std::move(inner), PathPrinter{tree}.path(id));
    }
}

} // namespace yangsmith
