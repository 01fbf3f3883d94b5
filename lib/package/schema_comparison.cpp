#include "package/schema_comparison.hpp"

#include "base/text.hpp"
#include "data/value_text.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <set>

namespace yangsmith {
namespace {

bool covers(const Bounds& wider, const Bounds& narrower)
{
    const auto intervals =
        narrower.intervals.empty() ? decltype(narrower.intervals){{0, UINT64_MAX}} : narrower.intervals;
    return wider.intervals.empty() || std::all_of(intervals.begin(), intervals.end(), [&](auto interval) {
               // Neighbouring intervals may cover it together.
               for (const auto& [low, high] : wider.intervals) {
                   if (low <= interval.first && interval.first <= high) {
                       if (high >= interval.second) {
                           return true;
                       }
                       interval.first = high + 1;
                   }
               }
               return false;
           });
}

template <typename Items, typename Text> std::set<std::string> texts_of(const Items& items, Text text)
{
    std::set<std::string> texts;
    std::transform(items.begin(), items.end(), std::inserter(texts, texts.end()), text);
    return texts;
}

bool includes_all(const std::set<std::string>& larger, const std::set<std::string>& smaller)
{
    return std::includes(larger.begin(), larger.end(), smaller.begin(), smaller.end());
}

/// Whether every value of one type is one of another.
struct TypeFit {
    enum class Verdict { fits, unknown, narrower };

    Verdict verdict;
    std::string reason = {};
};

TypeFit fit_of(const Type& from, const Type& to)
{
    using Verdict = TypeFit::Verdict;
    const auto pattern_text = [](const Pattern* pattern) {
        return (pattern->inverted() ? "!" : " ") + pattern->expression();
    };
    const auto base_name = [](const Identity* base) { return base->qualified_name; };
    if (from.name != to.name || from.fraction_digits != to.fraction_digits) {
        return {Verdict::narrower, from.name != to.name
                                       ? fmt::format("its type changes from {} to {}", from.name, to.name)
                                       : "its fraction digits change"};
    }
    if (!covers(to.bounds, from.bounds)) {
        return {Verdict::narrower,
                fmt::format("its {} is narrowed to {}",
                            from.base == BaseType::string || from.base == BaseType::binary ? "length" : "range",
                            bounds_text(to))};
    }
    for (const auto& label : from.labels) {
        if (const Label* same = to.label(label.name); same == nullptr || same->number != label.number) {
            return {Verdict::narrower,
                    fmt::format("{} is {}", quote(label.name), same == nullptr ? "removed" : "renumbered")};
        }
    }
    if (!includes_all(texts_of(from.bases, base_name), texts_of(to.bases, base_name)) ||
        (to.require_instance && !from.require_instance)) {
        return {Verdict::narrower,
                from.base == BaseType::identityref ? "its base identity changes" : "it now requires an instance"};
    }
    if (!includes_all(texts_of(from.patterns, pattern_text), texts_of(to.patterns, pattern_text))) {
        const bool is_added = includes_all(texts_of(to.patterns, pattern_text), texts_of(from.patterns, pattern_text));
        return {is_added ? Verdict::narrower : Verdict::unknown,
                is_added ? "it gets a pattern" : "its pattern changes"};
    }
    return {Verdict::fits};
}

/// The first member of `from` that fits no member of `to`.
TypeFit fit_of(const SchemaNode& from, const SchemaNode& to)
{
    TypeFit worst{TypeFit::Verdict::fits};
    for (const Member& member : from.members) {
        std::optional<TypeFit> best;
        for (const Member& other : to.members) {
            TypeFit fit = fit_of(*member.type, *other.type);
            if (other.leafref != nullptr && other.leafref->require_instance &&
                (member.leafref == nullptr || !member.leafref->require_instance ||
                 member.leafref->target().path() != other.leafref->target().path())) {
                fit = {TypeFit::Verdict::narrower, "it must now refer to " + other.leafref->target().path()};
            }
            best = !best || fit.verdict < best->verdict ||
                           (fit.verdict == best->verdict && member.type->name == other.type->name)
                       ? fit
                       : best;
        }
        worst = best && best->verdict > worst.verdict ? *best : worst;
    }
    return worst;
}

/// RFC 7950 §3: what a client must send.
bool is_mandatory_node(const SchemaNode& node)
{
    const bool is_sent = !node.is_state && node.kind != NodeKind::output && node.kind != NodeKind::notification;
    const bool is_transparent = (node.kind == NodeKind::container && !node.presence) || node.kind == NodeKind::input;
    return is_sent && node.whens.empty() &&
           (node.mandatory || node.min_elements > 0 ||
            (is_transparent && std::any_of(node.schema_children.begin(), node.schema_children.end(),
                                           [](const SchemaNode* child) { return is_mandatory_node(*child); })));
}

class SchemaComparison {
public:
    std::vector<SchemaChange> changes;

