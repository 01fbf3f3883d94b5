#include "instance/defaults_mode.hpp"

#include "util/text.hpp"

#include <algorithm>

namespace yangsmith {

void check_defaults_mode(const Tree& tree, std::string_view mode, Defaults& defaults, Findings& findings)
{
    constexpr std::string_view tag = "ietf-netconf-with-defaults:default";
    if (mode != "trim" && !tree.has_annotation(tag)) {
        return;
    }
    for (NodeId id = 1; id < tree.size(); ++id) {
        const SchemaNode& leaf = tree.schema_of(id);
        if (!leaf.is_leaf_or_leaf_list() || tree.is_inner(id) || !tree[id].value.valid()) {
            continue;
        }
        const auto annotations = tree.annotations(id);
        const bool is_tagged = std::any_of(annotations.begin(), annotations.end(), [&](const Annotation& annotation) {
            return annotation.definition->qualified_name == tag && annotation.value.natural != 0;
        });
        const auto warn = [&](std::string_view fault) {
            findings.add({&code::includes_defaults, fmt::format("{} {}", quote(leaf.name), fault)}, tree[id].offset,
                         id);
        };
        if (is_tagged && mode != "report-all-tagged") {
            warn("is tagged as a default, but includes-defaults is not report-all-tagged");
        } else if (is_tagged && !leaf.defaults.empty() && !defaults.is_default(id)) {
            warn("is tagged as a default, but has another value");
        } else if (mode == "trim" && leaf.kind == NodeKind::leaf && !leaf.defaults.empty() && defaults.is_default(id)) {
            warn("has its default value, which includes-defaults \"trim\" leaves out");
        }
    }
}

} // namespace yangsmith
