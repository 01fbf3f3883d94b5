#include "compile/leafref_rules.hpp"

#include "compile/typedef_probes.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

bool defines(NodeOutline& parent, const PathFault& fault, NodeOutlines& outlines)
{
    const auto& children = outlines.children(parent);
    return std::any_of(children.begin(), children.end(), [&](NodeOutline* child) {
        return child->keyword == "choice" || child->keyword == "case"
                   ? defines(*child, fault, outlines)
                   : child->name == fault.name && child->module == fault.module->name;
    });
}

/// A path in a grouping or typedef of another module may be fine except where the subject uses it.
const Statement& statement_to_blame(const SchemaNode& leaf, const StandIn& path, Draft& draft)
{
    const NodeOutline* node =
        draft.modules.text_of(*path.statement).is_subject ? nullptr : outline_of(leaf, draft.nodes());
    return node != nullptr && node->statement != nullptr && draft.modules.text_of(*node->statement).is_subject
               ? *node->statement
               : *path.statement;
}

} // namespace

void report_leafref_fault(const SchemaNode& leaf, const StandIn& path, const PathFault& fault, Draft& draft)
{
    if (leaf.kind == NodeKind::annotation || fault.may_be_set_aside || fault.depends_on_use) {
        return;
    }
    const Statement& statement = statement_to_blame(leaf, path, draft);
    const std::string start = fmt::format("the path {} is not valid", quote(respaced(path.argument, ""), 200));
    NodeOutline* parent = fault.parent != nullptr ? outline_of(*fault.parent, draft.nodes()) : nullptr;
    if (parent != nullptr && defines(*parent, fault, draft.nodes())) {
        // The leaves that have the typedef may be removed with it.
        if (!is_probe(leaf)) {
            draft.remark(Severity::warning, statement,
                         fmt::format("{}: a feature or a deviation removes {}", start, quote(fault.name)));
        }
        return;
    }
    std::vector<std::string> names;
    for (const SchemaNode* child : fault.parent != nullptr ? fault.parent->children : NodeSpan{}) {
        names.emplace_back(child->name);
    }
    if (fault.is_unprefixed && is_probe(leaf)) {
        // RFC 7950 §6.4.1: another module may use the typedef, and have the node.
        draft.remark(Severity::warning, statement, fmt::format("{} in this module: {}", start, fault.reason),
                     did_you_mean(fault.name, names));
        return;
    }
    draft.report_fault(statement, fmt::format("{}: {}", start, fault.reason), did_you_mean(fault.name, names));
}

void check_leafref_target(const SchemaNode& leaf, const StandIn& path, Leafref& leafref, Draft& draft)
{
    const SchemaNode& target = leafref.target();
    if (leaf.is_config && leafref.require_instance && !target.is_config) {
        leafref.require_instance = false;
        draft.remark(Severity::error, statement_to_blame(leaf, path, draft),
                     fmt::format("configuration cannot refer to {}, which is not configuration", target.path()),
                     "add \"require-instance false\" (RFC 7950 §9.9)");
    }
    const auto rank = [](const SchemaNode& node) { return node.is_obsolete ? 2 : node.is_deprecated ? 1 : 0; };
    if (leaf.module == target.module && !is_probe(leaf) && rank(target) > rank(leaf)) {
        draft.remark(Severity::error, statement_to_blame(leaf, path, draft),
                     fmt::format("a {} leaf must not refer to the {} {}", leaf.is_deprecated ? "deprecated" : "current",
                                 target.is_obsolete ? "obsolete" : "deprecated", target.path()));
    }
}

} // namespace yangsmith
