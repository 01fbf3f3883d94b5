#pragma once

#include "data/tree.hpp"

namespace yangsmith {

/// A `mount-path`: an instance-identifier whose keys may be left out, or be without quotes.
class MountPath {
public:
    explicit MountPath(std::string_view text);

    /// The node that it names, or null.
    const SchemaNode* node_in(const Schema& schema) const;
    /// The one spelling of it, as an XPath with module names as prefixes; or the text itself, if that is malformed.
    std::string xpath(bool with_keys = true) const;
    /// How many keys it binds, if the node is one of its instances.
    std::optional<std::size_t> fit(const Tree& tree, NodeId id) const;

private:
    struct Step {
        std::string name;
        std::vector<std::pair<std::string, std::string>> keys;
    };

    std::string written_;
    std::vector<Step> steps_;
};

} // namespace yangsmith
