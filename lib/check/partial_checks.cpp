#include "check/partial_checks.hpp"

#include "data/key_index.hpp"
#include "data/tree_builder.hpp"
#include "data/value_text.hpp"
#include "util/text.hpp"
#include "util/transformed.hpp"

#include <algorithm>
#include <array>
#include <set>

namespace yangsmith {
namespace {

class PartialChecks {
public:
    PartialChecks(const Tree& tree, std::optional<ContentType> type, Defaults& defaults, Findings& findings)
        : tree_{tree}
        , type_{type}
        , defaults_{defaults}
        , findings_{findings}
        , last_seen_(tree.schema().nodes.size(), no_node)
    {
    }

    Content run(bool allows_state)
    {
        allows_state_ = allows_state;
        const SchemaNode& top = tree_.schema_of(Tree::root);
        if (top.scope == Scope::operation) {
            content_.operation = Tree::root;
        }
        members(Tree::root, {});
        check_operation();
        return content_;
    }

private:
    /// What is true of all nodes below some node.
    struct Surroundings {
        bool in_anydata = false;
        bool in_state = false;
        bool in_patch_value = false;
    };

    void report(const Code& code, NodeId node, std::string message, std::string hint = {})
    {
        findings_.add({&code, std::move(message), std::move(hint)}, tree_[node].offset, node);
    }

    std::string place_of(NodeId node) const { return findings_.source().describe(tree_[node].offset); }

    /// The child of `parent` that was last seen for this schema node, if any.
    NodeId seen_in(NodeId parent, const SchemaNode& node) const
    {
        const NodeId seen = last_seen_[node.index];
        return seen != no_node && tree_[seen].parent == parent ? seen : no_node;
    }

    void members(NodeId parent, Surroundings around)
    {
        // Going deeper reuses `last_seen_`, so this level is finished first.
        bool has_inner = false;
        for (const NodeId child : tree_.children(parent)) {
            const SchemaNode& node = tree_.schema_of(child);
            if (const NodeId earlier = seen_in(parent, node); earlier != no_node && node.kind != NodeKind::opaque) {
                report_twice(child, earlier);
            } else {
                last_seen_[node.index] = child;
            }
            if (node.schema_parent != node.parent && is_present(tree_, child)) {
                check_choices(parent, child);
            }
            if (node.is_state && !around.in_state && !around.in_anydata && is_present(tree_, child)) {
                note_state(child);
            }
            if (node.is_unchecked) {
                note_unchecked(child);
            }
            has_inner |= node.kind != NodeKind::leaf;
        }
        if (tree_.schema_of(parent).kind == NodeKind::anydata) {
            check_foreign_names(parent);
        }
        if (tree_[parent].value.is_entry) {
            check_keys_present(parent);
        }
        if (has_inner) {
            for (const NodeId child : tree_.children(parent)) {
                if (const SchemaNode& node = tree_.schema_of(child); node.kind != NodeKind::leaf) {
                    descend(child, node, around);
                }
            }
        }
    }

    void report_twice(NodeId id, NodeId earlier)
    {
        const SchemaNode& node = tree_.schema_of(id);
        report(code::duplicate_member, id, fmt::format("{} {} is given twice", node.keyword(), quote(node.name)),
               fmt::format("the first is at {}{}", place_of(earlier),
                           node.is_multiple() ? "; put all entries into one array" : ""));
    }

    void descend(NodeId id, const SchemaNode& node, Surroundings around)
    {
        if (node.kind == NodeKind::anyxml || node.kind == NodeKind::opaque || !tree_[id].value.valid()) {
            return;
        }
        if (node.is_operation() && !around.in_anydata) {
            content_.operation = std::min(id, content_.operation.value_or(id));
        }
        if (node.kind == NodeKind::notification && around.in_anydata && !around.in_patch_value) {
            content_.enclosed.push_back(id);
        }
        around.in_anydata |= node.kind == NodeKind::anydata;
        around.in_patch_value |= node.kind == NodeKind::anydata && is_patch_value(node);
        around.in_state |= node.is_state;
        if (!node.is_multiple()) {
            const std::size_t enclosed = content_.enclosed.size();
            members(id, around);
            if (node.kind == NodeKind::anydata && is_envelope_contents(node)) {
                check_envelope(id, enclosed);
            }
            return;
        }
        if (tree_[id].value.size > 1) {
            check_entries(id);
        }
        for (const NodeId entry : node.kind == NodeKind::list ? tree_.children(id) : Tree::Children{&tree_, no_node}) {
            if (tree_[entry].value.valid()) {
                members(entry, around);
            }
        }
    }

