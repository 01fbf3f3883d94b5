#include "modules/schema_comparison.hpp"

#include "modules/condition_form.hpp"
#include "modules/text_sets.hpp"
#include "modules/type_fit.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>
#include <set>

namespace yangsmith {
namespace {

bool is_sent_by_clients(const SchemaNode& node)
{
    return !node.is_state && node.kind != NodeKind::output && node.kind != NodeKind::notification &&
           (node.parent == nullptr || is_sent_by_clients(*node.parent));
}

/// The choices among the children of a data node, and those in their cases.
void collect_choices(const SchemaNode& holder, std::map<std::string, const SchemaNode*>& choices)
{
    for (const SchemaNode* child : holder.schema_children) {
        if (child->kind == NodeKind::choice) {
            choices.emplace(child->qualified_name, child);
        }
        if (child->is_choice_or_case()) {
            collect_choices(*child, choices);
        }
    }
}

/// Whether a choice or case has no data nodes. Other modules may still augment it.
bool is_empty(const SchemaNode& branch)
{
    return branch.is_choice_or_case() && std::all_of(branch.schema_children.begin(), branch.schema_children.end(),
                                                     [](const SchemaNode* child) { return is_empty(*child); });
}

std::set<std::string> ancestors_of(const Identity& identity)
{
    std::set<std::string> names;
    for (std::vector<const Identity*> open = identity.bases; !open.empty();) {
        const Identity* base = open.back();
        open.pop_back();
        if (names.insert(base->qualified_name).second) {
            open.insert(open.end(), base->bases.begin(), base->bases.end());
        }
    }
    return names;
}

/// Its own, and those of the choices and cases around it.
std::vector<Condition> whens_of(const SchemaNode& node)
{
    std::vector<Condition> whens;
    for (const SchemaNode* step = &node; step != node.parent; step = step->schema_parent) {
        whens.insert(whens.end(), step->whens.begin(), step->whens.end());
    }
    return whens;
}

class SchemaComparison {
public:
    using Kind = SchemaChange::Kind;

    explicit SchemaComparison(const Schema& older) : older_schema_{older} {}

    std::vector<SchemaChange> changes;

    void children(const SchemaNode& older, const SchemaNode& newer)
    {
        for (const SchemaNode* child : older.children) {
            const SchemaNode* same = newer.child(child->member_name());
            if (same != nullptr) {
                node(*child, *same);
            } else if (newer.is_open) {
                add(Change::bc, *child, "is removed, or does not compile", false);
            } else {
                // Module versioning §3.1.1.
                add(child->is_obsolete ? Change::bc : Change::nbc, *child,
                    child->is_obsolete ? "was obsolete, and is removed" : "is removed");
                changes.back().kind = Kind::removal;
            }
        }
        for (const SchemaNode* child : newer.children) {
            if (older.child(child->member_name()) == nullptr) {
                const bool breaks = !older.is_open && binds_old_clients(*child, older);
                add(breaks ? Change::nbc : Change::bc, *child, breaks ? "is new and mandatory" : "is added");
                changes.back().kind = Kind::addition;
            }
        }
        choices(older, newer);
    }

