#include "compile/repairs/rules.hpp"
#include "util/limits.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::repair {
namespace {

constexpr std::string_view structure_module = "ietf-yang-structure-ext";

/// Gives the `uses` in a statement copies of their groupings, and so on for the `uses` in those.
class GroupingCopier {
public:
    explicit GroupingCopier(Draft& draft) : draft_{draft} {}

    void copy_for(Statement& user)
    {
        for_each_statement(user, [this](Statement& uses) {
            Statement* grouping =
                uses.keyword == "uses" ? draft_.modules.find("grouping", uses, uses.argument) : nullptr;
            if (grouping == nullptr) {
                return;
            }
            const auto [entry, is_new] = copies.try_emplace(grouping);
            if (is_new) {
                Statement& copy = *(entry->second = &grouping->parent->add_copy(*grouping));
                copy.argument += std::string{marker::copy} + draft_.add_stand_in({StandIn::Kind::gap, nullptr, {}});
                if (copy.parent->parent == nullptr) {
                    draft_.modules.unit_for(copy, "")->definitions[{copy.keyword, copy.argument}] = &copy;
                }
                copy_for(copy);
            }
            uses.argument += entry->second->argument.substr(grouping->argument.size());
        });
    }

    std::map<const Statement*, Statement*> copies;

private:
    Draft& draft_;
};

/// Adds the groupings that a statement uses, directly or not.
void add_groupings(const Statement& user, Draft& draft, std::set<const Statement*>& groupings)
{
    for_each_statement(user, [&](const Statement& uses) {
        const Statement* grouping =
            uses.keyword == "uses" ? draft.modules.find("grouping", uses, uses.argument) : nullptr;
        if (grouping != nullptr && groupings.insert(grouping).second) {
            add_groupings(*grouping, draft, groupings);
        }
    });
}

bool has_if_feature(const Statement& top)
{
    bool found = false;
    for_each_statement(top, [&](const Statement& statement) { found |= statement.keyword == "if-feature"; });
    return found;
}

void drop_if_features(Statement& top)
{
    for_each_statement(top, [](Statement& statement) { statement.is_dropped = statement.keyword == "if-feature"; });
}

bool is_one_container(NodeOutline& holder, NodeOutlines& nodes)
{
    const auto& children = nodes.children(holder);
    if (holder.keyword == "choice") {
        return std::all_of(children.begin(), children.end(),
                           [&](NodeOutline* branch) { return is_one_container(*branch, nodes); });
    }
    return children.size() == 1 && (children[0]->keyword == "container" ||
                                    (children[0]->keyword == "choice" && is_one_container(*children[0], nodes)));
}

} // namespace

void structure(Statement& statement, Draft& draft)
{
    const ModuleText& text = draft.modules.text_of(statement);
    if (statement.parent != &text.module()) {
        return;
    }
    if (text.is_extension(statement, structure_module, "augment-structure")) {
        statement.keyword = "augment";
        statement.argument = trim(statement.argument);
    } else if (text.is_extension(statement, structure_module, "structure")) {
        std::list<Statement> content;
        content.swap(statement.children);
        Statement& container = statement.add("container", statement.argument);
        container.children.swap(content);
        for (Statement& child : container.children) {
            child.parent = &container;
        }
        container.add("presence", "structure");
        statement.keyword = "notification";
        statement.argument += marker::structure;
    } else if (text.is_extension(statement, "ietf-restconf", "yang-data")) {
        statement.keyword = "notification";
        statement.argument += marker::yang_data;
    }
}

void structure_target(Statement& statement, Draft& draft)
{
    const auto first = trim(cut(cut(statement.argument, '/').second, '/').first);
    const ModuleUnit* unit =
        statement.parent->parent == nullptr ? draft.modules.unit_for(statement, split_prefix(first).prefix) : nullptr;
    if (unit == nullptr) {
        return;
    }
    const std::string_view name = split_prefix(first).name;
    const std::string wrapper = std::string{name}.append(marker::structure);
    bool has_structure = false;
    bool has_node = false;
    for (const ModuleText* text : unit->texts) {
        for_each_child(text->module(), [&](const Statement& top) {
            has_structure |= top.argument == wrapper;
            has_node |= top.is_node() && top.argument == name;
        });
    }
    const bool is_plain =
        draft.modules.text_of(statement).source().bytes().substr(statement.begin).starts_with(statement.keyword);
    if (has_structure && !(is_plain && has_node)) {
        statement.argument = fmt::format("/{}{}{}", first, marker::structure, trim(statement.argument));
    }
}

void yang_data_content(Statement& wrapper, Draft& draft)
{
    if (!wrapper.argument.ends_with(marker::yang_data)) {
        return;
    }
    const ModuleText& text = draft.modules.text_of(wrapper);
    NodeOutline* node =
        text.is_subject ? draft.nodes().child(draft.nodes().root(), text.module_name(), wrapper.argument) : nullptr;
    if (node != nullptr && !is_one_container(*node, draft.nodes())) {
        draft.remark(Severity::error, wrapper, "a yang-data must define exactly one container", "see RFC 8040 §8");
    }
    // RFC 8040 §8: if-feature is ignored, also in the groupings that it uses.
    std::set<const Statement*> groupings;
    add_groupings(wrapper, draft, groupings);
    GroupingCopier copier{draft};
    if (std::any_of(groupings.begin(), groupings.end(),
                    [](const Statement* grouping) { return has_if_feature(*grouping); })) {
        copier.copy_for(wrapper);
    }
    drop_if_features(wrapper);
    for (const auto& [original, copy] : copier.copies) {
        drop_if_features(*copy);
    }
    draft.forget_nodes();
}

void grouping_reuse(Statement& augment, Draft& draft)
{
    std::set<const Statement*> around;
    if (augment.parent->keyword != "uses") {
        for (const NodeOutline* node = draft.nodes().target_of(augment); node != nullptr; node = node->parent) {
            for (const Statement* uses : node->carriers) {
                if (uses->keyword == "uses") {
                    around.insert(draft.modules.find("grouping", *uses, uses->argument));
                }
            }
        }
    } else if (const Statement* grouping = draft.modules.find("grouping", *augment.parent, augment.parent->argument)) {
        around.insert(grouping);
        add_groupings(*grouping, draft, around);
    }
    std::set<const Statement*> inside;
    add_groupings(augment, draft, inside);
    // In a real cycle the augment is in one of its own groupings, and copying would not end.
    const Statement* outer = augment.parent;
    while (outer != nullptr && !inside.contains(outer)) {
        outer = outer->parent;
    }
    if (outer == nullptr &&
        std::any_of(inside.begin(), inside.end(), [&](const Statement* one) { return around.contains(one); })) {
        GroupingCopier{draft}.copy_for(augment);
    }
}

} // namespace yangsmith::repair
