#pragma once

#include "schema/schema.hpp"

namespace yangsmith {

struct SchemaReach {
    /// Those that steps go down to.
    std::vector<const SchemaNode*> nodes;
    /// A message and a hint for each part that can never select or match anything.
    std::vector<std::pair<std::string, std::string>> doubts;
};

/// Follows an expression of `owner` through the schema, with no data.
SchemaReach follow_in_schema(const Expression& expression, const Schema& schema, const SchemaNode& owner,
                             const SchemaNode& context);

} // namespace yangsmith
