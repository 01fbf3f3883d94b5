#include "document/yang_patch.hpp"

#include "codec/parsed_json_reader.hpp"
#include "data/entry_keys.hpp"
#include "data/loose_names.hpp"
#include "data/path_resolver.hpp"
#include "data/value_text.hpp"
#include "io/hints.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

bool is_called(const SchemaNode& node, const WrittenPath::Step& step)
{
    return node.name == step.name &&
           (step.qualifier.empty() || step.qualifier == node.module->name || step.qualifier == node.module->prefix);
}

bool has_path(const SchemaNode& node, std::span<const WrittenPath::Step> steps)
{
    return is_called(node, steps[0]) &&
           (steps.size() == 1 || std::any_of(node.children.begin(), node.children.end(), [&](const SchemaNode* child) {
                return has_path(*child, steps.subspan(1));
            }));
}

std::string list_of_entry(InstancePath entry)
{
    if (!entry.steps.empty()) {
        entry.steps.back().keys.clear();
    }
    return restconf_path_text(entry);
}

class PatchReading {
public:
    PatchReading(Reader& reader, const InstancePath& base, TreeBuilder& builder)
        : reader_{reader}
        , base_{base}
        , builder_{builder}
        , tree_{builder.tree()}
        , schema_{tree_.schema()}
    {
    }

    void edit(NodeId edit)
    {
        const NodeId target = tree_.find(edit, "target");
        const bool has_target =
            target != no_node && tree_[target].value.valid() && tree_.type_of(target).base == BaseType::string;
        bool is_wrong = !has_target;
        const auto path = has_target ? resolve(target, is_wrong) : std::nullopt;
        if (!path && !is_wrong && !unknown_name_.empty() && builder_.options().skip_unknown) {
            builder_.report_unknown({&code::invalid_target, "it is the target of an edit, and " + why_unknown_},
                                    tree_[target].offset, tree_.data_parent(edit), unknown_name_);
            skipped_.insert(edit);
            return;
        }
        if (path) {
            tree_.set_target(edit, *path);
            check_point(edit, *path);
        }
        bool has_value = false;
        for (const NodeId id : tree_.children(edit)) {
            if (tree_[id].value.state == Value::State::deferred && !is_wrong && builder_.inference().granted == 0) {
                tree_[id].value.state = Value::State::valid;
                read_value(id, path, tree_[target].offset);
                has_value = true;
            }
        }
        if (!path && !is_wrong && !has_value) {
            builder_.report(
                {&code::unchecked_content, "the target was not checked: it has no known schema", why_unknown_},
                tree_[target].offset, target);
        }
    }

    void leave_out_skipped()
    {
        std::set<NodeId> lists;
        for (const NodeId edit : skipped_) {
            lists.insert(tree_[edit].parent);
        }
        for (const NodeId list : lists) {
            tree_.remove_children(list, [this](NodeId edit) { return skipped_.contains(edit); });
            tree_.remove_children(tree_[list].parent,
                                  [&](NodeId id) { return id == list && tree_[id].value.size == 0; });
        }
    }

private:
    /// Empty if that is not known.
    std::string module_of_value(NodeId edit)
    {
        const NodeId value = tree_.find(edit, "value");
        if (value == no_node || tree_[value].value.state != Value::State::deferred) {
            return {};
        }
        const Region region = tree_.region(value);
        const auto members =
            region.parsed != nullptr ? raw_members_of(*region.parsed) : reader_.raw_members(region, false);
        return members.empty()             ? ""
               : region.element != nullptr ? builder_.inference().module_name_of(members[0].qualifier).value_or("")
                                           : members[0].qualifier;
    }

    /// A target may continue a URL that the document does not have. Gives where it starts, if that is known.
    std::optional<InstancePath> start_of(WrittenPath& written, NodeId edit)
    {
        if (!base_.steps.empty() || written.steps.empty() || !written.origin.empty()) {
            return base_;
        }
        WrittenPath::Step& first = written.steps[0];
        const Module* module = schema_.module(first.qualifier);
        if (module != nullptr ? !module->implemented || schema_.root().child(*module, first.name) != nullptr
                              : !first.qualifier.empty() && builder_.inference().namespace_of(first.qualifier)) {
            return base_;
        }
        std::vector<const SchemaNode*> starts;
        for (const SchemaNode& node : schema_.nodes) {
            if (node.scope == Scope::datastore && node.is_in_tree() && !node.is_choice_or_case() &&
                has_path(node, written.steps)) {
                starts.push_back(&node);
            }
        }
        const auto is_inner = [](const SchemaNode* node) { return node->parent->is_in_tree(); };
        if (!std::all_of(starts.begin(), starts.end(), is_inner)) {
            std::erase_if(starts, is_inner);
        }
        if (starts.size() != 1) {
            if (!first.qualifier.empty()) {
                return starts.empty() ? std::optional{base_} : std::nullopt;
            }
            const auto owners = owners_of(schema_.root(), "", first.name, builder_.inference());
            // IOS XE names no module in a target, but its value has one.
            if (const std::string own = module_of_value(edit);
                std::find(owners.begin(), owners.end(), own) != owners.end()) {
                first.qualifier = own;
                return base_;
            }
            return starts.empty() && owners.size() == 1 ? std::optional{base_} : std::nullopt;
        }
        first.qualifier = starts[0]->module->name;
        return path_to(*starts[0]->parent);
    }

