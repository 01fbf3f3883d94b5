#include "check/conditions.hpp"
#include "io/hints.hpp"

#include <algorithm>
#include <deque>
#include <utility>

namespace yangsmith {

NodeId Conditions::id_of(const Place& place)
{
    return place.node ? *place.node
                      : evaluator_.accessible().implicit(id_of(*place.parent), *place.schema, place.position);
}

View Conditions::view_from(const Place& place)
{
    return {place.root == Tree::root ? evaluator_.accessible().top() : place.root, place.boundary, place.is_mounted};
}

template <typename Evaluate> bool Conditions::attempt(const Place& place, Evaluate evaluate)
{
    if (has_given_up_) {
        return false;
    }
    try {
        evaluator_.accessible().looked_beyond = false;
        evaluate();
        return true;
    } catch (const Error& error) {
        has_given_up_ = error.diagnostic().code == code::limit_exceeded.name;
        if (has_given_up_ || reported_.insert(place.schema).second) {
            findings_.add({has_given_up_ ? &code::limit_exceeded : &code::unchecked_condition, error.what(),
                           has_given_up_ ? "the conditions of this node and of all later ones were not checked"
                                         : "a condition of this node was not checked"},
                          tree_[place.nearest()].offset, place.nearest(), place.implicit_path());
        }
        return false;
    }
}

std::optional<bool> Conditions::holds(const Condition& must, const SchemaNode& owner, const Place& place)
{
    std::optional<bool> result;
    attempt(place, [&] { result = evaluator_.must_holds(must, owner, id_of(place), view_from(place)); });
    if (!result && evaluator_.accessible().looked_beyond) {
        note_skipped(place);
    }
    return result;
}

const Condition* Conditions::false_when(const Place& place, bool& unknown)
{
    const SchemaNode& node = *place.schema;
    if (node.whens.empty() && node.schema_parent == node.parent) {
        return nullptr;
    }
    const Condition* when = nullptr;
    if (!attempt(place, [&] { when = evaluator_.false_when(id_of(*place.parent), node, view_from(place), unknown); })) {
        unknown = true;
    } else if (unknown && evaluator_.accessible().looked_beyond) {
        note_skipped(place);
    }
    return when;
}

void Conditions::note_skipped(const Place& place)
{
    if (place.is_mounted && !std::exchange(has_skipped_mounted_, true)) {
        findings_.add({&code::unchecked_content,
                       "below the mount point, some conditions or references were not checked",
                       "they look at a module with no data there, which may be that of the parent schema"},
                      tree_[place.nearest()].offset, place.nearest());
    } else if (place.boundary->is_operation() && !std::exchange(has_skipped_datastore_, true)) {
        findings_.add(
            {&code::unchecked_reference,
             fmt::format("what this {} refers to in the datastore was not checked", place.boundary->keyword()),
             hints::give_datastore},
            tree_[place.nearest()].offset, place.nearest());
    }
}

bool Conditions::rules_out(NodeId nearest, const SchemaNode& node, const Place& from)
{
    std::vector<const SchemaNode*> way;
    for (const SchemaNode* step = &node; step->is_in_tree() && step->index != tree_[nearest].schema;
         step = step->data_parent()) {
        way.push_back(step);
    }
    std::deque<Place> places{{nullptr, &tree_.schema_of(nearest), nearest, from.boundary, from.is_mounted, from.root}};
    bool unknown = false;
    return std::any_of(way.rbegin(), way.rend(), [&](const SchemaNode* step) {
        return false_when(places.emplace_back(places.back().below(*step, std::nullopt)), unknown) != nullptr;
    });
}

} // namespace yangsmith
