#pragma once

#include "compile/stand_in_reader.hpp"

#include <unordered_map>

struct lys_module;
struct lysc_ident;
struct lysc_pattern;
struct lysc_type;

namespace yangsmith {

/// Gives a Schema its identities, and its leaves their member types.
class TypeFlattener {
public:
    TypeFlattener(Schema& schema, Draft& draft, StandInReader& stand_ins)
        : schema_{schema}
        , draft_{draft}
        , stand_ins_{stand_ins}
    {
    }

    /// To be called once the Schema has its modules, which are those of `natives`.
    void add_identities(const std::vector<lys_module*>& natives);
    void add_leaf(SchemaNode& leaf, const lysc_type& type)
    {
        pending_.resize(schema_.nodes.size());
        pending_[leaf.index] = &type;
    }
    /// To be called once the Schema has all its nodes, which leafrefs need.
    void resolve_members();

private:
    struct ByContent {
        bool operator()(const Type* a, const Type* b) const;
    };

    void note_string_kinds(const lys_module& module);
    void resolve(const SchemaNode& leaf);
    const StandIn* stand_in_for(const lysc_pattern& pattern) const;
    void add_leafref(SchemaNode& leaf, const StandIn& path, bool require_instance);
    void accept_any_value(SchemaNode& leaf);
    void add_members(SchemaNode& leaf, const lysc_type& native);
    const Type* type_of(const lysc_type& native);
    const Type* convert(const lysc_type& native);
    void add_patterns(Type& type, lysc_pattern** patterns);

    Schema& schema_;
    Draft& draft_;
    StandInReader& stand_ins_;
    /// The chain of leafrefs that is being followed.
    std::vector<const SchemaNode*> resolving_;
    std::vector<Member> any_value_;
    /// By the index of a leaf, until it has its members.
    std::deque<const lysc_type*> pending_;
    std::unordered_map<const lysc_type*, const Type*> types_;
    /// libyang compiles a type anew for each use of a grouping.
    std::set<const Type*, ByContent> distinct_types_;
    std::unordered_map<const lysc_ident*, Identity*> identities_;
    std::unordered_map<const lysc_pattern*, const Pattern*> patterns_;
    /// By compiled type or pattern.
    std::unordered_map<const void*, StringKind> string_kinds_;
};

} // namespace yangsmith