    /// Nothing if it is wrong, which is reported, or if its schema is not known.
    std::optional<InstancePath> resolve(NodeId target, bool& is_wrong)
    {
        const std::string_view text = tree_[target].value.text();
        PathResolver resolver{builder_.values(), tree_[target].offset};
        auto written = split_path(text, resolver.problem.message);
        auto path = written ? start_of(*written, tree_[target].parent) : std::nullopt;
        why_unknown_ = hints::give_patch_base;
        unknown_name_.clear();
        if (written && (!path || resolver.resolve(*written, *path))) {
            if (path) {
                check_use(target, std::span{path->steps}.last(written->steps.size()));
            }
            return path;
        }
        why_unknown_ = resolver.problem.message + (resolver.problem.hint.empty() ? "" : "; " + resolver.problem.hint);
        unknown_name_ = resolver.unknown_name;
        is_wrong = resolver.problem.code != &code::module_not_found &&
                   (resolver.unknown_name.empty() || !builder_.options().skip_unknown);
        if (is_wrong) {
            Problem problem{&code::invalid_target,
                            fmt::format("{} is not a valid target: {}", quote(text, 200), resolver.problem.message),
                            resolver.problem.hint};
            unknown_name_.empty() ? builder_.report(std::move(problem), tree_[target].offset, target)
                                  : builder_.report_unknown(std::move(problem), tree_[target].offset, target, "");
        }
        return std::nullopt;
    }

    /// RFC 8072 §2.4 and §2.5. A device may report such an edit, but it cannot be applied.
    void check_use(NodeId target, std::span<const InstancePath::Step> written)
    {
        const NodeId edit = tree_[target].parent;
        std::string fault;
        for (const InstancePath::Step& step : written) {
            if (step.node->is_operation()) {
                fault = "its target is no part of a datastore";
            } else if (&step != &written.back() && step.keys.size() < step.node->keys.size()) {
                fault = fmt::format("its target lacks a key of {}", quote(step.node->name));
            }
        }
        if (tree_.find(edit, "operation") != no_node && needs_value(edit) && tree_.find(edit, "value") == no_node) {
            fault = "it has no value";
        }
        if (!fault.empty()) {
            report_unusable(edit, fault);
        }
    }

    void report_unusable(NodeId place, const std::string& fault, std::string hint = {})
    {
        builder_.report({&code::unusable_edit, "this edit cannot be applied: " + fault, std::move(hint)},
                        tree_[place].offset, place);
    }

    /// A point starts where the target does, and names an entry of the same list.
    void check_point(NodeId edit, const InstancePath& target)
    {
        const NodeId point = tree_.find(edit, "point");
        if (point == no_node) {
            if (const std::string where = leaf_text(tree_, edit, "where"); where == "before" || where == "after") {
                report_unusable(edit, "it has no point to put its target " + where);
            }
            return;
        }
        const std::string text = leaf_text(tree_, edit, "point");
        PathResolver resolver{builder_.values(), tree_[point].offset};
        const auto written = split_path(text, resolver.problem.message);
        InstancePath path = target;
        path.steps.resize(path.steps.size() - std::min(path.steps.size(), written ? written->steps.size() : 0));
        if (!written || !resolver.resolve(*written, path)) {
            report_unusable(point,
                            fmt::format("its point {} is not valid: {}", quote(text, 200), resolver.problem.message),
                            resolver.problem.hint);
        } else if (written->steps.empty() || path.steps.back().keys.empty() ||
                   list_of_entry(path) != list_of_entry(target)) {
            report_unusable(point, "its point is no entry of the same list as its target");
        }
    }

    bool needs_value(NodeId edit) const
    {
        const std::string name = leaf_text(tree_, edit, "operation");
        return name != "delete" && name != "remove" && name != "move";
    }

