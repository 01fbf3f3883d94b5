#include "xpath/evaluator.hpp"

#include <algorithm>

// XPath 1.0 §2.4 and §3.3.
namespace yangsmith {
namespace {

/// The operands of `and`, and the predicates that are no `and`.
void add_terms(std::span<const xpath::Expr> predicates, std::vector<const xpath::Expr*>& terms)
{
    for (const xpath::Expr& predicate : predicates) {
        if (predicate.op == xpath::Operator::and_) {
            add_terms(predicate.operands, terms);
        } else {
            terms.push_back(&predicate);
        }
    }
}

bool can_index(const xpath::Expr& own, const xpath::Expr& other)
{
    // A node-set that is always the same has an index of its own, and may be long.
    return own.kind == xpath::Kind::nodes && own.uses_context && !own.uses_current && !other.uses_context &&
           other.kind != xpath::Kind::boolean && (other.uses_current || other.kind != xpath::Kind::nodes);
}

} // namespace

/// How many predicates come before the first that counts positions.
std::size_t Evaluator::count_unpositioned(std::span<const Expr> predicates)
{
    const auto found =
        std::find_if(predicates.begin(), predicates.end(), [](const Expr& one) { return one.is_positional(); });
    return static_cast<std::size_t>(found - predicates.begin());
}

/// Of the candidates from `first` on, keeps those that satisfy the predicates.
void Evaluator::filter(std::span<const Expr> predicates, std::vector<NodeId>& candidates, std::size_t first)
{
    for (const Expr& predicate : predicates) {
        const std::size_t size = candidates.size() - first;
        std::size_t kept = first;
        for (std::size_t position = 1; position <= size; ++position) {
            const Focus focus{candidates[first + position - 1], position, size};
            if (predicate.kind == xpath::Kind::number ? number(predicate, focus) == static_cast<double>(position)
                                                      : boolean(predicate, focus)) {
                candidates[kept++] = focus.node;
            }
        }
        candidates.resize(kept);
    }
}

/// The candidates are in document order, as is what it appends. With `is_reverse`, positions count from the last.
void Evaluator::add_filtered(std::span<const Expr> predicates, std::span<const NodeId> candidates, bool is_reverse,
                             std::vector<NodeId>& out)
{
    if (!predicates.empty() && predicates[0].op == xpath::Operator::number) {
        const auto count =
            static_cast<std::size_t>(std::min(predicates[0].number, static_cast<double>(candidates.size())));
        candidates = is_reverse ? candidates.last(count) : candidates.first(count);
    }
    tree_.spend(1 + candidates.size());
    const std::size_t first = out.size();
    const auto turn = [&] {
        std::reverse(is_reverse ? out.begin() + static_cast<std::ptrdiff_t>(first) : out.end(), out.end());
    };
    out.insert(out.end(), candidates.begin(), candidates.end());
    turn();
    filter(predicates, out, first);
    turn();
}

Evaluator::Nodes Evaluator::filtered(const Expr& expr, const Focus& focus)
{
    const auto predicates = std::span{expr.operands}.subspan(1);
    const std::size_t leading = count_unpositioned(predicates);
    Nodes chosen = select(predicates.first(leading), nodes(expr.operands[0], focus));
    if (leading == predicates.size()) {
        return chosen;
    }
    auto result = std::make_shared<NodeSet>(NodeSet{{}, chosen->is_level});
    add_filtered(predicates.subspan(leading), chosen->nodes, false, result->nodes);
    return result;
}

/// Each combination of the values on one side of the equalities. Nothing if they are far more than the values.
std::optional<std::vector<std::string>> Evaluator::keys_for(const std::vector<Equality>& equalities, bool of_candidate,
                                                            const Focus& focus)
{
    std::vector<std::string> keys{""};
    std::size_t most_keys = 64;
    for (const Equality& equality : equalities) {
        const Expr& side = of_candidate ? *equality.own : *equality.other;
        std::vector<std::string> values;
        if (side.kind == xpath::Kind::nodes) {
            const Nodes set = nodes(side, focus);
            std::transform(set->nodes.begin(), set->nodes.end(), std::back_inserter(values),
                           [this](NodeId id) { return string_value(id); });
        } else if (const Identity* identity = identity_named(side, values.emplace_back(string(side, focus)));
                   identity != nullptr && identity_text(*identity) != values[0]) {
            values.push_back(identity_text(*identity));
        }
        most_keys += 2 * values.size();
        if (keys.size() * values.size() > most_keys) {
            return std::nullopt;
        }
        std::vector<std::string> longer;
        for (const std::string& value : values) {
            const bool is_number = of_candidate && equality.other->kind == xpath::Kind::number;
            for (const std::string& key : keys) {
                longer.push_back(key + (is_number ? xpath::to_string(xpath::to_number(value)) : value) + '\0');
                tree_.spend(2 * cost::allocation + longer.back().size() / cost::bytes_per_step);
            }
        }
        keys = std::move(longer);
    }
    return keys;
}

/// Null if it would be much larger than the document.
Evaluator::SharedIndex Evaluator::index_by_keys(const std::vector<Equality>& equalities, const NodeSet& set)
{
    auto index = std::make_shared<KeyIndex>();
    std::size_t room = 4 * (tree_.tree().size() + set.nodes.size());
    for (std::uint32_t i = 0; i < set.nodes.size(); ++i) {
        auto keys = keys_for(equalities, true, {set.nodes[i]});
        if (!keys || keys->size() > room) {
            return nullptr;
        }
        room -= keys->size();
        tree_.spend(keys->size() * cost::table_entry);
        for (const std::string& key : *keys) {
            index->add(key, i);
        }
    }
    index->finish();
    return index;
}

/// For predicates that do not count positions. An index only narrows down the candidates.
Evaluator::Nodes Evaluator::select(std::span<const Expr> predicates, const Nodes& from)
{
    const auto among = [&](std::vector<NodeId> candidates) {
        tree_.spend(cost::allocation + candidates.size());
        filter(predicates, candidates, 0);
        return std::make_shared<NodeSet>(NodeSet{std::move(candidates), from->is_level});
    };
    if (predicates.empty() || from->lookups == nullptr) {
        return predicates.empty() ? from : among(from->nodes);
    }
    std::vector<const Expr*> terms;
    add_terms(predicates, terms);
    tree_.spend(cost::table_entry + terms.size());
    std::vector<Equality> equalities;
    bool keys_decide = true;
    for (const Expr* term : terms) {
        const auto& sides = term->operands;
        if (term->op == xpath::Operator::equal && (can_index(sides[0], sides[1]) || can_index(sides[1], sides[0]))) {
            const std::size_t own = sides[0].uses_context ? 0 : 1;
            equalities.push_back({&sides[own], &sides[1 - own]});
        } else {
            keys_decide &= !term->uses_current;
        }
    }
    Lookups& lookups = *from->lookups;
    const SharedIndex index = remember(lookups.by_keys, [&] { return index_by_keys(equalities, *from); });
    const auto keys = index != nullptr ? keys_for(equalities, false, {current_}) : std::nullopt;
    if (!keys) {
        return among(from->nodes);
    }
    const auto look_up = [&] {
        std::vector<std::uint32_t> positions;
        for (const std::string& key : *keys) {
            index->for_each(key, [&](std::uint32_t position) { positions.push_back(position); });
        }
        tree_.spend(positions.size());
        if (keys->size() > 1) {
            std::sort(positions.begin(), positions.end());
        }
        std::vector<NodeId> candidates;
        std::transform(positions.begin(), std::unique(positions.begin(), positions.end()),
                       std::back_inserter(candidates), [&](std::uint32_t i) { return from->nodes[i]; });
        return among(std::move(candidates));
    };
    if (!keys_decide || keys->size() != 1) {
        return look_up();
    }
    // Many entries may share a key that is none of their list, and then they share the selection too.
    if (Nodes known = find_or_null(lookups.selections, keys->front())) {
        repeat(known->lookups->doubts);
        return known;
    }
    Nodes result = keep_if_costly(look_up);
    if (result->lookups != nullptr) {
        lookups.selections.emplace(keys->front(), result);
    }
    return result;
}

} // namespace yangsmith