    /// What a module defines besides nodes.
    void definitions(const Module& older, const Module& newer)
    {
        const auto feature_name = [](const Feature& feature) { return feature.name; };
        if (older.xml_namespace != newer.xml_namespace) {
            changes.push_back({Change::nbc, older.name, older.name, "has another namespace"});
        }
        for (const auto& [from, to] : {std::pair{&older, &newer}, {&newer, &older}}) {
            const Change change = from == &older ? Change::nbc : Change::bc;
            const auto features = texts_of(to->features, feature_name);
            for (const auto& feature : from->features) {
                if (!features.contains(feature.name)) {
                    changes.push_back({change, from->name, from->name + ":" + feature.name,
                                       from == &older ? "is no longer a feature" : "is a new feature"});
                }
            }
            for (const auto& [name, identity] : std::map(from->identities.begin(), from->identities.end())) {
                const auto same = to->identities.find(name);
                if (same == to->identities.end()) {
                    changes.push_back({change, from->name, identity->qualified_name,
                                       from == &older ? "is removed" : "is added", true,
                                       from == &older ? Kind::removal : Kind::addition});
                } else if (!includes_all(ancestors_of(*same->second), ancestors_of(*identity))) {
                    changes.push_back({change, from->name, identity->qualified_name,
                                       from == &older ? "loses a base" : "gets a base"});
                }
            }
        }
        if (older.implemented && newer.implemented) {
            annotations(older, newer);
        }
    }

private:
    void annotations(const Module& older, const Module& newer)
    {
        const auto note = [&](Change change, std::string_view name, std::string what, bool is_certain = true) {
            changes.push_back(
                {change, older.name, fmt::format("annotation {}:{}", older.name, name), std::move(what), is_certain});
        };
        for (const auto& [name, old] : std::map(older.annotations.begin(), older.annotations.end())) {
            if (const SchemaNode* same = find_or_null(newer.annotations, name); same == nullptr) {
                note(Change::nbc, name, "is no longer defined");
            } else if (const TypeFit fit = fit_of(*old, *same); fit.verdict != TypeFit::Verdict::fits) {
                const bool is_narrower = fit.verdict == TypeFit::Verdict::narrower;
                note(is_narrower ? Change::nbc : Change::bc, name, "is affected: " + fit.reason, is_narrower);
            }
        }
        for (const auto& [name, added] : std::map(newer.annotations.begin(), newer.annotations.end())) {
            if (!older.annotations.contains(name)) {
                note(Change::bc, name, "is added");
            }
        }
    }

    /// Whether a node that has not been mandatory in `older`, its parent, makes data invalid that was valid.
    bool binds_old_clients(const SchemaNode& node, const SchemaNode& older) const
    {
        // In a case it binds only those who use that case, which is new unless it has an old node too.
        const SchemaNode& holder = *node.schema_parent;
        const auto is_in_case = [&](const SchemaNode* sibling) {
            return sibling->is_within(holder) && older.child(sibling->member_name()) != nullptr;
        };
        if (holder.kind == NodeKind::case_ &&
            std::none_of(node.parent->children.begin(), node.parent->children.end(), is_in_case)) {
            return false;
        }
        // RFC 7950 §7.17: a new module may add mandatory nodes at the top too.
        const Module* known = older_schema_.module(node.module->name);
        const bool is_old_module = known != nullptr && known->implemented;
        return (is_old_module || older.module != nullptr) && is_mandatory_node(node, is_old_module);
    }

    void choices(const SchemaNode& older, const SchemaNode& newer)
    {
        std::map<std::string, const SchemaNode*> before;
        std::map<std::string, const SchemaNode*> after;
        collect_choices(older, before);
        collect_choices(newer, after);
        for (const auto& [name, choice] : before) {
            // Else the nodes that are removed say it.
            const auto remains = [&, gone = choice](const SchemaNode* child) {
                return child->is_within(*gone) && newer.child(child->member_name()) != nullptr;
            };
            if (!after.contains(name) &&
                (is_empty(*choice) || std::any_of(older.children.begin(), older.children.end(), remains))) {
                changes.push_back(
                    {Change::nbc, choice->module->name, choice->schema_path(), "is no longer a choice of that name"});
            }
            for (const SchemaNode* branch : after.contains(name) ? NodeSpan{choice->schema_children} : NodeSpan{}) {
                if (is_empty(*branch) && after[name]->schema_child(branch->module->name, branch->name) == nullptr) {
                    changes.push_back(
                        {Change::nbc, branch->module->name, branch->schema_path(), "is no longer a case"});
                }
            }
        }
        for (const auto& [name, choice] : after) {
            const SchemaNode* old = before[name];
            if (old != nullptr ? !old->mandatory && choice->mandatory : binds_old_clients(*choice, older)) {
                changes.push_back({Change::nbc, choice->module->name, choice->schema_path(),
                                   old != nullptr ? "is now a mandatory choice" : "is a new mandatory choice", true,
                                   old == nullptr ? Kind::addition : Kind::other});
            }
            if (old != nullptr && old->mandatory && !choice->mandatory) {
                changes.push_back({Change::bc, choice->module->name, choice->schema_path(), "is no longer mandatory"});
            }
            if (old != nullptr && old->default_case == nullptr && choice->default_case != nullptr) {
                changes.push_back({Change::bc, choice->module->name, choice->schema_path(), "gets a default case"});
            }
            if (old != nullptr && old->default_case != nullptr &&
                (choice->default_case == nullptr || choice->default_case->name != old->default_case->name)) {
                changes.push_back(
                    {Change::nbc, choice->module->name, choice->schema_path(), "has another default case, or none"});
            }
        }
        std::vector<std::pair<const SchemaNode*, const SchemaNode*>> in_cases;
        for (const SchemaNode* child : newer.children) {
            if (const SchemaNode* old = child->schema_parent != &newer ? older.child(child->member_name()) : nullptr) {
                const auto rival = std::find_if(in_cases.begin(), in_cases.end(), [&](const auto& other) {
                    return child->excludes(*other.second) && !old->excludes(*other.first);
                });
                if (rival != in_cases.end()) {
                    add(Change::nbc, *child,
                        fmt::format("can no longer be there together with {}", quote(rival->second->name)));
                } else if (old->schema_parent == &older) {
                    add(Change::nbc, *child,
                        fmt::format("moves into the choice {}", quote(child->schema_parent->schema_parent->name)));
                } else if (old->schema_parent->name != child->schema_parent->name) {
                    add(Change::nbc, *child,
                        fmt::format("moves from the case {} to {}", quote(old->schema_parent->name),
                                    quote(child->schema_parent->name)));
                }
                in_cases.emplace_back(old, child);
            }
        }
    }

