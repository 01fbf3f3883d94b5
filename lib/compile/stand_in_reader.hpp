#pragma once

#include "compile/draft.hpp"
#include "schema/schema.hpp"

namespace yangsmith {

using ExpressionOrigins = std::unordered_map<const Expression*, const Statement*>;

/// Gives a Schema what the stand-ins of a Draft stand for, each once. The Schema must have its modules.
class StandInReader {
public:
    StandInReader(Schema& schema, Draft& draft, ExpressionOrigins& origins)
        : schema_{schema}
        , draft_{draft}
        , origins_{origins}
    {
    }

    const Expression& expression(const StandIn& stand_in);
    const Pattern& pattern(const StandIn& stand_in);
    /// A default as JSON has it: with the name of the module in place of a prefix, if it may be an identity.
    std::string qualified_default(const SchemaNode& leaf, std::string written);

private:
    const Prefixes& prefixes_of(const ModuleText& text);

    Schema& schema_;
    Draft& draft_;
    ExpressionOrigins& origins_;
    std::unordered_map<const ModuleText*, const Prefixes*> prefixes_;
    std::unordered_map<const StandIn*, const Expression*> expressions_;
    std::map<std::tuple<std::string_view, bool, bool, std::string_view>, const Pattern*> patterns_;
    /// The texts that have a `default`, by its argument. Filled when first needed.
    std::optional<std::multimap<std::string_view, const ModuleText*>> defaults_;
};

/// Null if the statements are not ours to see.
NodeOutline* outline_of(const SchemaNode& node, NodeOutlines& outlines);

} // namespace yangsmith
