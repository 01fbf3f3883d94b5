#pragma once

#include "data/defaults.hpp"
#include "data/findings.hpp"

#include <yangsmith/options.hpp>

namespace yangsmith {

/// What a tree turned out to hold. The first two leave aside what is in anydata.
struct Content {
    bool has_state = false;
    /// The RPC, action or notification. It is the root of a fragment below one.
    std::optional<NodeId> operation;
    /// The notifications in anydata, which are whole all the same.
    std::vector<NodeId> enclosed = {};
};

inline bool is_configuration(std::optional<ContentType> type)
{
    return type == ContentType::config || type == ContentType::getconfig || type == ContentType::edit;
}

/// The checks that hold for any part of a data set: repeated members, keys, duplicates, `unique`, choices and
/// `max-elements`, and that the content is of the given type. Types have been checked by the reader.
Content check_partial(const Tree& tree, std::optional<ContentType> type, Defaults& defaults, Findings& findings,
                      bool allows_state = false);

} // namespace yangsmith
