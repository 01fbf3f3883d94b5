#include "edit/patching.hpp"

#include "data/findings.hpp"
#include "data/path_resolver.hpp"
#include "data/tree_builder.hpp"
#include "data/value_text.hpp"
#include "edit/sameness.hpp"
#include "edit/tree_editor.hpp"
#include "io/hints.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

class Patching {
public:
    using Where = TreeEditor::Where;
    using Steps = std::span<const InstancePath::Step>;

    Patching(ValueParser& values, TreeEditor& editor, Original patch, const Source& source)
        : values_{values}
        , tree_{values.tree()}
        , editor_{editor}
        , patch_{*patch.tree}
        , original_{patch}
        , source_{source}
    {
    }

    void run(std::string_view default_operation)
    {
        if (const NodeId top = find_yang_patch(patch_); top == no_node) {
            content(Tree::root, Tree::root, default_operation, false);
        } else if (const NodeId edits = patch_.find(top, "edit"); edits != no_node) {
            for (const NodeId entry : patch_.children(edits)) {
                edit(entry);
            }
        }
    }

    void run(const CoreconfItem& item)
    {
        const Steps steps = item.path().steps;
        const bool is_whole_list = !has_all_keys(steps.back());
        if (find_yang_patch(patch_) != no_node) {
            run("");
            return;
        }
        if (item.shape == CoreconfItem::Shape::null || (is_whole_list && item.shape == CoreconfItem::Shape::value)) {
            remove(Tree::root, find_last(steps), *steps.back().node, is_whole_list ? "" : identity_of(steps.back()),
                   "remove");
        }
        if (item.shape != CoreconfItem::Shape::null) {
            member(editor_.make(steps.first(steps.size() - 1), offset_of(item.node())), item.node(), "replace", false);
        }
    }

private:
    Offset offset_of(NodeId id) const { return patch_[id].offset + original_.shift; }

    /// In a YANG Patch the whole edit is to blame, and else the node.
    [[noreturn]] void fail(NodeId id, std::string_view why, std::string hint = {}) const
    {
        const std::string edit =
            edit_ != no_node ? "the edit " + quote(leaf_text(patch_, edit_, "edit-id")) : "this edit";
        Diagnostic diagnostic = source_.diagnose_at(offset_of(edit_ != no_node ? edit_ : id), code::edit_failed,
                                                    fmt::format("{} fails: {}", edit, why), std::move(hint));
        diagnostic.path = edit_ != no_node ? instance_path_text(*target_) : PathPrinter{patch_}.path(id);
        throw Error{std::move(diagnostic)};
    }

    std::optional<std::string> attribute(NodeId id, std::string_view name) const
    {
        for (const Annotation& annotation : patch_.annotations(id)) {
            if (annotation.definition->qualified_name == name) {
                return value_text(*annotation.definition, annotation.value);
            }
        }
        return std::nullopt;
    }

    static Where where_of(std::string_view word)
    {
        return word == "first"    ? Where::first
               : word == "before" ? Where::before
               : word == "after"  ? Where::after
                                  : Where::last;
    }

    /// `above` leads to where `point` starts, which must end at a sibling of the entry.
    void move(NodeId cause, NodeId entry, const std::string& identity, std::string_view where,
              const std::optional<WrittenPath>& point, InstancePath above)
    {
        const SchemaNode& node = tree_.schema_of(entry);
        if (!node.is_ordered_by_user) {
            fail(cause, fmt::format("{} is not ordered by the user", quote(node.name)));
        }
        std::string other;
        if (where == "before" || where == "after") {
            PathResolver resolver{values_, offset_of(cause)};
            if (!point || !resolver.resolve(*point, above) || above.steps.empty() || above.steps.back().node != &node ||
                !std::all_of(above.steps.begin(), above.steps.end(), has_all_keys) ||
                editor_.find(Steps{above.steps}.first(above.steps.size() - 1)) != tree_.data_parent(entry)) {
                fail(cause, fmt::format("it does not say {} which entry of {} to put it", where, quote(node.name)),
                     resolver.problem.message);
            }
            other = identity_of(above.steps.back());
        }
        if (!editor_.move(entry, identity, where_of(where), other)) {
            fail(cause, fmt::format("the entry to put it {} does not exist", where));
        }
    }

    /// RFC 7950 §7.7.9 and §7.8.6.
    void obey_insert(NodeId id, NodeId entry, const std::string& identity, std::string_view where)
    {
        const SchemaNode& node = patch_.schema_of(id);
        const bool is_list = node.kind == NodeKind::list;
        std::optional<WrittenPath> point;
        if (const auto text = attribute(id, is_list ? "yang:key" : "yang:value")) {
            std::string ignored;
            point = is_list ? split_path("/" + node.qualified_name + std::string{trim(*text)}, ignored)
                            : WrittenPath{"", {{node.module->name, node.name, {{".", *text}}}}};
        }
        move(id, entry, identity, where, point, PathFinder{tree_}.path(tree_.data_parent(entry)));
    }