    void children(const SchemaNode& older, const SchemaNode& newer, bool is_sent)
    {
        for (const SchemaNode* child : older.children) {
            const SchemaNode* same = newer.child(child->member_name());
            same != nullptr ? node(*child, *same,
                                   is_sent && !same->is_state && same->kind != NodeKind::output &&
                                       same->kind != NodeKind::notification)
                            : add(Change::nbc, *child, "is removed");
        }
        for (const SchemaNode* child : newer.children) {
            if (older.child(child->member_name()) == nullptr) {
                // In a case it binds only those who use that case, which is new unless it has an old node too.
                const SchemaNode& holder = *child->schema_parent;
                const bool binds = holder.kind != NodeKind::case_ || has_old_node(holder, older);
                const bool is_new_module =
                    newer.module == nullptr &&
                    std::none_of(older.children.begin(), older.children.end(),
                                 [&](const SchemaNode* other) { return other->module->name == child->module->name; });
                const bool breaks = is_sent && binds && !is_new_module && is_mandatory_node(*child);
                add(breaks ? Change::nbc : Change::bc, *child, breaks ? "is new and mandatory" : "is added");
            }
        }
        for (const SchemaNode* choice : newer.schema_children) {
            const auto was_mandatory = [&](const SchemaNode* old) {
                return old->kind == NodeKind::choice && old->name == choice->name && old->mandatory;
            };
            if (choice->kind == NodeKind::choice && is_sent && newer.module != nullptr && is_mandatory_node(*choice) &&
                std::none_of(older.schema_children.begin(), older.schema_children.end(), was_mandatory)) {
                add(Change::nbc, newer, fmt::format("gets the mandatory choice {}", quote(choice->name)));
            }
        }
    }

    void identities(const Schema& from, const Schema& to, Change change, const char* what)
    {
        for (const auto& identity : from.identities) {
            const Module* other = to.module(identity.module->name);
            if (identity.module->implemented && other != nullptr && !other->identities.contains(identity.name)) {
                changes.push_back({change, identity.module->name, identity.qualified_name, what});
            }
        }
    }

private:
    static bool has_old_node(const SchemaNode& branch, const SchemaNode& older)
    {
        return std::any_of(branch.schema_children.begin(), branch.schema_children.end(),
                           [&](const SchemaNode* node) { return older.child(node->member_name()) != nullptr; });
    }

    void add(Change change, const SchemaNode& node, std::string what, bool is_certain = true)
    {
        changes.push_back({change, node.module->name, node.path(), std::move(what), is_certain});
    }

    /// Adds a change if a rule has become stricter or looser.
    template <typename T>
    void strictness(const SchemaNode& node, const T& before, const T& after, bool matters, const char* stricter,
                    const char* looser)
    {
        if (before != after) {
            add(before < after && matters ? Change::nbc : Change::bc, node, before < after ? stricter : looser);
        }
    }

    void conditions(const SchemaNode& node, const std::vector<Condition>& before, const std::vector<Condition>& after,
                    std::string_view keyword)
    {
        const auto text = [](const Condition& condition) {
            return fmt::format("{}", fmt::join(split(condition.text), ""));
        };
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

    void node(const SchemaNode& older, const SchemaNode& newer, bool is_sent)
    {
        const auto name = [](const SchemaNode* key) { return key->name; };
        if (older.kind != newer.kind || older.presence != newer.presence) {
            add(Change::nbc, newer,
                older.kind != newer.kind ? fmt::format("changes from {} to {}", older.keyword(), newer.keyword())
                                         : "changes its presence");
            return;
        }
        if (older.is_config != newer.is_config) {
            add(newer.is_config && !is_mandatory_node(newer) ? Change::bc : Change::nbc, newer,
                newer.is_config ? "becomes configuration" : "is no longer configuration");
            return;
        }
        if (!std::equal(older.keys.begin(), older.keys.end(), newer.keys.begin(), newer.keys.end(),
                        [&](auto a, auto b) { return name(a) == name(b); })) {
            add(Change::nbc, newer, "has other keys");
        }
        strictness(newer, older.is_obsolete, newer.is_obsolete, !newer.parent->is_obsolete, "becomes obsolete",
                   "is no longer obsolete");
        strictness(newer, older.mandatory, newer.mandatory, is_sent, "becomes mandatory", "is no longer mandatory");
        strictness(newer, older.min_elements, newer.min_elements, is_sent, "needs more entries", "needs fewer entries");
        strictness(newer, ~older.max_elements, ~newer.max_elements, is_sent, "allows fewer entries",
                   "allows more entries");
        strictness(newer, older.uniques.size(), newer.uniques.size(), is_sent, "gets a unique constraint",
                   "loses a unique constraint");
        if (older.defaults != newer.defaults) {
            add(older.defaults.empty() ? Change::bc : Change::nbc, newer,
                older.defaults.empty() ? "gets a default" : "has another default, or none");
        }
        conditions(newer, older.musts, newer.musts, "must");
        conditions(newer, older.whens, newer.whens, "when");
        if (const TypeFit fit = fit_of(older, newer); fit.verdict != TypeFit::Verdict::fits) {
            add(fit.verdict == TypeFit::Verdict::narrower ? Change::nbc : Change::bc, newer,
                "is affected: " + fit.reason, fit.verdict == TypeFit::Verdict::narrower);
        } else if (fit_of(newer, older).verdict != TypeFit::Verdict::fits) {
            add(Change::bc, newer, "allows more values");
        }
        children(older, newer, is_sent);
    }
};

} // namespace

std::vector<SchemaChange> compare_schemas(const Schema& older, const Schema& newer)
{
    SchemaComparison comparison;
    comparison.children(older.root(), newer.root(), true);
    comparison.identities(older, newer, Change::nbc, "is removed");
    comparison.identities(newer, older, Change::bc, "is added");
    return std::move(comparison.changes);
}

} // namespace yangsmith
