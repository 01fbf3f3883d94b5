#pragma once

#include "schema/schema.hpp"

#include <unordered_map>

struct lysc_ident;
struct lysc_pattern;
struct lysc_type;

namespace yangsmith {

/// Gives a Schema its identities, and its leaves their member types.
class TypeFlattener {
public:
    explicit TypeFlattener(Schema& schema) : schema_{schema} {}

    /// To be called once the Schema has its modules.
    void add_identities();
    void add_leaf(SchemaNode& leaf, const lysc_type& type) { pending_[&leaf] = &type; }
    /// To be called once the Schema has all its nodes, which leafrefs need.
    void resolve_members();

private:
    void note_string_kinds(const Module& module);
    void resolve(const SchemaNode& leaf);
    void add_members(SchemaNode& leaf, const lysc_type& native);
    const Type* type_of(const lysc_type& native);
    void add_patterns(Type& type, lysc_pattern** patterns);

    Schema& schema_;
    std::unordered_map<const SchemaNode*, const lysc_type*> pending_;
    std::unordered_map<const lysc_type*, const Type*> types_;
    std::unordered_map<const lysc_ident*, Identity*> identities_;
    std::unordered_map<const lysc_pattern*, const Pattern*> patterns_;
    /// By compiled type or pattern.
    std::unordered_map<const void*, StringKind> string_kinds_;
};

} // namespace yangsmith
