#pragma once

#include "data/findings.hpp"
#include "data/value_parser.hpp"

#include <functional>
#include <set>

namespace yangsmith {

/// Gives a schema with every node that these modules define, as far as they can be found. Null if they do not compile.
using NodesOfModules = std::function<std::shared_ptr<const Schema>(const std::set<std::string>& modules)>;

/// Checks that values of type `yang:xpath1.0` are expressions, and warns of a `node-instance-identifier` that is known
/// to name no node. `nodes_of` is asked only about paths that the schema of the tree does not have.
void check_xpath_values(ValueParser& parser, const NodesOfModules& nodes_of, Findings& findings);

} // namespace yangsmith
