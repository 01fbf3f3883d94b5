#include "check/references.hpp"

#include "data/value_text.hpp"
#include "io/hints.hpp"
#include "util/text.hpp"

#include <algorithm>
#include <span>

namespace yangsmith {
namespace {

/// The first two index the entries of a list.
enum IndexKind : std::uint32_t { by_keys, by_position, first_leafref_kind };

bool needs_target(const Member& member)
{
    return member.leafref != nullptr ? member.leafref->require_instance : member.type->require_instance;
}

/// Where a path from `place` starts downwards; null if that is beyond what is known.
const Place* anchor_of(const Place& place, const RelativePath& path)
{
    const Place* anchor = &place;
    for (unsigned up = 0; anchor->parent != nullptr && (path.absolute || up < path.up); ++up) {
        anchor = anchor->parent;
    }
    const SchemaNode& boundary = *place.boundary;
    if (anchor->schema != path.down.front()->data_parent()) {
        return nullptr;
    }
    const bool is_whole_top_node =
        boundary.kind != NodeKind::list && boundary.parent == anchor->schema && path.down.back()->is_within(boundary);
    return anchor->schema->is_within(boundary) || is_whole_top_node ? anchor : nullptr;
}

void append_part(std::string& key, const SchemaNode& leaf, const Value& value)
{
    append_canonical(key, leaf, value);
    key += '\0';
}

} // namespace

bool References::is_implicit(Instance parent, const SchemaNode& node)
{
    return defaults_.is_implicit(parent.node(), node) && !conditions_.rules_out(parent.nearest, node, *asking_);
}

bool References::may_be_in_parent(const Place& place, const SchemaNode& first) const
{
    return place.is_mounted && first.parent->module == nullptr && !has_data_of(tree_, place.root, *first.module);
}

bool References::can_refer(const SchemaNode& leaf)
{
    return std::any_of(leaf.members.begin(), leaf.members.end(), needs_target);
}

template <typename Visit> void References::instances(Instance parent, const SchemaNode& node, Visit visit)
{
    const NodeId id = parent.is_implicit ? no_node : tree_.find(parent.nearest, node);
    if (!is_present(tree_, id)) {
        if (is_implicit(parent, node)) {
            if (node.kind == NodeKind::container) {
                visit(Instance{parent.nearest, true}, nullptr);
            }
            for (const Value& value : defaults_.of(node)) {
                visit(Instance{parent.nearest, true}, &value);
            }
        }
    } else if (node.is_multiple()) {
        for (const NodeId entry : tree_.children(id)) {
            visit(Instance{entry}, &tree_[entry].value);
        }
    } else {
        visit(Instance{id}, &tree_[id].value);
    }
}

template <typename Visit>
void References::values_at(Instance from, std::span<const SchemaNode* const> steps, Visit visit)
{
    instances(from, *steps.front(), [&](Instance instance, const Value* value) {
        if (steps.size() > 1) {
            values_at(instance, steps.subspan(1), visit);
        } else if (value != nullptr) {
            visit(*value);
        }
    });
}

bool References::select_index(std::uint32_t kind, NodeId anchor, const SchemaNode& anchor_schema)
{
    const std::uint32_t words[] = {kind, anchor, anchor_schema.index};
    key_.assign(reinterpret_cast<const char*>(words), sizeof words);
    // The bare prefix marks an index as filled; every real key is longer.
    return index_.insert(key_, 1) == no_node;
}

std::uint32_t References::kind_of(const Leafref& leafref)
{
    const auto [known, is_new] = kinds_.try_emplace(&leafref);
    if (is_new) {
        std::vector<const SchemaNode*> signature{&leafref.target()};
        for (const auto& predicate : leafref.predicates) {
            signature.push_back(predicate.key);
        }
        known->second =
            kinds_by_signature_.try_emplace(signature, first_leafref_kind + kinds_by_signature_.size()).first->second;
    }
    return known->second;
}

void References::index_targets(const Leafref& leafref, Instance from, std::size_t step)
{
    const SchemaNode& node = *leafref.path.down[step];
    const std::size_t length = key_.size();
    instances(from, node, [&](Instance instance, const Value* value) {
        key_.resize(length);
        for (const auto& predicate : leafref.predicates) {
            if (predicate.step == step) {
                values_at(instance, {&predicate.key, 1},
                          [&](const Value& key) { append_part(key_, *predicate.key, key); });
            }
        }
        if (step + 1 < leafref.path.down.size()) {
            index_targets(leafref, instance, step + 1);
        } else if (value != nullptr) {
            append_part(key_, node, *value);
            index_.insert(key_, 1);
        }
    });
    key_.resize(length);
}

/// The other side of a predicate can be many nodes, of which any may match.
bool References::find_combination(const Place& place, const Leafref& leafref, std::size_t predicate, const Value& value)
{
    if (predicate == leafref.predicates.size()) {
        append_part(key_, *place.schema, value);
        return index_.find(key_).has_value();
    }
    const RelativePath& other = leafref.predicates[predicate].other;
    const Place* anchor = anchor_of(place, other);
    const std::size_t length = key_.size();
    if (anchor == nullptr) {
        return true;
    }
    bool found = false;
    values_at(instance_at(*anchor), other.down, [&](const Value& operand) {
        key_.resize(length);
        append_part(key_, *other.down.back(), operand);
        found = found || !operand.valid() || find_combination(place, leafref, predicate + 1, value);
    });
    return found;
}

bool References::has_target(const Place& place, const Leafref& leafref, const Value& value)
{
    const Place* anchor = anchor_of(place, leafref.path);
    if (anchor == nullptr || may_be_in_parent(place, *leafref.path.down.front())) {
        conditions_.note_skipped(place);
        return true;
    }
    if (select_index(kind_of(leafref), anchor->nearest(), *anchor->schema)) {
        index_targets(leafref, instance_at(*anchor), 0);
    }
    return find_combination(place, leafref, 0, value);
}

std::optional<NodeId> References::find_entry(NodeId list, const InstancePath::Step& step)
{
    const SchemaNode& node = *step.node;
    const NodeSpan leaves = node.kind == NodeKind::leaf_list ? NodeSpan{&step.node, 1} : node.keys;
    if (select_index(step.position != 0 ? by_position : by_keys, list, node)) {
        const std::size_t length = key_.size();
        std::uint64_t position = 0;
        for (const NodeId entry : tree_.children(list)) {
            key_ += step.position != 0 ? std::to_string(++position) : "";
            for (std::size_t i = 0; step.position == 0 && i < leaves.size(); ++i) {
                const NodeId leaf = leaves[i] == &node ? entry : tree_.find(entry, *leaves[i]);
                if (leaf != no_node) {
                    append_part(key_, *leaves[i], tree_[leaf].value);
                }
            }
            index_.insert(key_, entry);
            key_.resize(length);
        }
    }
    key_ += step.position != 0 ? std::to_string(step.position) : "";
    for (const SchemaNode* leaf : leaves) {
        for (const auto& key : step.keys) {
            if (key.leaf == leaf) {
                append_part(key_, *leaf, key.value);
            }
        }
    }
    return index_.find(key_);
}

bool References::has_target(const Place& place, const InstancePath& path)
{
    if (place.boundary->kind != NodeKind::root || may_be_in_parent(place, *path.steps.front().node)) {
        conditions_.note_skipped(place);
        return true;
    }
    // RFC 7950 §9.13: configuration can only require configuration.
    if (place.schema->is_config && !path.steps.back().node->is_config) {
        return false;
    }
    Instance current{place.root};
    for (const auto& step : path.steps) {
        const NodeId id = current.is_implicit ? no_node : tree_.find(current.nearest, *step.node);
        if (!is_present(tree_, id)) {
            const auto is_meant = [&](const Value& value) {
                return value_text(*step.node, value) == value_text(*step.node, step.keys[0].value);
            };
            const auto& defaults = defaults_.of(*step.node);
            if (!is_implicit(current, *step.node) ||
                (!step.keys.empty() && std::none_of(defaults.begin(), defaults.end(), is_meant))) {
                return false;
            }
            current.is_implicit = true;
        } else if (const auto found = step.node->is_multiple() ? find_entry(id, step) : id) {
            current = {*found};
        } else {
            return false;
        }
    }
    return true;
}

bool References::is_satisfied(const Place& place, const Value& value)
{
    const Member& member = place.schema->members[value.member];
    return !needs_target(member) ||
           (member.leafref != nullptr ? has_target(place, *member.leafref, value) : has_target(place, *value.path));
}

std::string References::hint_for(const Place& place, const Leafref& leafref, std::string_view written)
{
    if (hints_left_ == 0 || !leafref.predicates.empty()) {
        return {};
    }
    --hints_left_;
    std::vector<std::string> targets;
    values_at(instance_at(*anchor_of(place, leafref.path)), leafref.path.down,
              [&](const Value& value) { targets.push_back(value_text(leafref.target(), value)); });
    if (targets.empty()) {
        return fmt::format(hints::use_partial, leafref.target().path());
    }
    const std::string nearest = did_you_mean(written, targets);
    return nearest.empty()
               ? (targets.size() == 1 ? "its only value is " : "its values are ") + list_of(targets, "and", 5)
               : nearest;
}

std::optional<Problem> References::check(const Place& place, const Value& value)
{
    asking_ = &place;
    if (!value.valid() || is_satisfied(place, value)) {
        return std::nullopt;
    }
    const SchemaNode& leaf = *place.schema;
    const Member& member = leaf.members[value.member];
    const std::string written = value_text(leaf, value);
    // RFC 7950 §9.12: a member whose target is missing does not match, and the next ones are tried.
    for (std::size_t i = value.member + 1U; i < leaf.members.size(); ++i) {
        Value other = value;
        other.member = static_cast<std::uint16_t>(i);
        const Lexical form = typed_input_ ? json_form_of(*member.type) : Lexical::text;
        if (parser_.parse_as(leaf, *leaf.members[i].type, parser_.tree().keep(written), form, other, nullptr) &&
            is_satisfied(place, other)) {
            if (place.node) {
                parser_.tree()[*place.node].value = other;
            }
            return std::nullopt;
        }
    }
    if (member.leafref == nullptr) {
        const bool is_state = leaf.is_config && !value.path->steps.back().node->is_config;
        return Problem{&code::missing_target, fmt::format("the instance {} {}", quote(written, 200),
                                                          is_state ? "is not configuration" : "does not exist")};
    }
    return Problem{
        &code::missing_target,
        fmt::format("{} is not a value of {}", quote(written), respaced(member.leafref->expression->text, "")),
        hint_for(place, *member.leafref, written)};
}

} // namespace yangsmith
