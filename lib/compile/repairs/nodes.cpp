#include "compile/repairs/rules.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith::repair {
namespace {

constexpr std::string_view status_names[] = {"current", "deprecated", "obsolete"};

/// The worst of the statement and those around it, as a position in `status_names`.
std::size_t status_of(const Statement& statement)
{
    const std::string_view own = statement.child_argument("status");
    return std::max<std::size_t>(
        own == "obsolete"     ? 2
        : own == "deprecated" ? 1
                              : 0,
        statement.parent != nullptr && statement.parent->parent != nullptr ? status_of(*statement.parent) : 0);
}

/// libyang refuses a key whose status is worse than that of its list.
bool gives_key(const Statement& uses, Draft& draft)
{
    const Statement* grouping = draft.modules.find("grouping", uses, uses.argument);
    const auto keys = split(uses.parent->child_argument("key"));
    return grouping != nullptr &&
           std::any_of(grouping->children.begin(), grouping->children.end(), [&](const Statement& leaf) {
               return std::find(keys.begin(), keys.end(), leaf.argument) != keys.end();
           });
}

} // namespace

/// libyang crashes on a `not` that follows `not (`, and on a `)` before its `(`.
void feature_expression(Statement& statement, Draft& draft)
{
    const auto words = feature_expression_words(statement.argument);
    std::ptrdiff_t open = 0;
    for (const std::string& word : words) {
        if ((open += word == "(" ? 1 : word == ")" ? -1 : 0) < 0) {
            draft.reject(statement, "this if-feature closes a parenthesis that is not open");
            return;
        }
    }
    if (draft.request.all_nodes || draft.request.ignores_if_feature) {
        statement.is_dropped = true;
        return;
    }
    const auto feature =
        std::find_if(words.begin(), words.end(), [](const auto& word) { return word != "(" && word != "not"; });
    std::string respelled;
    bool is_changed = false;
    for (std::size_t i = 0, last_word = 0; i < words.size() && feature != words.end(); ++i) {
        if (words[i] == "not" && words[last_word] == "not" && last_word + 1 < i) {
            respelled += fmt::format("({0} or not {0}) and ", *feature);
            is_changed = true;
        }
        respelled.append(words[i]).append(" ");
        last_word = words[i] == "(" ? last_word : i;
    }
    if (is_changed) {
        statement.argument = trim(respelled);
    }
}

void key_prefix(Statement& key, Draft& draft)
{
    std::string names;
    for (const auto word : split(key.argument)) {
        const auto [prefix, name] = split_prefix(word);
        names.append(names.empty() ? "" : " ").append(prefix == draft.modules.text_of(key).own_prefix() ? name : word);
    }
    key.argument = std::move(names);
}

void empty_parameters(Statement& statement, Draft& draft)
{
    if (std::none_of(statement.children.begin(), statement.children.end(),
                     [](const Statement& child) { return child.is_node() || child.keyword == "uses"; })) {
        draft.remark(Severity::error, statement, fmt::format("this {} defines no node", statement.keyword),
                     "leave it out");
        statement.is_dropped = true;
    }
}

void push_contents(Statement& anyxml, Draft& draft)
{
    if (ModuleText& text = draft.modules.text_of(anyxml);
        text.module_name() == "ietf-yang-push" && !text.is_subject &&
        (anyxml.argument == "datastore-contents-xml" || anyxml.argument == "datastore-changes-xml")) {
        anyxml.keyword = "anydata";
        yang_version(text.module(), draft);
    }
}

void config_true(Statement& config, Draft& draft)
{
    config.is_dropped =
        config.argument == "true" && config.parent->is_node() && !draft.modules.text_of(config).is_subject;
}

/// RFC 7950 §7.21.2.
void status_reference(Statement& reference, Draft& draft)
{
    if (!draft.modules.text_of(reference).is_subject) {
        return;
    }
    for (const auto name : referred_names(reference)) {
        const Statement* definition = draft.modules.find(referred_keyword(reference), reference, name);
        if (definition == nullptr || !draft.modules.text_of(*definition).is_subject ||
            status_of(*definition) <= status_of(reference)) {
            continue;
        }
        // What is in a grouping or an augment also has the status of the place where it ends up.
        const Statement* outer = &reference;
        while (outer != nullptr && outer->keyword != "grouping" && outer->keyword != "augment") {
            outer = outer->parent;
        }
        const bool is_certain = outer == nullptr && (reference.keyword == "type" || reference.keyword == "uses");
        draft.remark(is_certain ? Severity::error : Severity::warning, reference,
                     fmt::format("a {} definition must not refer to the {} {} {}", status_names[status_of(reference)],
                                 status_names[status_of(*definition)], definition->keyword,
                                 quote(definition->argument)));
    }
}

void status(Statement& statement, Draft& draft)
{
    Statement& owner = *statement.parent;
    const bool is_inherited = (owner.keyword == "uses" && !gives_key(owner, draft)) || owner.keyword == "augment";
    if (std::find(std::begin(status_names), std::end(status_names), statement.argument) == std::end(status_names) ||
        (is_inherited && statement.argument != "current")) {
        return;
    }
    statement.is_dropped = true;
    if (owner.is_node() && statement.argument != "current") {
        if (Statement* reference = owner.child("reference")) {
            reference->is_dropped = true;
        }
        owner.add("reference", statement.argument);
    }
}

/// Only `uses` and `augment` have kept their status, and a "deprecated" below an "obsolete" says nothing.
void inherited_status(Statement& statement, Draft& /*draft*/)
{
    statement.is_dropped = statement.argument == "deprecated";
}

/// The same for a key or a unique leaf that comes through several groupings.
void unique_status(Statement& statement, Draft& /*draft*/)
{
    statement.is_dropped = statement.parent->keyword == "uses";
}

/// An entry cannot be without its key, so the condition belongs to the list, if anywhere.
void conditional_key(Statement& key, Draft& draft)
{
    if (draft.modules.text_of(key).is_subject) {
        return;
    }
    NodeOutline& list = draft.nodes().of_grouping(*key.parent);
    for (const auto name : split(key.argument)) {
        const NodeOutline* leaf = draft.nodes().child(list, "", name);
        if (Statement* when = leaf != nullptr ? leaf->statement->child("when") : nullptr) {
            when->is_dropped = true;
        }
    }
}

void mandatory_in_augment(Statement& augment, Draft& draft)
{
    if (augment.parent->parent == nullptr && augment.child("when") == nullptr &&
        !draft.modules.text_of(augment).is_subject) {
        augment.add("when", "true()");
    }
}

} // namespace yangsmith::repair
