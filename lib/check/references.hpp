#pragma once

#include "check/conditions.hpp"
#include "check/place.hpp"
#include "data/defaults.hpp"
#include "data/key_index.hpp"

#include <map>
#include <span>
#include <unordered_map>

namespace yangsmith {

/// Finds the targets of leafrefs and instance-identifiers. Each set of possible targets is indexed when it is first
/// needed, together with the keys that predicates select by, so a look-up takes constant time.
class References {
public:
    /// `typed_input` is false for XML, where the 5 of a union may be a string as well.
    References(ValueParser& parser, Defaults& defaults, Conditions& conditions, bool typed_input)
        : tree_{parser.tree()}
        , parser_{parser}
        , defaults_{defaults}
        , conditions_{conditions}
        , typed_input_{typed_input}
    {
    }

    /// Whether a value of this leaf may need a target.
    static bool can_refer(const SchemaNode& leaf);

    /// The problem, if the value at `place` needs a target that does not exist. In a union, the value becomes that of
    /// a later member if one fits.
    std::optional<Problem> check(const Place& place, const Value& value);

private:
    /// A node, or an implicit one somewhere below it.
    struct Instance {
        NodeId nearest;
        bool is_implicit = false;

        std::optional<NodeId> node() const { return is_implicit ? std::nullopt : std::optional{nearest}; }
    };

    static Instance instance_at(const Place& place) { return {place.nearest(), !place.node}; }
    bool is_implicit(Instance parent, const SchemaNode& node);

    /// Whether a path from mounted data may lead to data of the parent schema (RFC 8528 §4).
    bool may_be_in_parent(const Place& place, const SchemaNode& first) const;
    bool is_satisfied(const Place& place, const Value& value);
    bool has_target(const Place& place, const Leafref& leafref, const Value& value);
    bool has_target(const Place& place, const InstancePath& path);
    bool find_combination(const Place& place, const Leafref& leafref, std::size_t predicate, const Value& value);
    void index_targets(const Leafref& leafref, Instance from, std::size_t step);
    std::optional<NodeId> find_entry(NodeId list, const InstancePath::Step& step);
    std::string hint_for(const Place& place, const Leafref& leafref, std::string_view written);

    /// Calls `visit` for each instance of `node` in `parent`, with its node, unless it is implicit, and its value.
    template <typename Visit> void instances(Instance parent, const SchemaNode& node, Visit visit);
    /// Calls `visit` with each value at the end of the steps.
    template <typename Visit> void values_at(Instance from, std::span<const SchemaNode* const> steps, Visit visit);

    /// Starts `key_` with what tells one index from the others. True if that index has yet to be filled.
    bool select_index(std::uint32_t kind, NodeId anchor, const SchemaNode& anchor_schema);
    std::uint32_t kind_of(const Leafref& leafref);

    const Tree& tree_;
    ValueParser& parser_;
    Defaults& defaults_;
    Conditions& conditions_;
    bool typed_input_;
    /// The place that is being checked.
    const Place* asking_ = nullptr;
    KeyIndex index_;
    std::string key_;
    std::unordered_map<const Leafref*, std::uint32_t> kinds_;
    std::map<std::vector<const SchemaNode*>, std::uint32_t> kinds_by_signature_;
    /// Suggestions look at every target, so only the first few faults get one.
    unsigned hints_left_ = 20;
};

} // namespace yangsmith