    void add(Change change, const SchemaNode& node, std::string what, bool is_certain = true)
    {
        changes.push_back({change, node.module->name, node.path(), std::move(what), is_certain});
    }

    /// Adds a change if a rule has become stricter or looser.
    template <typename T>
    void strictness(const SchemaNode& node, const T& before, const T& after, const char* stricter, const char* looser)
    {
        if (before != after) {
            add(before < after ? Change::nbc : Change::bc, node, before < after ? stricter : looser);
        }
    }

    void conditions(const SchemaNode& node, std::span<const Condition> before, std::span<const Condition> after,
                    std::string_view keyword)
    {
        const auto text = [&](const Condition& condition) { return normal_form(condition, node); };
        const auto old_texts = texts_of(before, text);
        const auto new_texts = texts_of(after, text);
        if (old_texts != new_texts) {
            const bool is_added = includes_all(new_texts, old_texts);
            const bool is_removed = includes_all(old_texts, new_texts);
            add(is_added ? Change::nbc : Change::bc, node,
                fmt::format("{} {} condition",
                            is_added     ? "gets a"
                            : is_removed ? "loses a"
                                         : "has a changed",
                            keyword),
                is_added || is_removed);
        }
    }

    /// What a node inherits is said of its parent alone.
    void status(const SchemaNode& older, const SchemaNode& newer)
    {
        const auto of = [](const SchemaNode& node) { return status_from(node.is_deprecated, node.is_obsolete); };
        const auto verdict = judge_status(of(older), of(newer));
        if (verdict && (of(older) < of(newer) ? of(newer) != of(*newer.parent) : of(older) != of(*older.parent))) {
            add(verdict->first, newer, verdict->second);
        }
    }

