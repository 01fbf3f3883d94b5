#pragma once

#include "check/partial_checks.hpp"

#include <functional>

namespace yangsmith {

struct CompleteOptions {
    /// Whether state belongs to the document, so that its mandatory nodes are demanded.
    bool with_state = false;
    /// False for XML; see References.
    bool typed_input = true;
    /// The tree is what a mount point holds, and may refer to data outside it (RFC 8528 §4).
    bool is_mounted = false;
    /// Gets each leaf that is absent while its default is in use, if set.
    std::function<void(NodeId nearest, std::string path)> on_default = {};
    /// The tree has the datastore around its operation. Only the operation is checked.
    bool has_datastore = false;
};

inline bool demands_state(std::optional<ContentType> type, const Content& content)
{
    return !is_configuration(type) && (content.has_state || type == ContentType::data || content.operation);
}

/// The checks that need a whole data set: `mandatory`, `min-elements`, the targets of references, `must` and `when`.
///
/// Top-level nodes of modules with no data are not demanded. In an operation, a structure or a fragment,
/// what looks beyond it is not checked.
void check_complete(ValueParser& parser, Defaults& defaults, const Content& content, const CompleteOptions& options,
                    Findings& findings);

} // namespace yangsmith
