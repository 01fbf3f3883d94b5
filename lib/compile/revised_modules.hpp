#pragma once

#include <array>
#include <string_view>

namespace yangsmith {

/// A module that is built in at several revisions, which data tells apart only by its spellings.
struct RevisedModule {
    std::string_view name;
    /// What an input that has its data has in it: in JSON or CBOR, and in XML.
    std::string_view mark;
    std::string_view xml_mark;
    /// Names that only the older revision has.
    std::array<std::string_view, 3> older_names = {};
    /// The end of the path of a node whose `must` differs.
    std::string_view revised_condition = {};
};

/// Each augments the one before it.
inline constexpr RevisedModule revised_modules[] = {
    {"ietf-network-inventory", "ietf-network-inventory:network-inventory", "network-inventory>"},
    {"ietf-entitlement-inventory",
     "ietf-entitlement-inventory",
     "ietf-entitlement-inventory",
     {"basic-capability-description", "parent-entitlement-uid", "organizations_names"},
     "/entitlement-attachment"},
};

} // namespace yangsmith
