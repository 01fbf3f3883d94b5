#include "modules/statement_comparison.hpp"

#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace yangsmith {
namespace {

/// The statements for each enum or bit: its definition, and those that repeat it in derived types.
using LabelStatements = std::map<std::string_view, std::vector<const Statement*>>;

LabelStatements labels_of(const Statement& type, ModuleSet& modules, std::set<const Statement*>& met)
{
    const Statement* definition = modules.find("typedef", type, type.argument);
    const Statement* base =
        definition != nullptr && met.insert(definition).second ? definition->child("type") : nullptr;
    LabelStatements labels = base != nullptr ? labels_of(*base, modules, met) : LabelStatements{};
    for (const Statement& child : type.children) {
        if (child.keyword == "enum" || child.keyword == "bit") {
            labels[child.argument].push_back(&child);
        } else if (child.keyword == "type") {
            // A name is a value of the first member of a union that has it.
            labels.merge(labels_of(child, modules, met));
        }
    }
    return labels;
}

LabelStatements labels_of(const Statement* type, ModuleSet& modules)
{
    std::set<const Statement*> met;
    return type != nullptr ? labels_of(*type, modules, met) : LabelStatements{};
}

/// The typedef, if the type adds nothing to it.
const Statement* source_of(const Statement* type, ModuleSet& modules)
{
    return type != nullptr && type->children.empty() ? modules.find("typedef", *type, type->argument) : type;
}

DefinitionStatus status_of(const std::vector<const Statement*>& statements)
{
    const auto has = [&](std::string_view status) {
        return std::any_of(statements.begin(), statements.end(),
                           [&](const Statement* one) { return one->child_argument("status") == status; });
    };
    return status_from(has("deprecated"), has("obsolete"));
}

/// With that of its case, which is the same as each node in the case having it.
FeatureCondition condition_of(WrittenNode node, WrittenModel& model)
{
    NodeOutline* parent = node.outline->parent;
    FeatureCondition condition =
        parent->keyword == "case" ? condition_of(WrittenNode{parent}, model) : FeatureCondition{};
    for (const Statement* statement : WrittenModel::if_features_of(node)) {
        condition.add(*statement, model.modules());
    }
    return condition;
}

FeatureCondition condition_of(const std::vector<const Statement*>& holders, WrittenModel& model)
{
    FeatureCondition condition;
    for (const Statement* holder : holders) {
        condition.add_all_of(*holder, model.modules());
    }
    return condition;
}

std::string name_in_changes(const NodeOutline& outline)
{
    if (outline.parent == nullptr) {
        return fmt::format("{} {}:{}", split_prefix(outline.keyword).name, outline.module, outline.name);
    }
    return fmt::format("{}/{}", name_in_changes(*outline.parent), outline.name);
}

std::string name_in_changes(WrittenNode node)
{
    if (node.compiled == nullptr || node.compiled->kind == NodeKind::root) {
        return name_in_changes(*node.outline);
    }
    return node.compiled->is_choice_or_case() ? node.compiled->schema_path() : node.compiled->path();
}

/// RFC 7950 §3, without the nodes below it that have an `if-feature` of their own.
bool is_plainly_mandatory(WrittenNode node, WrittenModel& model)
{
    if (node.keyword() == "container" && WrittenModel::property(node, "presence") == nullptr) {
        const auto inner = model.children(node);
        return std::any_of(inner.begin(), inner.end(), [&](WrittenNode child) {
            return WrittenModel::if_features_of(child).empty() && is_plainly_mandatory(child, model);
        });
    }
    const Statement* mandatory = WrittenModel::property(node, "mandatory");
    const Statement* least = WrittenModel::property(node, "min-elements");
    return (mandatory != nullptr && mandatory->argument == "true") || (least != nullptr && least->argument != "0");
}

bool is_demanded_node(WrittenNode node, WrittenModel& model)
{
    return node.compiled != nullptr ? is_mandatory_node(*node.compiled) : is_plainly_mandatory(node, model);
}

/// The statement among whose substatements a data definition has its place; null for an operation or its parts.
const Statement* holder_of(const NodeOutline& node)
{
    if (is_one_of(node.keyword, "rpc action notification input output")) {
        return nullptr;
    }
    const Statement* outermost = node.carriers.empty() ? node.statement : node.carriers.front();
    return outermost->is_node() || outermost->keyword == "uses" ? outermost->parent : outermost;
}

bool are_parameters_in(const NodeOutline& node)
{
    return node.keyword == "input" || node.keyword == "output" ||
           (node.parent != nullptr && are_parameters_in(*node.parent));
}

} // namespace

