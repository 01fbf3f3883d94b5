#pragma once

#include "compile/draft.hpp"
#include "compile/libyang.hpp"

// libyang has no codes for its messages, names no file, and for faults of meaning gives a schema path in place of a
// line. This is the one place that reads what it says.
namespace yangsmith {

struct Blame {
    /// In our style: no capital and no full stop.
    std::string message;
    /// The statement that is most likely at fault. Null after a syntax error, and if there is no telling.
    Statement* statement = nullptr;
    /// Where it is if there is no statement; may be null.
    const ModuleText* text = nullptr;
    std::size_t offset = 0;
};

/// One for each error, or for each warning, that is no mere consequence of another.
std::vector<Blame> blame(const std::vector<LibyangMessage>& messages, bool errors, Draft& draft);

/// The substatement with this keyword that has the last word on a node: in a deviation, a refine, the node's own
/// statement or its typedefs. Null if there is none.
Statement* property_of(const NodeOutline& node, std::string_view keyword, ModuleSet& modules);

} // namespace yangsmith