    void node(const SchemaNode& older, const SchemaNode& newer)
    {
        const auto name = [](const SchemaNode* key) { return key->name; };
        if (older.kind != newer.kind || older.presence != newer.presence) {
            add(Change::nbc, newer,
                older.kind != newer.kind ? fmt::format("changes from {} to {}", older.keyword(), newer.keyword())
                                         : "changes its presence");
            return;
        }
        if (older.is_config != newer.is_config) {
            const bool is_allowed = newer.is_config && !is_mandatory_node(newer);
            add(is_allowed ? Change::bc : Change::nbc, newer,
                is_allowed        ? "becomes configuration"
                : newer.is_config ? "becomes configuration, and is mandatory"
                                  : "is no longer configuration");
            return;
        }
        if (!std::equal(older.keys.begin(), older.keys.end(), newer.keys.begin(), newer.keys.end(),
                        [&](auto a, auto b) { return name(a) == name(b); })) {
            add(Change::nbc, newer, "has other keys");
        }
        status(older, newer);
        strictness(newer, older.mandatory, newer.mandatory, "becomes mandatory", "is no longer mandatory");
        strictness(newer, older.min_elements, newer.min_elements, "needs more entries", "needs fewer entries");
        strictness(newer, ~older.max_elements, ~newer.max_elements, "allows fewer entries", "allows more entries");
        const auto leaves = [](const std::vector<const SchemaNode*>& unique) {
            return fmt::format("{}",
                               fmt::join(texts_of(unique, [](const SchemaNode* leaf) { return leaf->path(); }), " "));
        };
        if (const auto before = texts_of(older.uniques, leaves), after = texts_of(newer.uniques, leaves);
            before != after) {
            const bool is_stricter = !includes_all(before, after);
            add(is_stricter ? Change::nbc : Change::bc, newer,
                is_stricter ? "gets a unique constraint" : "loses a unique constraint");
        }
        const auto units_of = [](const SchemaNode& node) { return node.units != nullptr ? *node.units : ""; };
        if (units_of(older) != units_of(newer)) {
            add(units_of(older).empty() ? Change::bc : Change::nbc, newer,
                units_of(older).empty() ? "gets units" : "has other units, or none");
        }
        if (older.is_ordered_by_user != newer.is_ordered_by_user) {
            add(Change::nbc, newer, "changes who orders it");
        }

        if (newer.is_ordered_by_user
                ? older.defaults != newer.defaults
                : texts_of(older.defaults, std::identity{}) != texts_of(newer.defaults, std::identity{})) {
            add(older.defaults.empty() ? Change::bc : Change::nbc, newer,
                older.defaults.empty() ? "gets a default" : "has another default, or none");
        }
        conditions(newer, older.musts, newer.musts, "must");
        conditions(newer, whens_of(older), whens_of(newer), "when");
        if (older.is_unchecked || newer.is_unchecked) {
            return;
        }
        if (const TypeFit fit = fit_of(older, newer); fit.verdict != TypeFit::Verdict::fits) {
            add(fit.verdict == TypeFit::Verdict::narrower ? Change::nbc : Change::bc, newer,
                "is affected: " + fit.reason, fit.verdict == TypeFit::Verdict::narrower);
        } else if (fit_of(newer, older).verdict != TypeFit::Verdict::fits) {
            add(Change::bc, newer, "allows more values");
        }
        children(older, newer);
    }

    const Schema& older_schema_;
};

} // namespace

std::string_view to_text(Change change)
{
    constexpr std::string_view names[] = {"none", "editorial", "bc", "nbc"};
    return names[static_cast<int>(change)];
}

bool is_mandatory_node(const SchemaNode& node, bool in_old_module)
{
    const bool is_transparent = (node.kind == NodeKind::container && !node.presence) || node.is_input_or_output();
    return (in_old_module || (is_sent_by_clients(node) && node.whens.empty())) &&
           (node.mandatory || node.min_elements > 0 ||
            (is_transparent &&
             std::any_of(node.schema_children.begin(), node.schema_children.end(),
                         [&](const SchemaNode* child) { return is_mandatory_node(*child, in_old_module); })));
}

std::optional<std::pair<Change, const char*>> judge_status(DefinitionStatus old, DefinitionStatus now)
{
    if (old == now) {
        return std::nullopt;
    }
    if (now < old) {
        return {{Change::nbc, old == DefinitionStatus::obsolete ? "is no longer obsolete" : "is no longer deprecated"}};
    }
    return now == DefinitionStatus::obsolete ? std::pair{Change::nbc, "becomes obsolete"}
                                             : std::pair{Change::bc, "is deprecated"};
}

std::vector<SchemaChange> compare_schemas(const Schema& older, const Schema& newer)
{
    SchemaComparison comparison{older};
    comparison.children(older.root(), newer.root());
    for (const auto& module : older.modules) {
        if (const Module* same = newer.module(module.name); same != nullptr && older.module(module.name) == &module) {
            comparison.definitions(module, *same);
        }
    }
    return std::move(comparison.changes);
}

} // namespace yangsmith