StatementComparison::StatementComparison(const ComparedSide& older, const ComparedSide& newer,
                                         std::vector<SchemaChange>& changes)
    : before{older.request, older.finder, *older.schema}
    , after{newer.request, newer.finder, *newer.schema}
    , older_finder_{older.finder}
    , has_all_features_{newer.request.ignores_if_feature}
    , is_device_{newer.is_device}
    , changes_{changes}
{
}

void StatementComparison::add(const Subject& subject, Change change, std::string what, bool is_certain)
{
    changes_.push_back({change, std::string{subject.module}, subject.name(), std::move(what), is_certain});
}

void StatementComparison::nodes()
{
    children(before.root(), after.root(), {});
    for (const WrittenNode old : before.structures()) {
        const std::string name = name_in_changes(*old.outline);
        const auto& all = after.structures();
        const auto same = std::find_if(all.begin(), all.end(),
                                       [&](WrittenNode now) { return name_in_changes(*now.outline) == name; });
        if (same != all.end()) {
            children(old, *same, {});
        } else if (old.compiled->kind == NodeKind::root) {
            // A yang-data is no node, so the compiled schemas do not show its name.
            changes_.push_back(
                {Change::nbc, std::string{old.outline->module}, name, "is removed", true, SchemaChange::Kind::removal});
        }
    }
    for (SchemaChange& change : changes_) {
        if (change.kind == SchemaChange::Kind::addition && change.change == Change::nbc &&
            excused_paths_.contains(change.path)) {
            change.change = Change::bc;
            change.what = "is added, and mandatory only with a new feature";
        }
    }
}

void StatementComparison::definition(const std::string& module, const std::string& name, Statement& old, Statement& now)
{
    const Subject subject{module, [&] { return name; }};
    availability(subject, {&old}, {&now});
    labels(subject, old.child("type"), now.child("type"));
    if (now.keyword == "grouping") {
        children(before.grouping(old), after.grouping(now), {});
    }
}

void StatementComparison::children(WrittenNode old, WrittenNode now, const FeatureCondition& given)
{
    const auto olds = before.children(old);
    std::map<std::pair<std::string_view, std::string_view>, const WrittenNode*> known;
    for (const WrittenNode& child : olds) {
        known.emplace(std::pair{child.outline->module, child.outline->name}, &child);
    }
    // Only nodes that are written together on both sides have an order, as a submodule or an augment may take some
    // over. But in XML all parameters come in the order of the schema (RFC 7950 §7.14.4).
    const bool are_parameters = are_parameters_in(*now.outline);
    std::map<std::tuple<std::string_view, const Statement*, const Statement*>, const WrittenNode*> latest;
    std::set<std::string_view> reordering_modules;
    for (const WrittenNode child : after.children(now)) {
        const std::string_view module = child.outline->module;
        const WrittenNode* same = find_or_null(known, std::pair{module, child.outline->name});
        if (same == nullptr) {
            excuse(child);
            continue;
        }
        const Statement* holder = holder_of(*child.outline);
        const std::tuple group{module, are_parameters ? nullptr : holder_of(*same->outline),
                               are_parameters ? nullptr : holder};
        const WrittenNode* previous = holder != nullptr ? std::exchange(latest[group], same) : nullptr;
        if (previous != nullptr && previous > same && reordering_modules.insert(module).second) {
            add({module,
                 [&] { return now.outline == after.root().outline ? std::string{module} : name_in_changes(now); }},
                Change::nbc,
                fmt::format("has its nodes in another order, with {} before {}", quote(previous->outline->name),
                            quote(child.outline->name)));
        }
        node(*same, child, given);
    }
}

