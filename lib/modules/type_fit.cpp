#include "modules/type_fit.hpp"

#include "data/value_text.hpp"
#include "modules/text_sets.hpp"
#include "util/text.hpp"

#include <fmt/format.h>

#include <algorithm>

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

/// The lists above `leaf` whose entries a path does not leave.
void add_lists_kept(const SchemaNode& leaf, const RelativePath& path, const std::string& label,
                    std::set<std::string>& demands)
{
    const SchemaNode* anchor = path.absolute ? nullptr : &leaf;
    for (unsigned up = 0; anchor != nullptr; anchor = anchor->data_parent(), ++up) {
        if (up >= path.up && anchor->kind == NodeKind::list) {
            demands.insert(label + " within " + anchor->path());
        }
    }
}

/// What must be true of the instance that a value refers to. Each narrows down the targets.
std::set<std::string> demands_of(const Member& member, const SchemaNode& leaf)
{
    if (member.leafref == nullptr || !member.leafref->require_instance) {
        return {};
    }
    std::set<std::string> demands{member.leafref->target().path()};
    add_lists_kept(leaf, member.leafref->path, "", demands);
    for (const auto& predicate : member.leafref->predicates) {
        const std::string equality = predicate.key->path() + " = " + predicate.other.down.back()->path();
        demands.insert(equality);
        add_lists_kept(leaf, predicate.other, equality, demands);
    }
    return demands;
}

} // namespace

TypeFit fit_of(const SchemaNode& from, const SchemaNode& to)
{
    TypeFit worst{TypeFit::Verdict::fits};
    for (const Member& member : from.members) {
        std::optional<TypeFit> best;
        for (const Member& other : to.members) {
            TypeFit fit = fit_of(*member.type, *other.type);
            if (const auto demands = demands_of(other, to); !includes_all(demands_of(member, from), demands)) {
                fit = {TypeFit::Verdict::narrower,
                       "it must now refer to " + respaced(other.leafref->expression->text, "")};
            }
            best = !best || fit.verdict < best->verdict ||
                           (fit.verdict == best->verdict && member.type->name == other.type->name)
                       ? fit
                       : best;
        }
        if (best && best->verdict == TypeFit::Verdict::narrower && (to.members.size() > 1 || from.members.size() > 1)) {
            best->reason = fmt::format("its union no longer takes all values of {}", member.type->name);
        }
        worst = best && best->verdict > worst.verdict ? *best : worst;
    }
    const auto names_in = [](const SchemaNode& own, const SchemaNode& other) {
        std::vector<std::string_view> names;
        for (const Member& member : own.members) {
            const auto is_alike = [&](const Member& one) { return one.type->name == member.type->name; };
            if (std::any_of(other.members.begin(), other.members.end(), is_alike) &&
                std::find(names.begin(), names.end(), member.type->name) == names.end()) {
                names.push_back(member.type->name);
            }
        }
        return names;
    };
    // A text is a value of the first member that takes it.
    return worst.verdict == TypeFit::Verdict::fits && names_in(from, to) != names_in(to, from)
               ? TypeFit{TypeFit::Verdict::unknown, "the members of its union change their order"}
               : worst;
}

} // namespace yangsmith