    void set_annotations(NodeId to, NodeId id)
    {
        const auto annotations = patch_.annotations(id);
        const auto is_data = [](const Annotation& one) {
            return !is_one_of(one.definition->module->name, "ietf-netconf yang");
        };
        if (!tree_.is_inner(to) || std::any_of(annotations.begin(), annotations.end(), is_data)) {
            tree_.remove_annotations(to);
        }
        for (const Annotation& annotation : annotations) {
            if (is_data(annotation)) {
                tree_.annotate(to, annotation);
            }
        }
    }

    void set_value(NodeId to, NodeId id)
    {
        const bool is_anydata = patch_.is_inner(id) && patch_[id].value.valid();
        tree_.remove_annotations(to);
        tree_[to].value = is_anydata ? Value{} : patch_[id].value;
        tree_[to].value.is_annotated = false;
        if (is_anydata) {
            copy_children(tree_, to, original_, id);
        }
    }

    /// `is_new`: nothing was in `parent` before this edit.
    void content(NodeId parent, NodeId from, std::string_view operation, bool is_new)
    {
        if (operation == "replace") {
            tree_.remove_children(parent, [this](NodeId id) { return !tree_.schema_of(id).is_key; });
        }
        const bool is_replaced = operation == "replace";
        for (const NodeId id : patch_.children(from)) {
            member(parent, id, operation == "none" ? "none" : "merge", is_new || is_replaced);
        }
    }

    void member(NodeId parent, NodeId id, std::string_view operation, bool is_new)
    {
        if (!patch_.schema_of(id).is_multiple()) {
            instance(parent, id, operation, is_new);
            return;
        }
        for (const NodeId entry : patch_.children(id)) {
            instance(parent, entry, operation, is_new);
        }
    }

    void remove(NodeId cause, NodeId id, const SchemaNode& node, const std::string& identity,
                std::string_view operation)
    {
        if (node.is_key) {
            fail(cause, fmt::format("{} is a key, and goes only with its entry", quote(node.name)));
        }
        if (id != no_node) {
            editor_.remove(id, identity);
        } else if (operation == "delete") {
            fail(cause, "what it deletes does not exist", "\"remove\" does not mind that");
        }
    }

    /// Whether it is a container without presence, with nothing in it but removals.
    bool only_removes(NodeId id) const
    {
        const SchemaNode& node = patch_.schema_of(id);
        if (attribute(id, "ietf-netconf:operation") == "remove") {
            return true;
        }
        if (node.kind == NodeKind::container ? node.presence || is_deleted(patch_, id)
                                             : !node.is_multiple() || patch_[id].value.is_entry) {
            return false;
        }
        for (const NodeId child : patch_.children(id)) {
            if (!only_removes(child)) {
                return false;
            }
        }
        return true;
    }

    /// Gives the node of the result, if there is one.
    NodeId instance(NodeId parent, NodeId id, std::string_view inherited, bool is_new)
    {
        const SchemaNode& node = patch_.schema_of(id);
        const std::string operation = attribute(id, "ietf-netconf:operation").value_or(std::string{inherited});
        std::string identity;
        append_identity(identity, patch_, id);
        const bool may_repeat = is_new && node.is_multiple() && node.keys.empty() && !node.is_config;
        NodeId own = may_repeat ? no_node : editor_.find(parent, node, identity);
        if (operation == "delete" || operation == "remove") {
            remove(id, own, node, identity, operation);
            return no_node;
        }
        const bool was_there = own != no_node && !is_hollow(tree_, own);
        if (operation == "create" && was_there && !node.is_key) {
            fail(id, "what it creates exists already", "\"merge\" and \"replace\" do not mind that");
        }
        if (operation == "none" && !was_there && (node.kind != NodeKind::container || node.presence)) {
            fail(id, "this node does not exist, and the default operation is \"none\"");
        }
        // It would take the place of another case.
        if (own == no_node && only_removes(id)) {
            return no_node;
        }
        own = own != no_node ? own : editor_.add(parent, node, identity, offset_of(id));
        if (operation != "none") {
            tree_[own].offset = offset_of(id);
            if (is_atomic(patch_, id)) {
                set_value(own, id);
            }
            set_annotations(own, id);
        }
        if (!is_atomic(patch_, id) && (!was_there || node.kind != NodeKind::list || !node.keys.empty())) {
            content(own, id, operation, !was_there);
        }
        if (const auto where = attribute(id, "yang:insert")) {
            obey_insert(id, own, identity, *where);
        }
        return own;
    }