void StatementComparison::node(WrittenNode old, WrittenNode now, FeatureCondition given)
{
    const Subject subject{now.outline->module, [&] { return name_in_changes(now); }};
    if (now.keyword() != "case" || after.children(now).empty()) {
        const FeatureCondition old_condition = condition_of(old, before);
        const FeatureCondition condition = condition_of(now, after);
        // Nobody has used a case that was not there.
        const bool is_in_same_place =
            now.outline->parent->keyword != "case" || condition_of(WrittenNode{old.outline->parent}, before) ==
                                                          condition_of(WrittenNode{now.outline->parent}, after);
        if (old_condition != condition) {
            features(subject, old_condition, condition, given, is_in_same_place && is_plainly_mandatory(now, after));
        }
        given.add(old_condition);
        given.add(condition);
    }
    labels(subject, WrittenModel::property(old, "type"), WrittenModel::property(now, "type"));
    children(old, now, given);
}

void StatementComparison::features(const Subject& subject, const FeatureCondition& old, const FeatureCondition& now,
                                   const FeatureCondition& given, bool is_mandatory)
{
    // Its features are fixed, so the compiled schemas show what it gains and loses.
    if (is_device_) {
        return;
    }
    const auto implies = [&](const FeatureCondition& premise, const FeatureCondition& result) {
        const auto by_itself = premise.implies(result);
        if (by_itself == true) {
            return by_itself;
        }
        FeatureCondition known = premise;
        known.add(given);
        known.add_dependencies();
        const auto in_place = known == premise ? by_itself : known.implies(result);
        return in_place ? in_place : by_itself;
    };
    const auto stays = implies(old, now);
    const auto is_no_wider = implies(now, old);
    if (stays == false) {
        add(subject, Change::nbc, is_no_wider == false ? "has a changed if-feature" : "gets an if-feature");
    } else if (stays == true && is_no_wider != true) {
        add(subject, is_mandatory ? Change::nbc : Change::bc,
            is_mandatory ? "loses an if-feature, and is mandatory" : "loses an if-feature");
    } else if (!stays) {
        add(subject, Change::bc, "has a changed if-feature", false);
    }
}

void StatementComparison::availability(const Subject& subject, const std::vector<const Statement*>& old,
                                       const std::vector<const Statement*>& now)
{
    if (const auto verdict = judge_status(status_of(old), status_of(now))) {
        add(subject, verdict->first, verdict->second);
    }
    features(subject, condition_of(old, before), condition_of(now, after), {}, false);
}

/// The compiled types show which enums and bits there are.
void StatementComparison::labels(const Subject& owner, const Statement* old_type, const Statement* type)
{
    const std::pair sources{source_of(old_type, before.modules()), source_of(type, after.modules())};
    if (types_without_changes_.contains(sources)) {
        return;
    }
    const std::size_t earlier_changes = changes_.size();
    const LabelStatements known = labels_of(old_type, before.modules());
    for (const auto& [name, statements] : labels_of(type, after.modules())) {
        if (const auto old = known.find(name); old != known.end()) {
            const Statement& label = *statements.front();
            availability(
                {owner.module, [&] { return fmt::format("{} {} of {}", label.keyword, label.argument, owner.name()); }},
                old->second, statements);
        }
    }
    if (changes_.size() == earlier_changes) {
        types_without_changes_.insert(sources);
    }
}

bool StatementComparison::is_new_feature(std::string_view feature) const
{
    const auto [module_name, name] = split_prefix(feature);
    const Module* module = before.schema().module(module_name);
    // A module that only the newer side imports need not be new.
    return module == nullptr ? older_finder_.find(module_name) == nullptr
                             : std::none_of(module->features.begin(), module->features.end(),
                                            [wanted = name](const Feature& one) { return one.name == wanted; });
}

bool StatementComparison::is_optional_without_new_features(WrittenNode node)
{
    if (!is_demanded_node(node, after) ||
        condition_of(node, after).needs_one_of([this](std::string_view name) { return is_new_feature(name); })) {
        return true;
    }
    const auto inner = after.children(node);
    return is_one_of(node.keyword(), "container input output") &&
           std::all_of(inner.begin(), inner.end(),
                       [this](WrittenNode child) { return is_optional_without_new_features(child); });
}

void StatementComparison::excuse(WrittenNode added)
{
    if (has_all_features_ && is_demanded_node(added, after) && is_optional_without_new_features(added)) {
        excused_paths_.insert(name_in_changes(added));
    }
}

} // namespace yangsmith
