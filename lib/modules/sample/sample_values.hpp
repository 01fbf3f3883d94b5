#pragma once

#include "data/fixed_schema.hpp"
#include "data/value_parser.hpp"

#include <map>
#include <set>

namespace yangsmith {

/// Makes up values, as texts in their JSON spelling.
class SampleValues {
public:
    explicit SampleValues(const std::shared_ptr<const Schema>& schema) : tree_{schema} {}

    bool fits(const SchemaNode& leaf, const std::string& text);
    /// Its default if it has one. Each `variant` is another value; nothing if there are no more.
    std::optional<std::string> value_for(const SchemaNode& leaf, std::size_t variant = 0);
    /// One that is derived from `base`, or with `or_self` is it.
    std::optional<std::string> identity_for(const SchemaNode& leaf, const Identity& base, bool or_self);

    /// Those that are only imported, and have an identity that was needed.
    std::set<const Module*> wanted_modules;
    /// Those from which the schema derives nothing.
    std::set<const Identity*> unmet_bases;

private:
    std::vector<std::string> candidates(const SchemaNode& leaf, const Type& type, std::size_t count);
    std::vector<std::string> strings(const SchemaNode& leaf, const Type& type, std::size_t count);
    std::vector<std::string> identities(const Type& type, const Identity* base, std::size_t count);

    Tree tree_;
    FixedSchema inference_;
    ValueParser parser_{tree_, inference_};
};

} // namespace yangsmith
