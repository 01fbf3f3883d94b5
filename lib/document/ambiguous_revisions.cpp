#include "document/ambiguous_revisions.hpp"

#include "data/value_text.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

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

/// A schema as a `.sid` file has it, and the modules in which it differs from the one in use.
struct OtherRevisions {
    SchemaRequest request;
    std::vector<std::string> now = {};
    std::vector<std::string> then = {};

    void exchange(const Module& used, const ModuleId& other)
    {
        const auto named = std::find_if(request.modules.begin(), request.modules.end(),
                                        [&](const ModuleRequest& module) { return module.name == other.name; });
        if (named != request.modules.end()) {
            named->version = other.revision;
        } else {
            request.modules.push_back({other.name, other.revision, nullptr, false});
        }
        now.push_back(used.text());
        then.push_back(other.text());
    }
};

void compare_readings(const Tree& tree, const OtherRevisions& rival, const Schema& other, std::vector<bool>& is_doubted,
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
        const Type* theirs = in_other[tree[id].schema];
        if (theirs == nullptr || is_doubted[tree[id].schema] || tree.is_inner(id) || !tree[id].value.valid()) {
            continue;
        }
        const std::string text = value_text(tree.schema_of(id), tree[id].value);
        if (const std::string then = reading_in(*theirs, tree.type_of(id), text); !then.empty()) {
            findings.add({&code::ambiguous_revision,
                          fmt::format("this is read as {} of {}, but is {} in {}", quote(text),
                                      list_of(rival.now, "and"), quote(then), list_of(rival.then, "and")),
                          fmt::format(hints::name_revision, fmt::join(rival.then, hints::next_module))},
                         tree[id].offset, id);
            is_doubted[tree[id].schema] = true;
        }
    }
}

} // namespace

void warn_of_other_readings(const Tree& tree, const SchemaChoice& choice, const Workspace& workspace,
                            Environment& environment, Findings& findings)
{
    const auto revisions_of = [&](const SidFile& file) {
        OtherRevisions rival{choice.request};
        std::vector<ModuleId> modules = file.dependencies;
        modules.insert(modules.begin(), file.module);
        for (const ModuleId& module : modules) {
            if (const Module* used = tree.schema().module(module.name);
                used != nullptr && used->revision != module.revision && !workspace.pins(module.name) &&
                environment.modules().find(module.name, module.revision) != nullptr) {
                rival.exchange(*used, module);
            }
        }
        return rival;
    };
    std::vector<bool> is_doubted(tree.schema().nodes.size());
    for (std::size_t i = 0; !choice.is_exact() && i < choice.request.modules.size(); ++i) {
        const Module* used = tree.schema().module(choice.request.modules[i].name);
        for (const SidFile* file :
             used != nullptr ? environment.sids().candidates_for(*used) : std::vector<const SidFile*>{}) {
            if (workspace.pins(used->name) && file->module.revision != used->revision) {
                continue;
            }
            try {
                if (const OtherRevisions rival = revisions_of(*file); !rival.then.empty()) {
                    compare_readings(tree, rival, *environment.schema(rival.request), is_doubted, findings);
                }
            } catch (const Error&) {
                // Of revisions that do not compile, nothing can be told.
                continue;
            }
        }
    }
}

} // namespace yangsmith