    /// The list as a whole if the step has no keys.
    NodeId find_last(Steps steps)
    {
        const auto parent = editor_.find(steps.first(steps.size() - 1));
        const InstancePath::Step& last = steps.back();
        return !parent              ? no_node
               : has_all_keys(last) ? editor_.find(*parent, *last.node, identity_of(last))
                                    : tree_.find(*parent, *last.node);
    }

    /// Gives the node of the result, if it is one.
    NodeId put(Steps steps, const std::string& operation)
    {
        const NodeId value = patch_.find(edit_, "value");
        const NodeId id = value != no_node && !steps.empty() ? patch_.find(value, *steps.back().node) : no_node;
        if (value == no_node || (id == no_node && !steps.empty())) {
            fail(edit_, "it has no value for its target");
        }
        if (steps.empty()) {
            content(Tree::root, value, operation, false);
            return no_node;
        }
        const NodeId parent = editor_.make(steps.first(steps.size() - 1), offset_of(edit_));
        if (has_all_keys(steps.back())) {
            return instance(parent, steps.back().node->is_multiple() ? *patch_.children(id) : id, operation, false);
        }
        if (const NodeId list = operation == "replace" ? find_last(steps) : no_node; list != no_node) {
            editor_.remove(list, "");
        }
        member(parent, id, operation, operation == "replace");
        return no_node;
    }

    /// RFC 8072 §2.5.
    void edit(NodeId entry)
    {
        static const InstancePath unknown;
        edit_ = entry;
        const InstancePath* known = patch_.target_of(entry);
        target_ = known != nullptr ? known : &unknown;
        const Steps steps = target_->steps;
        const std::string operation = leaf_text(patch_, entry, "operation");
        const bool is_whole_list = !steps.empty() && steps.back().node->is_multiple() && steps.back().keys.empty() &&
                                   steps.back().position == 0;
        if (known == nullptr || !std::all_of(steps.begin(), steps.end() - (is_whole_list ? 1 : 0), has_all_keys)) {
            fail(entry, "its target is not one known node", hints::give_patch_base);
        }
        const bool is_placed = operation == "insert" || operation == "move";
        if (!steps.empty() && steps.back().node->scope == Scope::operation) {
            fail(entry, "its target is no part of a datastore");
        }
        if (operation.empty() ||
            (steps.empty() ? !is_one_of(operation, "merge replace") : is_placed && is_whole_list)) {
            fail(entry, operation.empty() ? "it has no operation"
                                          : fmt::format("\"{}\" needs one node or entry as its target", operation));
        }
        const std::string identity = steps.empty() || is_whole_list ? "" : identity_of(steps.back());
        if (operation == "delete" || operation == "remove") {
            remove(entry, find_last(steps), *steps.back().node, identity, operation);
            return;
        }
        const NodeId id = operation == "move" ? find_last(steps) : put(steps, is_placed ? "create" : operation);
        if (is_placed && id == no_node) {
            fail(entry, "what it moves does not exist");
        }
        if (is_placed) {
            // A point starts where the target does.
            std::string ignored;
            const auto point = split_path(leaf_text(patch_, entry, "point"), ignored);
            InstancePath above = *target_;
            above.steps.resize(steps.size() - std::min(steps.size(), point ? point->steps.size() : 0));
            move(entry, id, identity, leaf_text(patch_, entry, "where"), point, std::move(above));
        }
    }

    ValueParser& values_;
    Tree& tree_;
    TreeEditor& editor_;
    const Tree& patch_;
    Original original_;
    const Source& source_;
    /// Of a YANG Patch.
    NodeId edit_ = no_node;
    const InstancePath* target_ = nullptr;
};

} // namespace

NodeId find_yang_patch(const Tree& tree)
{
    const NodeId top = *tree.children(Tree::root);
    const SchemaNode* edit = tree.schema_of(top).child("edit");
    return top != no_node && edit != nullptr && is_patch_edit(*edit) ? top : no_node;
}

void apply_patch(ValueParser& values, Original patch, std::string_view default_operation, const Source& source)
{
    TreeEditor editor{values.tree()};
    Patching{values, editor, patch, source}.run(default_operation);
    editor.finish();
}

void apply_ipatch(ValueParser& values, std::span<const CoreconfItem> items, Offset shift, const Source& source)
{
    TreeEditor editor{values.tree()};
    for (const CoreconfItem& item : items) {
        Patching{values, editor, {item.tree.get(), shift}, source}.run(item);
    }
    editor.finish();
}

} // namespace yangsmith
