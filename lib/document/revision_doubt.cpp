#include "document/revision_doubt.hpp"

#include "base/text.hpp"
#include "data/value_text.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

const SchemaNode* counterpart(const SchemaNode& node, const Schema& other)
{
    if (node.parent == nullptr) {
        return &other.root();
    }
    const SchemaNode* parent = counterpart(*node.parent, other);
    return parent != nullptr ? parent->child(node.member_name()) : nullptr;
}

/// The names that `other` has for the numbers of the value. Empty if they are the same, or if it lacks one: the data
/// cannot be its own then.
std::string reading_in(const Type& other, const Type& type, const std::string& text)
{
    const auto own = type.base == BaseType::bits ? split(text) : std::vector<std::string_view>{text};
    std::vector<std::string_view> names;
    for (const auto name : own) {
        const Label* label = other.label(type.label(name)->number);
        if (label == nullptr) {
            return {};
        }
        names.emplace_back(label->name);
    }
    return std::is_permutation(names.begin(), names.end(), own.begin()) ? "" : fmt::format("{}", fmt::join(names, " "));
}

bool is_renumbered(const Type& type, const SchemaNode* other)
{
    const Type* theirs =
        other != nullptr && !other->is_union && !other->members.empty() ? other->members[0].type : nullptr;
    return theirs != nullptr && theirs->base == type.base &&
           std::any_of(type.labels.begin(), type.labels.end(), [&](const Label& label) {
               const Label* same_number = theirs->label(label.number);
               return same_number != nullptr && same_number->name != label.name;
           });
}

void compare_readings(const Tree& tree, const Module& used, const SidFile& rival, const Schema& other,
                      Findings& findings)
{
    // By schema node. In a union, enums and bits are written by name.
    std::vector<const Type*> in_other(tree.schema().nodes.size());
    for (const auto& node : tree.schema().nodes) {
        if (!node.is_union && !node.members.empty() && node.parent != nullptr &&
            !node.members[0].type->labels.empty()) {
            const SchemaNode* theirs = counterpart(node, other);
            in_other[node.index] = is_renumbered(*node.members[0].type, theirs) ? theirs->members[0].type : nullptr;
        }
    }
    for (NodeId id = 1; id < tree.size(); ++id) {
        const Type*& theirs = in_other[tree[id].schema];
        if (theirs == nullptr || tree.is_inner(id) || !tree[id].value.valid()) {
            continue;
        }
        const std::string text = value_text(tree.schema_of(id), tree[id].value);
        if (const std::string then = reading_in(*theirs, tree.type_of(id), text); !then.empty()) {
            findings.add({&code::ambiguous_revision,
                          fmt::format("this is read as {} of {}, but is {} in {}", quote(text), used.text(),
                                      quote(then), rival.module.text()),
                          fmt::format("say which revision wrote it: name its .sid file with -s, such as {}",
                                      rival.source->name())},
                         tree[id].offset, id);
            theirs = nullptr;
        }
    }
}

} // namespace

void warn_of_other_readings(const Tree& tree, const SchemaChoice& choice, const Workspace& workspace,
                            Environment& environment, Findings& findings)
{
    for (std::size_t i = 0; !choice.is_exact() && i < choice.request.modules.size(); ++i) {
        const Module* used = tree.schema().module(choice.request.modules[i].name);
        if (used == nullptr || workspace.pins(used->name)) {
            continue;
        }
        for (const SidFile* rival : environment.sids().rivals_of(*used)) {
            SchemaRequest request = choice.request;
            request.modules[i].version = rival->module.revision;
            try {
                compare_readings(tree, *used, *rival, *environment.schema(request), findings);
            } catch (const Error&) {
                // Without that revision's text, nothing can be told.
                continue;
            }
        }
    }
}

} // namespace yangsmith
