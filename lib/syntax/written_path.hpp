#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace yangsmith {

/// A path to data in any of the spellings in use: an instance-identifier, a RESTCONF path or URL (RFC 8040 §3.5.3), or
/// a gNMI path.
struct WrittenPath {
    struct Key {
        /// Empty if it is told by its position, and "." for the value of a leaf-list entry.
        std::string name;
        std::string value;
        /// In brackets and without quotes, so that it may be a wildcard, or have further keys after commas.
        bool is_bare = false;
    };
    struct Step {
        /// The name or prefix of a module, or in the first step a gNMI origin; may be empty.
        std::string qualifier;
        std::string name;
        std::vector<Key> keys = {};
        /// From 1; 0 if there is none.
        std::uint64_t position = 0;
    };

    /// What gNMI has in front of the first step.
    std::string origin;
    std::vector<Step> steps;
};

/// Nothing if it is none; `why` then has the reason.
std::optional<WrittenPath> split_path(std::string_view text, std::string& why);

} // namespace yangsmith
