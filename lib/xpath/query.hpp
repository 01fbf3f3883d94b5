#pragma once

#include "data/problem.hpp"
#include "xpath/evaluator.hpp"

namespace yangsmith {

/// An expression of the user's on all of a tree. Its prefixes are module names, and a name without one is of any
/// module.
class Query {
public:
    /// Throws Error if it is not XPath.
    Query(std::string_view text, const Schema& schema);

    /// A message and a hint for each part that can never select or match anything.
    std::vector<std::pair<std::string, std::string>> doubts() const;
    const Expression& expression() const { return expression_; }

private:
    const Schema& schema_;
    Prefixes prefixes_;
    Expression expression_;
};

} // namespace yangsmith
