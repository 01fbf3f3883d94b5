#include "data/child_hint.hpp"

#include "io/hints.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

namespace yangsmith {
namespace {

/// The nodes called `name` below `parent`, shallowest first.
const SchemaNode* find_below(const SchemaNode& parent, const Module& module, std::string_view name)
{
    std::vector<const SchemaNode*> queue{&parent};
    for (std::size_t i = 0; i < queue.size() && i < 20000; ++i) {
        for (const SchemaNode* child : queue[i]->schema_children) {
            if (child->module == &module && child->name == name) {
                return child;
            }
            queue.push_back(child);
        }
    }
    return nullptr;
}

} // namespace

std::string unknown_child_hint(const SchemaNode& parent, const Module& module, std::string_view name, bool in_xml,
                               Inference& inference)
{
    std::vector<std::string> names;
    for (const SchemaNode* child : parent.children) {
        if (child->name == name) {
            return in_xml ? fmt::format("it is in the namespace {}", child->module->xml_namespace)
                          : fmt::format("write {}", quote(child->member_name()));
        }
        names.push_back(in_xml || child->module == &module ? child->name : child->qualified_name);
    }
    const auto others =
        parent.module != nullptr ? inference.modules_with_child(parent, "", name) : std::vector<std::string>{};
    if (const auto other =
            std::find_if(others.begin(), others.end(), [&](const std::string& one) { return one != module.name; });
        other != others.end()) {
        return in_xml ? fmt::format("module {} adds one, in the namespace {}", *other,
                                    inference.namespace_of(*other).value_or(""))
                      : fmt::format("module {} adds one; write {}", *other, quote(fmt::format("{}:{}", *other, name)));
    }
    if (const auto newer = inference.revision_that_adds(module, name)) {
        return fmt::format(
            "revision {} adds a node of that name, but {} is in use, as an option, the content-schema or "
            "a .sid file says",
            *newer, module.text());
    }
    const SchemaNode* deeper = find_below(parent, module, name);
    // An empty one has lost its nodes to features or deviations.
    if (deeper != nullptr && deeper->is_choice_or_case() && deeper->parent == &parent &&
        !deeper->schema_children.empty()) {
        return fmt::format("{} is a {}, which does not appear in data; put its nodes here directly", quote(name),
                           deeper->keyword());
    }
    if (std::string nearest = did_you_mean(name, names);
        !nearest.empty() && (deeper == nullptr || parent.module != nullptr)) {
        return nearest;
    }
    if (deeper != nullptr && !deeper->is_choice_or_case()) {
        return fmt::format("there is one in {}{}", deeper->parent->path(),
                           parent.module == nullptr ? hints::give_that_parent : "");
    }
    if (!module.deviated_by.empty()) {
        return fmt::format("a deviation in {} may have removed it", module.deviated_by.front()->name);
    }
    std::vector<std::string> disabled;
    for (const auto& feature : module.features) {
        if (!feature.enabled) {
            disabled.push_back(feature.name);
        }
    }
    if (!disabled.empty()) {
        return fmt::format("it may need a feature of {} that is not enabled: {}", module.name, list_of(disabled, "or"));
    }
    return names.empty() ? ""
                         : "expected " + list_of(names, "or") +
                               (in_xml || parent.module == nullptr
                                    ? ""
                                    : "; a node of another module needs that module's name as a prefix");
}

} // namespace yangsmith
