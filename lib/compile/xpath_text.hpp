#pragma once

#include <string>
#include <string_view>

// What can be told from the tokens of an XPath expression that libyang has accepted, or is about to be given.
namespace yangsmith {

/// Whether the value is the same for every context node: all paths start at the root.
bool is_context_free(std::string_view expression);

/// The same expression without `floor`, which libyang 2.1 fails to compile.
std::string without_floor(std::string_view expression);

/// The same expression with each `mod` giving NaN where libyang would divide by zero and end the process.
std::string with_safe_mod(std::string_view expression);

/// Whether a YANG function gets the root as its argument, which libyang takes for a data node and crashes on.
bool passes_root_to_function(std::string_view expression);

} // namespace yangsmith