    void read_members(const Region& region, NodeId parent)
    {
        region.parsed != nullptr ? ParsedJsonReader{builder_}.read_members(*region.parsed, parent)
                                 : reader_.read(region, parent, {}, builder_);
    }

    void read_value(NodeId value, const std::optional<InstancePath>& path, Offset target_offset)
    {
        const Region region = tree_.region(value);
        if (!path || path->steps.empty()) {
            path ? builder_.expect_only(value, nullptr) : builder_.expect_unknown(value, why_unknown_);
            read_members(region, value);
            return;
        }
        const InstancePath::Step& step = path->steps.back();
        const SchemaNode& node = *step.node;
        const std::string first = region.parsed == nullptr      ? reader_.first_name(region)
                                  : region.parsed->keys.empty() ? ""
                                                                : region.parsed->keys[0].text;
        const std::string_view name = split_prefix(first).name;
        const auto is_named = [&](const SchemaNode* other) { return other->name == name; };
        const auto misplaced = [&] {
            return Problem{
                &code::invalid_target,
                fmt::format("the value of this edit has {}, but its target is {}", quote(first), node.path()),
                "put the target itself around it"};
        };
        if (name == node.name ||
            (std::none_of(node.children.begin(), node.children.end(), is_named) && !is_named(path->steps[0].node))) {
            builder_.expect_only(value, &node);
            read_members(region, value);
        } else if (is_named(path->steps[0].node)) {
            builder_.report(
                {&code::unchecked_content, "the value of this edit starts at the top, and was not held to its target"},
                tree_[value].offset, value);
            read_members(region, value);
        } else if (builder_.excuses(Liberty::below_target, tree_[value].offset, value, misplaced)) {
            const NodeId id = tree_.add(value, node, tree_[value].offset);
            read_members(region, node.kind == NodeKind::list ? tree_.add_entry(id, tree_[value].offset) : id);
        }
        const NodeId id = tree_.find(value, node);
        const bool is_empty = id != no_node ? !step.keys.empty() && tree_[id].value.valid() && tree_[id].value.size == 0
                                            : tree_[value].value.size == 0;
        if (is_empty && !builder_.findings().has_errors() && needs_value(tree_[value].parent)) {
            builder_.report(
                {&code::invalid_target, fmt::format("the value of this edit lacks its target, {}", node.path())},
                tree_[value].offset, value);
        }
        if (id == no_node) {
            return;
        }
        if (node.is_key && path->steps.size() > 1) {
            auto keys = path->steps[path->steps.size() - 2].keys;
            std::erase_if(keys, [&](const InstancePath::Key& key) { return key.leaf != &node; });
            compare_keys(builder_, id, keys, target_offset);
        } else if (!step.keys.empty()) {
            for (const NodeId entry : tree_.children(id)) {
                hold_to_target(entry, step, target_offset);
            }
        }
    }

    void hold_to_target(NodeId entry, const InstancePath::Step& step, Offset target_offset)
    {
        const auto lacks = [&](const InstancePath::Key& key) {
            return key.leaf->is_key && tree_.find(entry, *key.leaf) == no_node;
        };
        if (const auto key = std::find_if(step.keys.begin(), step.keys.end(), lacks);
            key != step.keys.end() && tree_[entry].value.valid()) {
            builder_.excuses(Liberty::keys_from_target, tree_[entry].offset, entry, [&] {
                return Problem{&code::missing_key, fmt::format("this entry of {} lacks its key {}",
                                                               quote(step.node->name), quote(key->leaf->name))};
            });
        }
        complete_keys(builder_, entry, step.keys, target_offset);
    }

    Reader& reader_;
    const InstancePath& base_;
    TreeBuilder& builder_;
    Tree& tree_;
    const Schema& schema_;
    /// About the last target, if its schema is not known.
    std::string why_unknown_;
    std::string unknown_name_;
    std::set<NodeId> skipped_;
};

} // namespace

void read_patch_values(Reader& reader, const InstancePath& base, TreeBuilder& builder)
{
    const Tree& tree = builder.tree();
    if ((tree.schema().module("ietf-yang-patch") == nullptr && !tree.has_deferred()) ||
        builder.inference().granted > 0) {
        return;
    }
    PatchReading reading{reader, base, builder};
    for (NodeId id = 1; id < tree.size(); ++id) {
        if (tree[id].value.is_entry && is_patch_edit(tree.schema_of(id))) {
            reading.edit(id);
        }
    }
    reading.leave_out_skipped();
}

} // namespace yangsmith
