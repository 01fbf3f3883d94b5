#include "jobs/held_data.hpp"

#include "check/complete_checks.hpp"
#include "edit/merge.hpp"
#include "edit/patching.hpp"
#include "edit/sameness.hpp"
#include "edit/tree_editor.hpp"
#include "io/hints.hpp"

#include <algorithm>

namespace yangsmith {
namespace {

void check_tree(const HeldData& data, CheckLevel level, Findings& findings, bool has_datastore = false)
{
    const std::lock_guard lock{*data.mutex};
    FixedSchema inference;
    ValueParser parser{*data.tree, inference};
    Defaults defaults{parser};
    const auto type = has_datastore ? std::nullopt : data.origin->type;
    // Its warnings have been given for the parts.
    Findings partial{*data.source, data.origin->max_errors};
    Content content = check_partial(*data.tree, type, defaults, partial);
    for (const auto& found : has_datastore ? std::span<const Findings::Finding>{} : partial.all()) {
        if (found.problem.code->status != Status::success) {
            findings.add(found.problem, found.offset, found.node, found.below);
        }
    }
    if (level == CheckLevel::complete) {
        CompleteOptions options{demands_state(type, content), !data.has_xml};
        options.has_datastore = has_datastore;
        if (has_datastore) {
            content.enclosed.clear();
        }
        check_complete(parser, defaults, content, options, findings);
    }
}

/// The RPC, action or notification, also in an envelope; or `no_node`.
NodeId find_operation_in(const Tree& tree)
{
    for (NodeId id = 1; id < tree.size(); ++id) {
        if (tree.schema_of(id).is_operation()) {
            return id;
        }
    }
    return no_node;
}

/// RFC 7950 §8.2: a server deletes the nodes whose `when` an edit has made false. False if there are none.
bool remove_ruled_out(HeldData& data, Offset edit_start, const Findings& findings, Report& report)
{
    Tree& tree = *data.tree;
    Findings removals{*data.source, report.max_errors()};
    std::vector<bool> is_gone(tree.size());
    for (const auto& found : findings.all()) {
        if (found.problem.code == &code::when_violation && found.offset < edit_start) {
            const NodeId id = tree[found.node].value.is_entry ? tree[found.node].parent : found.node;
            const bool is_list = id != found.node;
            for (const NodeId entry : is_list ? tree.children(id) : Tree::Children{&tree, no_node}) {
                is_gone[entry] = tree[entry].offset < edit_start;
            }
            is_gone[id] = !is_list;
            removals.add({&code::removed_by_when, "this node is removed: " + found.problem.message}, found.offset, id);
        }
    }
    if (removals.empty()) {
        return false;
    }
    report.add(removals, tree);
    data.originals.push_back(std::exchange(data.tree, copy_if(tree, [&](NodeId id) { return !is_gone[id]; })));
    return true;
}

} // namespace

JoinedData::JoinedData(const std::vector<Held>& parts) : HeldData{}
{
    if (parts.empty()) {
        throw usage_error("there is no data");
    }
    std::vector<std::shared_ptr<const Source>> sources;
    auto common = std::make_shared<Origin>(*parts[0]->origin);
    for (const Held& part : parts) {
        if (&part->tree->schema() != &parts[0]->tree->schema()) {
            throw usage_error("the documents have different schemas", "read them together");
        }
        sources.push_back(part->source);
        originals.push_back(part);
        level = std::max(level, part->level);
        has_xml |= part->has_xml;
        common->type = part->origin->type == common->type ? common->type : std::nullopt;
    }
    origin = std::move(common);
    std::vector<Offset> starts;
    source = Source::joined(sources, starts);
    for (std::size_t i = 0; i < parts.size(); ++i) {
        trees.push_back({parts[i]->tree.get(), starts[i]});
    }
}

std::shared_ptr<HeldData> derived_from(const Held& data, std::unique_ptr<Tree> tree)
{
    return std::make_shared<HeldData>(
        HeldData{std::move(tree), data->source, {data}, data->origin, data->level, data->has_xml});
}

void check_held(const HeldData& data, CheckLevel level, Report& report)
{
    Findings findings{*data.source, report.max_errors()};
    check_tree(data, level, findings);
    report.add(findings, *data.tree);
}

Held merge_data(const std::vector<Held>& parts, Report& report)
{
    if (parts.size() == 1) {
        return parts[0];
    }
    for (const Held& part : parts) {
        const Tree& tree = *part->tree;
        NodeId edit = find_yang_patch(tree);
        const bool has_operations = tree.has_annotation("ietf-netconf:operation");
        for (NodeId id = 1; has_operations && id < tree.size() && edit == no_node; ++id) {
            edit = is_deleted(tree, id) ? id : no_node;
        }
        if (edit != no_node) {
            throw Error{part->source->diagnose_at(tree[edit].offset, code::wrong_content,
                                                  "this is an edit, and no data to merge", hints::patch_applies)};
        }
    }
    const auto merged = std::make_shared<JoinedData>(parts);
    Findings findings{*merged->source, report.max_errors()};
    merged->tree = merge_trees(merged->trees, findings);
    report.add(findings, *merged->tree);
    return merged;
}

Held patch_data(const Held& base, const Held& edit, CheckLevel level, Report& report)
{
    const auto result = std::make_shared<JoinedData>(std::vector{base, edit});
    result->origin = base->origin;
    for (const NodeId id : find_yang_patch(*edit->tree) == no_node ? edit->tree->children(Tree::root)
                                                                   : Tree::Children{nullptr, no_node}) {
        if (edit->tree->schema_of(id).scope != Scope::datastore &&
            base->tree->find(Tree::root, edit->tree->schema_of(id)) == no_node) {
            throw Error{edit->source->diagnose_at((*edit->tree)[id].offset, code::wrong_content,
                                                  "this is neither a YANG Patch nor a NETCONF edit")};
        }
    }
    if (const NodeId id = level == CheckLevel::complete ? find_state(*edit->tree, Tree::root) : no_node;
        id != no_node) {
        throw Error{edit->source->diagnose_at((*edit->tree)[id].offset, code::state_in_config,
                                              fmt::format("{} is state (config false), which no edit can change",
                                                          quote(edit->tree->schema_of(id).name)))};
    }
    const std::shared_ptr edited = base->tree->clone();
    result->originals.push_back(edited);
    FixedSchema inference;
    ValueParser parser{*edited, inference};
    edit->items.empty() ? apply_patch(parser, result->trees[1], edit->origin->default_operation, *result->source)
                        : apply_ipatch(parser, edit->items, result->trees[1].shift, *result->source);
    result->tree = copy_if(*edited, [&](NodeId id) { return !is_hollow(*edited, id); });
    for (bool is_settled = level == CheckLevel::partial; !is_settled;) {
        Findings findings{*result->source, 0};
        check_tree(*result, level, findings);
        if (findings.empty()) {
            return result;
        }
        is_settled = !remove_ruled_out(*result, result->trees[1].shift, findings, report);
    }
    check_held(*result, level, report);
    return result;
}

void check_with_datastore(const Held& data, const Held& datastore, Report& report)
{
    if (const NodeId id = find_operation_in(*datastore->tree); id != no_node) {
        throw Error{
            datastore->source->diagnose_at((*datastore->tree)[id].offset, code::wrong_content,
                                           "this is to be a datastore, but holds an operation or a notification")};
    }
    NodeId holder = find_operation_in(*data->tree);
    if (holder == no_node) {
        check_held(*data, data->level, report);
        return;
    }
    while (holder != Tree::root && data->tree->schema_of(holder).kind != NodeKind::anydata) {
        holder = (*data->tree)[holder].parent;
    }
    const Held bare = derived_from(data, copy_content(*data->tree, holder));
    const NodeId operation = find_operation_in(*bare->tree);

    JoinedData both{{datastore, bare}};
    const std::unique_ptr whole = datastore->tree->clone();
    auto steps = PathFinder{*bare->tree}.path(bare->tree->data_parent(operation)).steps;
    const auto is_implicit = [](const auto& step) {
        return step.node->kind == NodeKind::container && !step.node->presence;
    };
    TreeEditor editor{*whole, true};
    const auto needed = std::find_if_not(steps.rbegin(), steps.rend(), is_implicit).base();
    if (!editor.find({steps.begin(), needed})) {
        Findings findings{*bare->source, 0};
        findings.add(
            {&code::missing_target, fmt::format("the node that this {} belongs to is not in {}",
                                                bare->tree->schema_of(operation).keyword(), datastore->source->name())},
            (*bare->tree)[operation].offset, operation);
        report.add(findings, *bare->tree);
        return;
    }
    copy_subtree(*whole, editor.make(steps, both.trees[1].shift), both.trees[1], operation);
    whole->is_reply = bare->tree->is_reply;
    both.tree = {std::shared_ptr<Tree>{}, whole.get()};
    Findings findings{*both.source, report.max_errors()};
    check_tree(both, CheckLevel::complete, findings, true);
    report.add(findings, *whole);
}

} // namespace yangsmith