    /// SIDs can put different nodes of one name into an anydata.
    void check_foreign_names(NodeId anydata)
    {
        TextMap<std::uint32_t> names;
        for (const NodeId id : tree_.children(anydata)) {
            const SchemaNode& node = tree_.schema_of(id);
            const bool has_no_schema = node.kind == NodeKind::opaque;
            const std::string& name =
                has_no_schema && tree_[id].value.valid() ? tree_[id].value.opaque->name : node.qualified_name;
            if (const auto [first, is_new] = names.emplace(name, node.index);
                !is_new && (has_no_schema || first->second != node.index)) {
                report(code::duplicate_member, id, fmt::format("two members are called {}", quote(name)));
            }
        }
    }

    void note_unchecked(NodeId id)
    {
        if (const SchemaNode& leaf = tree_.schema_of(id); unchecked_.insert(&leaf).second) {
            report(code::unchecked_content, id,
                   fmt::format("the value of {} was not checked: its type is not known", quote(leaf.name)),
                   "its type was set aside, or is a leafref whose target is not in the schema");
        }
    }

    void note_state(NodeId id)
    {
        content_.has_state = true;
        if (is_configuration(type_) && !allows_state_) {
            report(
                code::state_in_config, id,
                fmt::format("{} is state (config false), but this is configuration", quote(tree_.schema_of(id).name)));
        }
    }

    /// For a choice, `last_seen_` has the first node in it; for a case, one that has been reported.
    void check_choices(NodeId parent, NodeId child)
    {
        const SchemaNode& node = tree_.schema_of(child);
        for (const SchemaNode* branch = node.schema_parent; branch->kind == NodeKind::case_;
             branch = branch->schema_parent->schema_parent) {
            const SchemaNode& choice = *branch->schema_parent;
            const NodeId first = seen_in(parent, choice);
            if (first == no_node) {
                last_seen_[choice.index] = child;
            } else if (!tree_.schema_of(first).is_within(*branch) && seen_in(parent, *branch) == no_node &&
                       !deletes(first) && !deletes(child)) {
                last_seen_[branch->index] = child;
                report(code::choice_conflict, child,
                       fmt::format("{} and {} are in different cases of the choice {}", quote(node.name),
                                   quote(tree_.schema_of(first).name), quote(choice.name)),
                       fmt::format("keep one of them; the other is at {}", place_of(first)));
            }
        }
    }

    /// An edit may delete one case as it creates another.
    bool deletes(NodeId id) const
    {
        return is_deleted(tree_, tree_.schema_of(id).is_multiple() ? *tree_.children(id) : id);
    }

    void check_keys_present(NodeId entry)
    {
        for (const SchemaNode* key : tree_.schema_of(entry).keys) {
            if (seen_in(entry, *key) == no_node) {
                report_missing(entry, *key);
            }
        }
    }

    void report_missing(NodeId entry, const SchemaNode& key)
    {
        report(code::missing_key, entry,
               fmt::format("this entry of {} lacks its key {}", quote(key.parent->name), quote(key.name)));
    }

    void check_entries(NodeId list)
    {
        const SchemaNode& node = tree_.schema_of(list);
        if (tree_[list].value.size > node.max_elements && type_ != ContentType::edit) {
            auto excess = tree_.children(list);
            for (std::uint32_t i = 0; i < node.max_elements; ++i) {
                ++excess;
            }
            report(code::max_elements, *excess,
                   fmt::format("{} has {} entries, but at most {} {} allowed", quote(node.name), tree_[list].value.size,
                               node.max_elements, node.max_elements == 1 ? "is" : "are"));
        }
        // RFC 7950 §7.7: only in configuration must the values of a leaf-list differ.
        if (node.kind == NodeKind::leaf_list && node.is_config) {
            find_repeats(list, std::array{&node}, code::duplicate_value);
        }
        if (!node.keys.empty()) {
            find_repeats(list, node.keys, code::duplicate_key);
        }
        for (const auto& leaves : node.uniques) {
            find_repeats(list, leaves, code::not_unique);
        }
    }

    /// The instance of `node` at or below a list entry. Nothing if it is absent; `implicit` then tells whether it is
    /// there by default.
    std::optional<NodeId> instance_in(NodeId entry, const SchemaNode& node, bool& implicit)
    {
        if (node.index == tree_[entry].schema) {
            return entry;
        }
        const auto parent = instance_in(entry, *node.parent, implicit);
        if (const NodeId id = parent ? tree_.find(*parent, node) : no_node; id != no_node) {
            return id;
        }
        // Whether a `when` holds is not known at this level, and no duplicate is claimed on a guess.
        for (const SchemaNode* step = &node; step != node.parent; step = step->schema_parent) {
            implicit = implicit && step->whens.empty();
        }

        implicit = implicit && defaults_.is_implicit(parent, node);
        return std::nullopt;
    }

    /// RFC 7950 §7.8.3: `unique` counts default values.
    const Value* value_in(NodeId entry, const SchemaNode& leaf)
    {
        bool implicit = true;
        if (const auto id = instance_in(entry, leaf, implicit)) {
            return tree_[*id].value.valid() ? &tree_[*id].value : nullptr;
        }
        return implicit && !defaults_.of(leaf).empty() ? &defaults_.of(leaf).front() : nullptr;
    }

    void find_repeats(NodeId list, NodeSpan leaves, const Code& code)
    {
        index_.reset();
        for (const NodeId entry : tree_.children(list)) {
            key_.clear();
            const bool has_all = std::all_of(leaves.begin(), leaves.end(), [&](const SchemaNode* leaf) {
                const Value* value = value_in(entry, *leaf);
                if (value != nullptr) {
                    append_key_part(key_, *leaf, *value);
                }
                return value != nullptr;
            });
            if (has_all) {
                index_.add(key_, entry);
            }
        }
        index_.finish();
        index_.for_each_repeat([&](NodeId entry, NodeId first) { report_repeat(entry, first, leaves, code); });
    }

    void report_repeat(NodeId entry, NodeId first, NodeSpan leaves, const Code& code)
    {
        const auto parts = transformed(leaves, [&](const SchemaNode* leaf) {
            return (leaf->kind == NodeKind::leaf ? leaf->name + " " : "") +
                   quote(value_text(*leaf, *value_in(entry, *leaf)));
        });
        const std::string list = quote(tree_.schema_of(entry).name);
        const std::string values = list_of(parts, "and");
        report(code, entry,
               &code == &code::duplicate_value
                   ? fmt::format("{} has the value {} twice", list, values)
                   : fmt::format("two entries of {} have {}{}", list, values,
                                 &code == &code::not_unique ? ", which must be unique" : ""),
               fmt::format("the first is at {}", place_of(first)));
    }

    /// RFC 7950 §7.15.2: an operation comes with its ancestors and their keys, and nothing else.
    void check_alone(NodeId operation, NodeId top = Tree::root)
    {
        for (NodeId id = operation; id != top; id = tree_[id].parent) {
            for (const NodeId sibling : tree_.children(tree_[id].parent)) {
                if (sibling != id && !tree_.schema_of(sibling).is_key) {
                    const SchemaNode& node = tree_.schema_of(operation);
                    report(code::wrong_content, sibling,
                           fmt::format("a document with the {} {} can hold nothing else", node.keyword(),
                                       quote(node.name)));
                    break;
                }
            }
        }
    }

    /// `first` is the position in `Content::enclosed` of the notification that it must have.
    void check_envelope(NodeId contents, std::size_t first)
    {
        if (first < content_.enclosed.size()) {
            check_alone(content_.enclosed[first], contents);
        } else if (findings_.empty() || (!findings_.has_errors() && tree_[contents].value.size == 0)) {
            report(code::wrong_content, contents, "the envelope holds no notification");
        }
    }

    void check_operation()
    {
        if (content_.operation) {
            check_alone(*content_.operation);
        }
        if (!type_ || findings_.has_errors()) {
            return;
        }
        const bool is_enclosed = type_ == ContentType::notif && !content_.enclosed.empty();
        const SchemaNode* operation = content_.operation ? &tree_.schema_of(*content_.operation)
                                      : is_enclosed      ? &tree_.schema_of(content_.enclosed[0])
                                                         : nullptr;
        while (operation != nullptr && !operation->is_operation()) {
            operation = operation->parent;
        }
        const std::string_view found = operation == nullptr            ? "data"
                                       : operation->is_rpc_or_action() ? "an RPC or action"
                                                                       : "a notification";
        const std::string_view wanted = type_ == ContentType::rpc || type_ == ContentType::reply ? "an RPC or action"
                                        : type_ == ContentType::notif                            ? "a notification"
                                                                                                 : "data";
        // What is left out as unknown has had its warning.
        const bool is_empty = tree_[Tree::root].value.size == 0 && operation == nullptr;
        if (found != wanted && (!is_empty || findings_.empty())) {
            report(code::wrong_content, content_.operation.value_or(Tree::root),
                   fmt::format("expected {}, but the document holds {}", wanted, is_empty ? "none" : found));
        }
    }

    const Tree& tree_;
    std::optional<ContentType> type_;
    Defaults& defaults_;
    Findings& findings_;
    bool allows_state_ = false;
    Content content_;
    /// By the index of a schema node.
    std::vector<NodeId> last_seen_;
    std::set<const SchemaNode*> unchecked_;
    KeyIndex index_;
    std::string key_;
};

} // namespace

Content check_partial(const Tree& tree, std::optional<ContentType> type, Defaults& defaults, Findings& findings,
                      bool allows_state)
{
    return PartialChecks{tree, type, defaults, findings}.run(allows_state);
}

} // namespace yangsmith
